import csv
import json
import shlex
import subprocess
import sys

import numpy as np
import pytest

import genmotif
from experiments import cli
from experiments.datasets.planted import Planted
from experiments.records.folder import folder_lock, new_folder
from tests.experiments.running import Tracked, essence, run, stored

pytestmark = pytest.mark.usefixtures("no_picture")
DATASET = Planted(samples=3000, repetitions=6).load()
ON_ISLANDS = ["islands.count=3", "islands.workers=0", "islands.interval=100"]


@pytest.fixture(scope="module")
def folder(tmp_path_factory, store):
    """A finished run on three islands."""
    folder = tmp_path_factory.mktemp("run")
    assert run(folder, *ON_ISLANDS, "budget.generations=3000", "seed=5", uri=store) == 0
    return folder


def test_a_lone_run_is_find_motifs_with_the_papers_settings(tmp_path, capsys):
    assert run(tmp_path, "budget.generations=500", "--json") == 0
    settings = {"motifs": 2, "support": 3, "method": "paper", "index": "davies-bouldin"}
    expected = genmotif.find_motifs(DATASET.series, (50, 60), generations=500, **settings)
    assert json.loads(capsys.readouterr().out) == stored(tmp_path)
    assert essence(stored(tmp_path)) == essence(json.loads(expected.to_json()))


def test_mlflow_has_the_config_the_data_and_the_files(folder, store):
    tracked = Tracked(store, folder)
    expected = {"seed": "5", "method.sigma": "0.01", "data.sha256": DATASET.series.digest()}
    assert tracked.run.info.status == "FINISHED"
    assert expected.items() <= tracked.run.data.params.items()
    assert tracked.run.data.tags["version.numpy"] == np.__version__
    assert {"result.json", "config.yaml", "motifs.png", "migrations.csv"} <= tracked.artifacts()


def test_mlflow_has_the_curves_and_the_score(folder, store):
    tracked, result = Tracked(store, folder), genmotif.Result.load(folder)
    assert tracked.curve("fitness") == [(p.evaluations, p.fitness) for p in result.trajectory]
    assert tracked.curve("fitness_by_ms")[-1] == (round(1000 * result.seconds), result.fitness)
    ends = [tracked.curve(f"island_{island}_fitness")[-1] for island in range(3)]
    assert sum(evaluations for evaluations, _ in ends) == result.evaluations
    assert min(fitness for _, fitness in ends) == result.fitness
    assert 0 <= tracked.run.data.metrics["diversity"] <= 1
    assert tracked.run.data.metrics["f1"] == genmotif.score(result, DATASET.truth).f1


def test_a_copy_of_the_stores_one_file_is_whole(folder, store, tmp_path):
    # In another process: closing the file in this one would drop SQLite's locks on it.
    copy = tmp_path / "copy.db"
    subprocess.run(["cp", store.removeprefix("sqlite:///"), copy], check=True)
    assert Tracked(f"sqlite:///{copy}", folder).run.info.status == "FINISHED"


def test_the_migration_log_follows_the_ring(folder):
    rows = csv.DictReader((folder / "migrations.csv").read_text().splitlines())
    assert {row["source"] + row["destination"] for row in rows} == {"01", "12", "20"}


def test_the_stored_command_repeats_the_run(folder, tmp_path):
    words = shlex.split(stored(folder)["command"])[1:]
    assert cli.main([*words, f"output_dir='{tmp_path}'", "tracking=none"]) == 0
    assert essence(stored(tmp_path)) == essence(stored(folder))


def test_resuming_a_finished_run_changes_nothing(folder, store, capsys):
    before = (folder / "result.json").read_text(), Tracked(store, folder).curve("fitness")
    assert cli.main(["resume", str(folder)]) == 0
    assert ((folder / "result.json").read_text(), Tracked(store, folder).curve("fitness")) == before
    said = capsys.readouterr().err
    assert "True pattern 1" in said
    assert "MLFLOW_DISABLE_TELEMETRY=true" in said
    assert f"ui --backend-store-uri {store}" in said
    assert f"/runs/{Tracked(store, folder).run.info.run_id}" in said


def test_an_earlier_run_is_never_overwritten(folder, capsys):
    before = stored(folder)
    assert run(folder, "budget.generations=1") == 2
    assert "genmotif resume" in capsys.readouterr().err
    assert stored(folder) == before


def test_runs_that_start_together_get_folders_of_their_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert {new_folder("a/b").parent.name for _ in range(5)} == {"outputs"}
    assert len(list((tmp_path / "outputs").iterdir())) == 5


def test_two_commands_cannot_write_one_folder(folder, capsys):
    with folder_lock(folder):
        assert cli.main(["resume", str(folder)]) == 2
    assert "still running" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("method.population=16", "Use 15 or 17"),
        ("task.support=1", "support must be at least 2"),
        ("task.length=[60,50]", "above the maximum length"),
        ("task.motifs=100 islands.count=4", "too short for this task"),
        ("task.length=2h", "dataset.time_column"),
        ("islands.topology=star", "topology must be one of"),
        ("islands.count=2 islands.methods=[{sigam:1}]", "islands.methods"),
        ("budget.seconds=-1", "above 0"),
        ("checkpoint_seconds=0", "checkpoint_seconds"),
        ("tracking.uri=mlruns", "sqlite:///"),
        ("--dry-run tracking=local tracking.tags.genmotif.id=1", "cannot name a tag"),
        ("study=nothing", "study must be one of"),
        ("-m method.population=15,16", "In the variant method.population=16"),
        ("repeats=2 islands=ring islands.workers=2 sweep.cores=1", "a trial needs 2"),
        ("cluster.address=nowhere", "host:port"),
    ],
)
def test_a_bad_value_is_refused_before_anything_starts(tmp_path, capsys, line, message):
    assert run(tmp_path / "out", *line.split()) == 2
    assert message in capsys.readouterr().err
    assert not (tmp_path / "out").exists()
    assert not ("ray" in sys.modules and sys.modules["ray"].is_initialized())


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("-m seed=1,2,3 repeats=20 budget=minute", "60 trials (3 variants × 20 repeats): 1 core-h"),
        ("repeats=5 islands=ring islands.workers=3 budget=hour", "): 15 core-hours"),
        ("repeats=2 budget.evaluations=700", "no time limit (1,400 evaluations)"),
        ("repeats=120", "at most 1 core-hours"),
        ("repeats=2 budget.generations=10", "unknown for the 2 with no time limit"),
    ],
)
def test_a_dry_run_counts_trials_and_core_hours(tmp_path, capsys, line, said):
    assert run(tmp_path / "out", "--dry-run", *line.split()) == 0
    assert said in capsys.readouterr().out
    assert not (tmp_path / "out").exists()


def test_a_damaged_store_costs_no_result(tmp_path, capsys):
    (tmp_path / "mlflow.db").write_text("This is not a database, though it is long enough for one.")
    assert run(tmp_path, "budget.generations=10", uri=f"sqlite:///{tmp_path}/mlflow.db") == 0
    assert "not a database" in capsys.readouterr().err
    assert stored(tmp_path)["generations"] == 10
