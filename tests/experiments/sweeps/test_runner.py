import csv
import json
import os
import shutil
import signal

import pytest

import islands
from experiments import cli, studies
from experiments.records.sweep import Sweep
from experiments.sweeps.worker import run_trial
from experiments.tracking.tracker import Tracker
from genmotif import Result
from tests.experiments.own_code import researcher_in
from tests.experiments.running import Tracked, essence, run, stored

pytestmark = pytest.mark.usefixtures("no_picture")
GRID = ["-m", "method.sigma=0.01,0.1", "budget.generations=300"]


@pytest.fixture(scope="module", autouse=True)
def ray():
    with islands.session():
        import ray

        yield ray


@pytest.fixture(scope="module")
def sweep(tmp_path_factory, store, ray):
    folder = tmp_path_factory.mktemp("sweep")
    assert run(folder, *GRID, "repeats=2", uri=store) == 0
    return Sweep.open(folder)


def results(folder):
    return [essence(stored(trial)) for trial in sorted(folder.glob("trials/*"))]


def replace_trials(monkeypatch, function):
    monkeypatch.setattr("experiments.sweeps.scheduler.run_trial", function)


def test_a_trial_is_the_single_run_with_its_seed(sweep, tmp_path):
    row = list(csv.DictReader((sweep.path / "trials.csv").read_text().splitlines()))[3]
    assert (row["method.sigma"], row["repeat"], row["status"]) == ("0.1", "1", "done")
    assert run(tmp_path, "method.sigma=0.1", "budget.generations=300", f"seed={row['seed']}") == 0
    assert essence(stored(tmp_path)) == results(sweep.path)[3]
    assert float(row["fitness"]) == Result.load(sweep.path / "trials/00003").fitness


def test_trials_are_nested_runs_with_their_curves(sweep, store):
    tracked = Tracked(store, sweep.path)
    assert tracked.run.info.status == "FINISHED"
    assert "trials.csv" in tracked.artifacts()
    for nested, row in zip(tracked.nested, sweep.table.to_dict("records"), strict=True):
        assert nested.data.params["seed"] == str(row["seed"])
        assert nested.data.params["method.sigma"] == str(row["method.sigma"])
        assert nested.data.metrics["f1"] == row["f1"]
        curve = tracked.curve("fitness", nested)
        assert curve[0][1] > curve[-1][1] == row["fitness"]


def test_a_failed_trial_is_recorded_and_tried_again_alone(sweep, tmp_path, store, monkeypatch):
    def failing(series, plan, config):
        if config.seed == doomed:
            raise MemoryError("no room")
        return run_trial(series, plan, config)

    doomed = sweep.trials[1].seed
    with monkeypatch.context() as patch:
        replace_trials(patch, failing)
        assert run(tmp_path, *GRID, "repeats=2", uri=store) == 1
    table = Sweep.open(tmp_path).table
    assert table["status"].tolist() == ["done", "failed", "done", "done"]
    assert table["error"][1] == "MemoryError: no room"
    assert Tracked(store, tmp_path).nested[1].info.status == "FAILED"

    done = {path: path.read_text() for path in tmp_path.glob("trials/*/result.json")}
    assert cli.main(["resume", str(tmp_path)]) == 0
    assert results(tmp_path) == results(sweep.path)
    assert {path: path.read_text() for path in done} == done
    assert [nested.info.status for nested in Tracked(store, tmp_path).nested] == ["FINISHED"] * 4


def test_an_interrupted_sweep_goes_on(sweep, tmp_path, store, monkeypatch, capsys):
    with monkeypatch.context() as patch:
        patch.setattr(Tracker, "show_trial", lambda *_: signal.raise_signal(signal.SIGTERM))
        assert run(tmp_path, *GRID, "repeats=2", "sweep.cores=1", uri=store) == 130
    assert Sweep.open(tmp_path).table["status"].tolist() == ["done"] + ["unfinished"] * 3
    assert Tracked(store, tmp_path).run.info.status == "KILLED"
    capsys.readouterr()
    assert cli.main(["resume", str(tmp_path), "--json"]) == 0
    printed = json.loads(capsys.readouterr().out)["trials"]
    assert [trial["status"] for trial in printed] == ["done"] * 4
    assert results(tmp_path) == results(sweep.path)
    assert len(Tracked(store, tmp_path).nested) == 4


def test_a_trial_whose_worker_dies_is_run_again(sweep, tmp_path, monkeypatch):
    def dying(series, plan, config):
        if not (tmp_path / "died").exists():
            (tmp_path / "died").touch()
            os.kill(os.getpid(), signal.SIGKILL)
        return run_trial(series, plan, config)

    replace_trials(monkeypatch, dying)
    assert run(tmp_path, *GRID, "repeats=2", "sweep.cores=1") == 0
    assert results(tmp_path) == results(sweep.path)


def test_trials_with_workers_of_their_own_share_a_small_cluster(tmp_path):
    model = ["islands.count=3", "islands.interval=100", "budget.generations=300"]
    assert run(tmp_path, "-m", "islands.workers=2,1,0", *model) == 0
    first, *others = results(tmp_path)
    assert others == [first, first]
    assert (tmp_path / "trials/00000/migrations.csv").exists()


@pytest.mark.parametrize("repeats", [1, 2])
def test_more_cores_than_the_cluster_has_are_refused(ray, tmp_path, capsys, repeats):
    many = int(ray.cluster_resources()["CPU"]) + 1
    model = [f"islands.count={many}", f"islands.workers={many}"]
    assert run(tmp_path / "out", *model, f"repeats={repeats}") == 2
    assert f"needs {many} cores" in capsys.readouterr().err
    assert not (tmp_path / "out").exists()


def test_a_study_is_drawn_at_the_end_and_again_by_report(tmp_path, store, monkeypatch):
    def draw(sweep, into):
        (into / "verdict.txt").write_text(str(sweep.table["fitness"].min()))

    monkeypatch.setitem(studies.STUDIES, "lowest", draw)
    assert run(tmp_path, *GRID, "study=lowest", uri=store) == 0
    assert Tracked(store, tmp_path).artifacts("study") == {"study/verdict.txt"}
    shutil.rmtree(tmp_path / "study")
    assert cli.main(["report", str(tmp_path)]) == 0
    lowest = min(result["fitness"] for result in results(tmp_path))
    assert (tmp_path / "study/verdict.txt").read_text() == str(lowest)


def test_own_functions_reach_workers_that_cannot_import_them(tmp_path):
    own = ["task.distance=mine.city_block", "method.mutation=mine.shift", "budget.generations=10"]
    with researcher_in(tmp_path):  # Ray began before this folder was there
        assert run("out", "-m", "islands.workers=2,0", "islands.count=2", *own) == 0
    on_actors, in_a_task = results(tmp_path / "out")
    assert on_actors == in_a_task
    assert Result.load(tmp_path / "out/trials/00000").method.mutation == "mine.shift"
