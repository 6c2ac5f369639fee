"""A sweep folder of format 1, as the first release wrote it, must open in every later one."""

import json
import shutil

import pandas as pd
import pytest

import experiments
from experiments import cli
from experiments.records.sweep import Sweep
from genmotif import InputError, score
from tests.experiments.running import FIXTURES, Tracked, stored

STORED = FIXTURES / "sweep-1"


@pytest.fixture
def folder(tmp_path):
    return shutil.copytree(STORED, tmp_path / "sweep")


def test_report_rebuilds_the_table(folder, capsys):
    (folder / "trials.csv").unlink()
    assert cli.main(["report", str(folder)]) == 0
    assert "4 trials: 2 done, 1 failed, 1 unfinished." in capsys.readouterr().out
    before = pd.read_csv(STORED / "trials.csv")
    pd.testing.assert_frame_equal(pd.read_csv(folder / "trials.csv")[before.columns], before)


def test_results_and_data_come_from_the_folder_alone():
    sweep = Sweep.open(STORED)
    result, curves = sweep.result(1), sweep.trajectories()
    assert (result.seed, result.fitness) == (sweep.trials[1].seed, sweep.table["fitness"][1])
    assert score(result, sweep.dataset(1).truth).f1 == sweep.table["f1"][1]
    assert curves.groupby("trial")["fitness"].last().tolist() == sweep.table["fitness"][:2].tolist()


def test_the_names_in_mlflow_stay(folder, store):
    assert cli.main(["resume", str(folder), "--log-only", "--tracking-uri", store]) == 0
    tracked = Tracked(store, folder)
    assert tracked.run.data.tags["genmotif.format"] == "1"
    assert [run.info.status for run in tracked.nested] == ["FINISHED", "FINISHED", "FAILED"]
    metrics = "fitness fitness_by_ms island_1_fitness island_1_fitness_by_ms diversity generations"
    metrics += " evaluations seconds precision recall f1"
    parameters = "variant repeat seed data.sha256 dataset.name task.length method.name"
    assert set(metrics.split()) <= set(tracked.nested[1].data.metrics)
    assert set(parameters.split()) <= set(tracked.nested[1].data.params)


def test_a_damaged_series_is_named(folder):
    (folder / "datasets/0/series.npz").write_bytes(b"")
    with pytest.raises(InputError, match=r"series\.npz is damaged"):
        Sweep.open(folder).result(0)


def test_no_cell_is_a_formula(folder):
    (folder / "trials/00002/error.txt").write_text("=SUM(A1)")
    Sweep.open(folder).save_table()
    assert pd.read_csv(folder / "trials.csv")["error"][2] == "'=SUM(A1)"


def test_the_public_loader_gives_trials_and_their_curves():
    trials, curves = experiments.load_sweep(str(STORED))
    pd.testing.assert_series_equal(trials["fitness"], pd.read_csv(STORED / "trials.csv")["fitness"])
    second = curves[curves["islands.count"] == 2]
    points = stored(STORED / "trials/00001")["trajectory"]
    assert second[["seconds", "evaluations", "fitness"]].to_dict("records") == points
    assert set(second["variant"]) == {trials["variant"][1]}
    with pytest.raises(InputError, match="not an output folder"):
        experiments.load_sweep(FIXTURES)


def test_a_chance_motif_is_scored_only_if_the_count_was_given(folder):
    truth = stored(folder, "experiment.json")["datasets"][0]["truth"][0]
    document = stored(folder / "trials/00000")
    real, spare = document["motifs"]
    real["occurrences"] = [{"start": s, "length": n, "distance": 0} for s, n in truth]
    spare["occurrences"] = [{"start": 0, "length": 3, "distance": 0}]
    real["chance"], spare["chance"] = False, True
    for chosen, precision in (([], len(truth) / (len(truth) + 1)), (["motifs"], 1)):
        document["task"]["chosen"] = chosen
        (folder / "trials/00000/result.json").write_text(json.dumps(document))
        assert Sweep.open(folder).table["precision"][0] == precision
