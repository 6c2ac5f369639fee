import os
import socket
import sys
from http.client import HTTPConnection

import pytest

from experiments import cli
from experiments.tracking.ledger import Ledger
from experiments.tracking.store import NO_CALLS_HOME
from tests.experiments.running import Tracked, run, stored
from tests.islands.processes import descendants, launched, wait_until


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    """A real `mlflow server` on loopback, and its address. The last test that uses it stops it."""
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    command = [sys.executable, "-m", "mlflow", "server", "--host", "127.0.0.1", "--port", port]
    command += ["--workers", "1", "--backend-store-uri", "sqlite:///mlflow.db"]
    settings = os.environ | NO_CALLS_HOME | {"MLFLOW_SERVER_ENABLE_JOB_EXECUTION": "false"}
    with launched(command, tmp_path_factory.mktemp("server"), settings) as process:
        assert wait_until(lambda: answers(port))
        yield process, f"http://127.0.0.1:{port}"


def answers(port):
    try:
        connection = HTTPConnection("127.0.0.1", port)
        connection.request("GET", "/health")
        return connection.getresponse().status == 200
    except OSError:
        return False
    finally:
        connection.close()


def test_a_run_is_logged_to_a_server(server, tmp_path, capsys):
    _, uri = server
    assert run(tmp_path, "budget.generations=500", uri=uri) == 0
    tracked = Tracked(uri, tmp_path)
    assert tracked.curve("fitness")[-1][1] == stored(tmp_path)["fitness"]
    assert {"result.json", "motifs.png"} <= tracked.artifacts()
    assert f"MLflow: {uri}" in capsys.readouterr().err


def test_a_server_that_stops_mid_run_costs_nothing(server, tmp_path, store, capsys, monkeypatch):
    def stop_server_after(ledger, so_far):
        log_progress(ledger, so_far)
        seen.extend(Tracked(uri, tmp_path).curve("fitness"))
        for part in descendants(process):
            part.kill()

    (process, uri), seen, log_progress = server, [], Ledger.log_progress
    monkeypatch.setattr(Ledger, "log_progress", stop_server_after)
    assert run(tmp_path, "budget.seconds=1", uri=uri) == 0
    said = capsys.readouterr().err
    assert seen
    assert said.count("Cannot log to MLflow") == 1
    assert f"genmotif resume {tmp_path} --log-only" in said

    assert cli.main(["resume", str(tmp_path), "--log-only"]) == 1
    assert cli.main(["resume", str(tmp_path), "--log-only", "--tracking-uri", store]) == 0
    assert Tracked(store, tmp_path).curve("fitness")[-1][1] == stored(tmp_path)["fitness"]


def test_a_server_that_never_answers_is_given_up(tmp_path, capsys, monkeypatch):
    monkeypatch.setenv("MLFLOW_HTTP_REQUEST_TIMEOUT", "1")
    with socket.create_server(("127.0.0.1", 0)) as silent:
        uri = f"http://me:secret@127.0.0.1:{silent.getsockname()[1]}"
        assert run(tmp_path, "budget.generations=10", uri=uri) == 0
    said = capsys.readouterr().err
    assert "timed out" in said
    assert "secret" not in said + (tmp_path / "config.yaml").read_text()
