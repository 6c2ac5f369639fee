"""What the release stored opens whole, and what it left unfinished can be finished."""

import itertools
import json
import sqlite3
from contextlib import closing
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from mlflow import MlflowClient

import genmotif
import islands
from tests.release import commands
from tests.release.commands import RELEASE
from tests.release.interface import columns, differences, document, fields, files, output_of

THEN = document(RELEASE / "interface.json")
RESULTS = sorted(str(path.parent.relative_to(RELEASE)) for path in RELEASE.rglob("result.json"))
SETTINGS = ("task", "method", "budget", "seed", "threshold")


def without_format(content):
    return {key: value for key, value in content.items() if key != "format"}


@pytest.mark.parametrize("name", RESULTS)
def test_a_result_opens_whole_and_survives_saving(name, tmp_path):
    before, result = document(RELEASE / name / "result.json"), genmotif.Result.load(RELEASE / name)
    assert differences(without_format(before), json.loads(result.to_json())) == []
    with np.load(RELEASE / name / "series.npz") as arrays:
        for part, values in arrays.items():
            np.testing.assert_array_equal(getattr(result.series, part), values)
    result.save(tmp_path)
    assert genmotif.Result.load(tmp_path).to_json() == result.to_json()


def test_a_result_gives_the_same_table_and_a_report(stored):
    before = pd.read_csv("result/occurrences.csv")
    genmotif.Result.load("result").save("again")
    pd.testing.assert_frame_equal(pd.read_csv("again/occurrences.csv")[before.columns], before)
    output_of("report", "result")
    assert "flow" in Path("result/report.html").read_text()


def test_a_stored_motif_is_found_where_it_was():
    result = genmotif.Result.load(RELEASE / "result")
    before = [[place[:2] for place in motif.occurrences] for motif in result.motifs]
    now = [[place[:2] for place in m.occurrences] for m in result.match(result.series).motifs]
    found = genmotif.score(now, before)
    assert (found.pairs, found.f1) == ((0, 1), 1)


@pytest.mark.parametrize("index", ["davies-bouldin", "silhouette"])
def test_a_checkpoint_of_the_papers_method_goes_on_to_the_same_end(stored, index):
    # Fitness only picks the elite here, so rounding changes the path only at a tie.
    series = genmotif.read_series(commands.FILES, **commands.READING)
    end = document(stored / f"checkpoint-{index}/end.json")
    run = islands.resume(f"checkpoint-{index}", series)
    assert run.result.fitness == pytest.approx(end["fitness"], rel=1e-9)
    assert run.result.evaluations == end["evaluations"]
    assert [[list(s) for s in motif.segments] for motif in run.result.motifs] == end["supports"]
    assert [list(migration[:3]) for migration in run.migrations] == end["migrations"]


def assert_finished(before, after):
    """Assert that a run kept its settings and its past, spent its budget, and is sound."""
    assert differences({key: before[key] for key in SETTINGS}, after) == []
    assert before["interrupted"] and not after["interrupted"]
    assert before["generations"] < after["generations"] == before["budget"]["generations"]
    assert before["evaluations"] < after["evaluations"]
    assert after["trajectory"][0]["evaluations"] == before["trajectory"][0]["evaluations"]
    assert after["trajectory"][-1]["fitness"] == after["fitness"] is not None
    task = before["task"]
    assert [len(m["segments"]) for m in after["motifs"]] == [task["support"]] * task["motifs"]
    places = sorted((s["start"], s["length"]) for m in after["motifs"] for s in m["segments"])
    assert all(task["min_length"] <= length <= task["max_length"] for _, length in places)
    assert all(sum(first) <= second[0] for first, second in itertools.pairwise(places))


def test_an_unfinished_guided_find_under_distinct_resumes(stored):
    before = document(stored / "find-on-islands/result.json")
    assert (before["method"]["name"], before["task"]["index"]) == ("guided", "distinct")
    after = json.loads(output_of("resume", "find-on-islands", "--json"))
    assert_finished(before, after)


class Store:
    """The release's MLflow store, moved to `folder`."""

    def __init__(self, folder):
        script = (folder / "mlflow.sql").read_text().replace(commands.HOME, str(folder))
        with closing(sqlite3.connect(folder / "mlflow.db")) as database:
            database.executescript(script)
        self.uri = f"sqlite:///{folder}/mlflow.db"
        self.client = MlflowClient(self.uri)

    def runs(self):
        experiment = self.client.get_experiment_by_name("genmotif").experiment_id
        return {run.info.run_id: run for run in self.client.search_runs([experiment])}

    def run_of(self, folder):
        wanted = document(Path(folder, "experiment.json"))["id"]
        (run,) = (r for r in self.runs().values() if r.data.tags.get("genmotif.id") == wanted)
        return run

    def curve(self, run):
        points = self.client.get_metric_history(run.info.run_id, "fitness")
        return {(point.step, point.value) for point in points}


def test_an_unfinished_guided_run_under_distinct_ends_in_its_mlflow_run(stored):
    store, before = Store(stored), document(stored / "run/result.json")
    assert (before["method"]["name"], before["task"]["index"]) == ("guided", "distinct")
    runs, killed = store.runs(), store.run_of("run")
    curve = store.curve(killed)
    after = json.loads(output_of("resume", "run", "--json", "--tracking-uri", store.uri))
    assert_finished(before, after)

    ended = store.run_of("run")
    assert store.runs().keys() == runs.keys()
    assert (killed.info.status, ended.info.status) == ("KILLED", "FINISHED")
    assert killed.data.params.items() <= ended.data.params.items()
    assert ended.data.metrics["fitness"] == after["fitness"]
    assert curve < store.curve(ended)


def test_an_unfinished_study_keeps_its_trials_and_ends_in_its_mlflow_run(stored):
    store, before = Store(stored), pd.read_csv("sweep/trials.csv")
    runs, kept = store.runs(), {p: p.read_bytes() for p in stored.glob("sweep/trials/*/*.json")}
    printed = json.loads(output_of("resume", "sweep", "--json", "--tracking-uri", store.uri))

    assert set(THEN["whole sweep"]["fields"]) - fields(printed) == set()
    assert set(THEN["whole sweep"]["files"]) - set(files(stored / "sweep")) == set()
    assert {path: path.read_bytes() for path in kept} == kept
    assert set(columns(RELEASE / "sweep/trials.csv")) <= set(columns(stored / "sweep/trials.csv"))
    after = pd.read_csv("sweep/trials.csv")[before.columns]
    assert (list(before["status"])[-1], set(after["status"])) == ("unfinished", {"done"})
    pd.testing.assert_frame_equal(after[:-1], before[:-1], check_dtype=False)
    assert (after["seed"][3], after["generations"][3]) == (before["seed"][3], 300)

    (new,) = (run for key, run in store.runs().items() if key not in runs)
    parent = store.run_of("sweep")
    assert (new.data.tags["mlflow.parentRunId"], parent.info.status) == (
        parent.info.run_id,
        "FINISHED",
    )
    old = next(run for run in runs.values() if "genmotif.trial" in run.data.tags)
    for part in ("params", "metrics", "tags"):
        assert getattr(old.data, part).keys() <= getattr(new.data, part).keys()
