"""A real PostgreSQL store on loopback. `make test-postgres` runs this."""

import os
import socket
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path

import pytest

import experiments
from tests.experiments.running import GENMOTIF, Tracked, arguments

pytestmark = pytest.mark.skipif(
    not os.environ.get("GENMOTIF_TEST_POSTGRES"), reason="run by make test-postgres"
)
PASSWORD = "open-sesame"


@contextmanager
def postgres(port):
    def call(*command):
        user = "nobody" if os.geteuid() == 0 else None  # the server refuses to run as root
        subprocess.run(command, check=True, cwd=home, user=user)

    with tempfile.TemporaryDirectory(dir="/tmp") as home:
        Path(home).chmod(0o777)
        Path(home, "password").write_text(PASSWORD)
        call("initdb", "data", "--username=me", "--pwfile=password", "--auth=scram-sha-256", "-N")
        options = f"-h 127.0.0.1 -p {port} -k ''"
        call("pg_ctl", "start", "--pgdata=data", "--log=log", f"--options={options}")
        try:
            yield
        finally:
            call("pg_ctl", "stop", "--pgdata=data", "--mode=immediate")


def genmotif(*words):
    done = subprocess.run([*GENMOTIF, *words], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert PASSWORD not in done.stderr
    return done.stderr


def test_a_sweep_is_tracked_and_a_run_that_found_no_server_is_logged_later(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    uri = f"postgresql://me:{PASSWORD}@127.0.0.1:{port}/postgres"
    assert "refused" in genmotif("run", *arguments("early", "budget.generations=10", uri=uri))

    with postgres(port):
        grid = ["-m", "method=paper,random", "repeats=2", "budget.generations=300"]
        assert "Warning" not in genmotif("run", *arguments("sweep", *grid, uri=uri))
        tracked, trials = Tracked(uri, Path("sweep")), experiments.load_sweep("sweep").trials
        assert [run.info.status for run in (tracked.run, *tracked.nested)] == ["FINISHED"] * 5
        ends = [tracked.curve("fitness", run)[-1][1] for run in tracked.nested]
        assert ends == trials["fitness"].tolist()
        assert "trials.csv" in tracked.artifacts()

        genmotif("resume", "early", "--log-only")
        assert Tracked(uri, Path("early")).run.data.metrics["generations"] == 10
    assert len(list(Path("outputs/mlartifacts").glob("*/artifacts/result.json"))) == 5
    assert {path.name for path in tmp_path.iterdir()} == {"early", "sweep", "outputs"}
