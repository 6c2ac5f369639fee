import json
import shutil
import signal

import numpy as np
import pytest

from experiments import cli
from experiments.progress import ProgressBar
from tests.experiments.running import GENMOTIF, Tracked, arguments, essence, run, stored
from tests.islands.processes import launched, survivors, wait_until

pytestmark = pytest.mark.usefixtures("no_picture")
ISLANDS = ["islands.count=2", "islands.interval=100", "islands.workers=0"]
LONG = [*ISLANDS, "budget.generations=60000"]


@pytest.fixture(scope="module")
def unbroken(tmp_path_factory):
    folder = tmp_path_factory.mktemp("unbroken")
    assert run(folder, *LONG) == 0
    return essence(stored(folder))


@pytest.fixture
def ctrl_c(monkeypatch):
    """Interrupts the next search at its first report."""

    def once(bar, now):
        monkeypatch.setattr(ProgressBar, "__call__", original)
        signal.raise_signal(signal.SIGINT)

    original = ProgressBar.__call__
    monkeypatch.setattr(ProgressBar, "__call__", once)


@pytest.fixture
def interrupted(tmp_path, monkeypatch, ctrl_c):
    """The folder of an interrupted run on walk.txt."""
    monkeypatch.chdir(tmp_path)
    np.savetxt("walk.txt", np.random.default_rng(0).normal(size=600).cumsum())
    data = ["dataset=file", "dataset.path=walk.txt", "task.length=20"]
    search = [*ISLANDS, "budget.generations=1000"]
    assert cli.main(["run", *data, *search, "tracking=none", "output_dir=out"]) == 130
    return tmp_path / "out"


def test_ctrl_c_saves_the_best_and_resume_ends_the_same_mlflow_run(
    unbroken, ctrl_c, tmp_path, store, capsys
):
    assert run(tmp_path, *LONG, uri=store) == 130
    before = Tracked(store, tmp_path).run.info
    assert (before.status, stored(tmp_path)["interrupted"]) == ("KILLED", True)
    capsys.readouterr()
    assert cli.main(["resume", str(tmp_path), "--json"]) == 0
    assert essence(json.loads(capsys.readouterr().out)) == unbroken
    after = Tracked(store, tmp_path)
    assert (after.run.info.run_id, after.run.info.status) == (before.run_id, "FINISHED")
    assert after.run.data.metrics["fitness"] == unbroken["fitness"]


def test_sigkill_of_the_driver_loses_neither_the_result_nor_the_mlflow_run(
    unbroken, tmp_path, store
):
    command = [*GENMOTIF, "run", *arguments(tmp_path, *LONG, uri=store)]
    with launched(command) as driver:
        assert wait_until((tmp_path / "checkpoint.json").exists)
        driver.kill()
        driver.wait()
        assert survivors(driver) == []
    assert not (tmp_path / "result.json").exists()
    assert cli.main(["resume", str(tmp_path), "--workers", "0"]) == 0
    assert essence(stored(tmp_path)) == unbroken
    assert Tracked(store, tmp_path).curve("fitness")[-1][1] == unbroken["fitness"]


def test_a_run_that_died_before_its_first_checkpoint_starts_again(interrupted, monkeypatch):
    (interrupted.parent / "early").mkdir()
    shutil.copy(interrupted / "experiment.json", "early")
    monkeypatch.chdir(interrupted)
    assert [cli.main(["resume", folder]) for folder in (".", "../early")] == [0, 0]
    assert essence(stored(interrupted.parent / "early")) == essence(stored(interrupted))


@pytest.mark.parametrize(
    ("file", "change", "message"),
    [
        ("../walk.txt", lambda text: text + "1\n", "walk.txt) has changed"),
        ("checkpoint.json", lambda text: text[:-200], "checkpoint.json is damaged"),
        ("experiment.json", lambda text: text.replace("variants", "x"), "json is damaged"),
        ("experiment.json", lambda text: text.replace(": 1,", ": 99,", 1), "has format 99"),
    ],
)
def test_changes_are_refused_by_name(interrupted, capsys, file, change, message):
    path, before = interrupted / file, stored(interrupted)
    path.write_text(change(path.read_text()))
    assert cli.main(["resume", str(interrupted)]) == 2
    assert message in capsys.readouterr().err
    assert stored(interrupted) == before


def test_a_folder_with_nothing_to_resume_says_so(tmp_path, capsys):
    assert cli.main(["resume", str(tmp_path)]) == 2
    assert "nothing to resume" in capsys.readouterr().err
