"""Joining a cluster on loopback. Its head has no cores, and the tests add and remove nodes."""

import logging
import socket
import threading
from contextlib import ExitStack, contextmanager
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest
import yaml

from experiments import cli
from experiments.records.sweep import Sweep
from genmotif import InputError
from genmotif.engine import instruction_set
from islands import resume, session
from islands.ray_session import child_environment, environment, private_home, ray_settings
from tests.experiments import running
from tests.islands.cases import ROOT, SERIES, Once, essence, run, undisturbed
from tests.islands.processes import wait_until


@pytest.fixture(scope="module")
def head():
    with private_home() as home, ExitStack() as stack:
        stack.enter_context(ray_settings(child_environment(home)))
        stack.enter_context(environment(child_environment(home)))
        from ray.cluster_utils import Cluster

        cluster = Cluster()
        try:
            # A node that is removed is then missed in half a second.
            checks = {"health_check_period_ms": 100, "health_check_initial_delay_ms": 0}
            cluster.add_node(num_cpus=0, include_dashboard=False, _system_config=checks)
            yield cluster
        finally:
            cluster.shutdown()


@pytest.fixture
def cluster(head):
    yield head
    remove_workers(head)


def remove_workers(cluster):
    for node in list(cluster.worker_nodes):
        cluster.remove_node(node, allow_graceful=False)


@contextmanager
def when_waiting(action):
    """Do `action` when a run says that it waits for cores, as an autoscaler would."""

    def react(record):
        if record.getMessage().startswith("Waiting for cores"):
            action()
        return True

    logging.getLogger("islands").addFilter(react)
    try:
        yield
    finally:
        logging.getLogger("islands").removeFilter(react)


def test_a_sweep_waits_for_cores_gives_up_and_resumes(cluster, tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("RAY_ADDRESS", cluster.address)
    monkeypatch.setenv("GENMOTIF_WAIT", "0.3s")
    assert running.run(tmp_path, "repeats=3", "budget.generations=100") == 130
    said = " ".join(capsys.readouterr().err.split())
    assert f"RAY_ADDRESS={cluster.address}" in said
    assert "Waiting for cores, for up to 300ms: a trial needs 1, and the cluster has 0" in said
    assert f"genmotif resume {tmp_path}" in said

    monkeypatch.delenv("GENMOTIF_WAIT")
    with when_waiting(lambda: cluster.add_node(num_cpus=1)):
        assert cli.main(["resume", str(tmp_path)]) == 0
    assert Sweep.open(tmp_path).table["status"].tolist() == ["done"] * 3


def test_a_single_run_that_gives_up_says_how_to_resume(cluster, tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("GENMOTIF_WAIT", "0")
    assert running.run(tmp_path, f"cluster.address='{cluster.address}'") == 2
    said = " ".join(capsys.readouterr().err.split())
    assert "the cluster has none" in said
    assert f"genmotif resume {tmp_path}" in said


def test_islands_use_nodes_that_join_and_outlive_those_that_go(cluster, caplog):
    import ray

    def replace_the_first_node():
        (first,) = cluster.worker_nodes
        cluster.add_node(num_cpus=1)
        assert wait_until(lambda: "CPU" not in ray.available_resources())  # an actor has come
        cluster.remove_node(first, allow_graceful=False)

    replace = Once(replace_the_first_node, after=2_000)
    with when_waiting(lambda: cluster.worker_nodes or cluster.add_node(num_cpus=1)):
        found = run(None, exchange="motifs", address=cluster.address, on_progress=replace)
    assert essence(found) == undisturbed(exchange="motifs")
    assert "A worker was lost" in caplog.text


def test_islands_that_lose_every_node_stop_and_save(cluster, tmp_path, monkeypatch, caplog):
    """And this node's processor is unlike the driver's."""

    def lose_all():
        monkeypatch.setattr("islands.patience.Patience.runs_out", lambda *_: True)
        remove_workers(cluster)

    cluster.add_node(num_cpus=1)
    monkeypatch.setattr("islands.actors.instruction_set", lambda: "the driver's own")
    options = {"folder": tmp_path, "on_progress": Once(lose_all)}
    result = run(1, address=cluster.address, **options).result
    assert result.interrupted
    assert "Gave up waiting" in caplog.text
    assert "GENMOTIF_PORTABLE" in caplog.text
    named = result.versions["instruction_set"].split(", ")
    assert set(named) == {instruction_set(), "the driver's own"}
    assert essence(resume(tmp_path, SERIES, workers=0)) == undisturbed()


def test_a_wrong_token_is_refused(cluster, monkeypatch):
    monkeypatch.setenv("RAY_AUTH_TOKEN", "0" * 64)
    with pytest.raises(InputError, match=r"(?s)Could not join.*token"):
        run(2, address=cluster.address)


@pytest.fixture
def dead_address():
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        yield f"127.0.0.1:{silent.getsockname()[1]}"


def test_an_address_where_nobody_listens_is_refused(dead_address):
    with pytest.raises(InputError, match=f"No Ray cluster answers at {dead_address}"):
        run(1, address=dead_address)


@pytest.mark.parametrize("address", [None, "auto"])
def test_a_dead_address_in_the_environment_is_refused(dead_address, monkeypatch, address):
    monkeypatch.setenv("RAY_ADDRESS", dead_address)
    with pytest.raises(InputError, match=f"No Ray cluster answers at {dead_address}"):
        run(1, address=address)


def test_auto_is_refused_if_no_cluster_is_there(dead_address, tmp_path, monkeypatch):
    monkeypatch.setattr("ray._private.services.find_gcs_addresses", set)  # or it finds any Ray
    monkeypatch.setenv("RAY_TMPDIR", str(tmp_path))
    with pytest.raises(InputError, match="No Ray cluster was started"):
        run(1, address="auto")
    (tmp_path / "ray").mkdir()
    (tmp_path / "ray/ray_current_cluster").write_text(dead_address)  # as a crash leaves it
    with pytest.raises(InputError, match=f"No Ray cluster answers at {dead_address}"):
        run(1, address="auto")


def test_the_address_of_a_dashboard_is_refused(dead_address):
    with pytest.raises(InputError, match="ray job submit"):
        run(1, address=f"http://{dead_address}")


def test_a_wait_that_is_no_duration_is_refused(monkeypatch):
    monkeypatch.setenv("GENMOTIF_WAIT", "long")
    with pytest.raises(InputError, match="GENMOTIF_WAIT: 'long' is not a duration"):
        run(1)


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
