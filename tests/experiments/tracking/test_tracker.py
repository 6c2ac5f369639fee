import os
import socket
import sys
from contextlib import suppress
from http.client import HTTPConnection

import pytest

from experiments import cli
from experiments.tracking.address import NO_CALLS_HOME
from tests.experiments.running import GENMOTIF, Tracked, arguments, run, stored
from tests.islands.processes import descendants, launched, survivors, wait_until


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


def has_a_curve(uri, folder):
    with suppress(FileNotFoundError, ValueError):  # no folder yet, or no run
        return Tracked(uri, folder).curve("fitness")


def test_a_run_is_logged_to_a_server(server, tmp_path, capsys):
    _, uri = server
    assert run(tmp_path, "budget.generations=500", uri=uri) == 0
    tracked = Tracked(uri, tmp_path)
    assert tracked.curve("fitness")[-1][1] == stored(tmp_path)["fitness"]
    assert {"result.json", "motifs.png"} <= tracked.artifacts()
    assert f"MLflow: {uri}" in capsys.readouterr().err


def test_a_server_that_stops_mid_run_costs_nothing(server, tmp_path, store):
    process, uri = server
    with launched([*GENMOTIF, "run", *arguments(tmp_path, "budget=hour", uri=uri)]) as driver:
        assert wait_until(lambda: has_a_curve(uri, tmp_path))
        for part in descendants(process):
            part.kill()
        driver.terminate()
        _, said = driver.communicate(timeout=30)
        assert (driver.returncode, survivors(driver, seconds=0)) == (130, [])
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
