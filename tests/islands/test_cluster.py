"""Joining a cluster, here one of two nodes on loopback."""

import socket
from contextlib import ExitStack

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


def test_so_they_do_when_one_is_removed(cluster):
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
