"""Joining a cluster, here one of two nodes on loopback."""

import socket
import threading
from contextlib import ExitStack
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest
import yaml

from genmotif import InputError
from islands import session
from islands.ray_session import child_environment, environment, private_home, ray_settings
from tests.islands.cases import ROOT, Once, essence, run, undisturbed


@pytest.fixture(scope="module")
def cluster():
    with private_home() as home, ExitStack() as stack:
        stack.enter_context(ray_settings(child_environment(home)))
        stack.enter_context(environment(child_environment(home) | {"RAY_TMPDIR": str(home)}))
        from ray.cluster_utils import Cluster

        cluster = Cluster()
        try:
            cluster.add_node(num_cpus=1, include_dashboard=False)
            cluster.add_node(num_cpus=1)
            yield cluster
        finally:
            cluster.shutdown()


def test_two_nodes_give_the_same_result(cluster):
    assert essence(run(2, address=cluster.address)) == undisturbed()


def test_a_wrong_token_is_refused(cluster, monkeypatch):
    monkeypatch.setenv("RAY_AUTH_TOKEN", "0" * 64)
    with pytest.raises(InputError, match=r"(?s)Could not join.*token"):
        run(2, address=cluster.address)


def test_a_removed_node_changes_nothing(cluster):
    (node,) = cluster.worker_nodes
    remove = Once(lambda: cluster.remove_node(node, allow_graceful=False))
    assert essence(run(2, address=cluster.address, on_progress=remove)) == undisturbed()
    assert remove.done


def test_an_address_where_nobody_listens_is_refused():
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        address = f"127.0.0.1:{silent.getsockname()[1]}"
        with pytest.raises(InputError, match=f"No Ray cluster answers at {address}"):
            run(1, address=address)


def test_the_port_of_a_web_server_is_refused():
    with HTTPServer(("127.0.0.1", 0), BaseHTTPRequestHandler) as server:
        threading.Thread(target=server.handle_request, daemon=True).start()
        with pytest.raises(InputError, match="usually 6379"):
            run(1, address=f"127.0.0.1:{server.server_port}")


@pytest.mark.parametrize("address", ["", "127.0.0.1", "127.0.0.1:port", ":6379", "[::1"])
def test_what_is_no_address_is_refused(address):
    with pytest.raises(InputError, match="host:port"), session(address):
        pass


def test_the_launcher_configuration_fits_the_schema():
    from ray.autoscaler._private.util import prepare_config, validate_config

    config = yaml.safe_load((ROOT / "cluster.yaml").read_text())
    validate_config(prepare_config(config))
    assert config["auth"]["ssh_user"]  # a launch needs it, though the schema does not
    (target,) = config["file_mounts"]
    assert any("pip install" in line and target in line for line in config["setup_commands"])
