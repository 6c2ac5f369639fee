"""What reaches MLflow when its experiment, its artifacts or its folder are not as expected."""

import getpass
import shlex
import shutil
import subprocess
import sys
import time
from pathlib import Path

import pytest
from sqlalchemy import make_url

from experiments import cli
from experiments.tracking.connection import connect
from tests.experiments.running import FIXTURES, GENMOTIF, Tracked, arguments, run, stored

pytestmark = pytest.mark.usefixtures("no_picture")
QUICK = "budget.generations=10"


@pytest.fixture
def sweep(tmp_path):
    """The folder of a sweep with two trials done, one failed and one unfinished."""
    return shutil.copytree(FIXTURES / "sweep-1", tmp_path / "sweep")


def log(folder, uri, name):
    flags = ["--log-only", "--tracking-uri", uri, "--tracking-experiment", name]
    return cli.main(["resume", str(folder), *flags])


def seconds(run):
    return (run.info.end_time - run.info.start_time) / 1000


def test_a_run_has_its_commit_user_name_tags_and_time_even_if_logged_later(
    tmp_path, store, monkeypatch
):
    monkeypatch.chdir(tmp_path)
    git = ["git", "-c", "user.name=x", "-c", "user.email=x@example.org"]
    commit = [*git, "commit", "--quiet", "--allow-empty", "--message", "x"]
    subprocess.run([*git, "init", "--quiet"], check=True)
    subprocess.run(commit, check=True)
    then = subprocess.check_output([*git, "rev-parse", "HEAD"], text=True).strip()
    before = time.time()
    assert run("out", QUICK, "tracking.run_name=night", "+tracking.tags.round=2") == 0
    after = time.time()
    subprocess.run(commit, check=True)
    copy = shutil.copytree("out", tmp_path / "copy", copy_function=shutil.copy)  # with new dates
    assert log(copy, store, "genmotif") == 0
    tracked = Tracked(store, copy).run
    assert (tracked.info.run_name, tracked.info.user_id) == ("night", getpass.getuser())
    assert {"mlflow.source.git.commit": then, "round": "2"}.items() <= tracked.data.tags.items()
    assert before <= tracked.info.start_time / 1000 <= after
    assert seconds(tracked) == round(stored(copy)["seconds"], 3)


def test_failing_uploads_cost_no_metric_and_are_made_up_for(sweep, tmp_path, store, capsys):
    blocked = tmp_path / "artifacts"
    blocked.write_text("A file, where the artifacts' folder should be.")
    connect(store, "blocked", blocked.as_uri())
    assert log(sweep, store, "blocked") == 1
    assert "artifacts could not be uploaded" in capsys.readouterr().err
    tracked = Tracked(store, sweep, "blocked")
    runs = [tracked.run, *tracked.nested]
    assert [run.info.status for run in runs] == ["KILLED", "FINISHED", "FINISHED", "FAILED"]
    for number, nested in enumerate(tracked.nested[:2]):
        document = stored(sweep / f"trials/{number:05}")
        assert nested.data.metrics["fitness"] == document["fitness"]
        assert seconds(nested) == round(document["seconds"], 3)

    blocked.unlink()
    assert log(sweep, store, "blocked") == 0
    names = sorted(file.name for file in blocked.glob("*/artifacts/*"))
    assert [names.count(name) for name in ("result.json", "error.txt", "trials.csv")] == [2, 1, 1]
    assert len(Tracked(store, sweep, "blocked").nested) == 3


def test_a_deleted_experiment_stays_deleted_and_another_takes_its_runs(sweep, store, capsys):
    client, experiment = connect(store, "gone")
    client.delete_experiment(experiment.id)
    assert log(sweep, store, "gone") == 0
    assert "'gone' was deleted there, so this is in 'gone (2)'" in capsys.readouterr().err
    assert len(Tracked(store, sweep, "gone (2)").nested) == 3
    assert client.get_experiment(experiment.id).lifecycle_stage == "deleted"


def test_a_project_keeps_its_store_in_any_folder_and_when_copied_or_moved(tmp_path, monkeypatch):
    old, copy, new = (tmp_path / name for name in ("why? 100%20 #1", "copy", "new %41?"))
    old.mkdir()
    first = [*GENMOTIF, "run", *arguments("outputs/first", QUICK, "tracking=local")]
    said = subprocess.run(first, cwd=old, check=True, capture_output=True, text=True).stderr
    command = next(line for line in said.splitlines() if " ui " in line)
    assert make_url(shlex.split(command)[-1]).database == str(old / "outputs/mlflow.db")
    assert list(tmp_path.iterdir()) == [old]

    monkeypatch.chdir(shutil.copytree(old, copy))
    assert run("outputs/second", QUICK, "tracking=local") == 0
    assert [len(list(p.glob("outputs/mlartifacts/*/*/result.json"))) for p in (old, copy)] == [1, 2]

    monkeypatch.chdir(old.rename(new))
    assert cli.main(["resume", "outputs/first"]) == 0
    assert not old.exists()
    tracked = Tracked(f"sqlite:///{new}/outputs/mlflow.db", Path("outputs/first"))
    assert tracked.run.info.artifact_uri.startswith(new.as_uri())
    assert "result.json" in tracked.artifacts()


@pytest.mark.parametrize(
    "uri", ["postgresql://me@127.0.0.1/runs", "mysql+pymysql://127.0.0.1/runs", "databricks://lab"]
)
def test_databases_and_databricks_are_stores(tmp_path, uri):
    assert run(tmp_path, "--dry-run", uri=uri) == 0


def test_a_missing_driver_is_named(tmp_path, monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "psycopg", None)
    assert run(tmp_path, uri="postgresql://127.0.0.1/runs") == 2
    assert "genmotif[postgres]" in capsys.readouterr().err
