"""Every study from its command line, at a tiny budget, on stand-ins for the public data."""

import re
import shutil

import numpy as np
import pandas as pd
import pytest

import islands
from experiments import cli
from experiments.config import CONF
from experiments.studies import STUDIES

STAND_IN, FEW = "dataset.verify=false", "task.motifs=2"
TWO_SERIES = ["sweep.grid.dataset=[eeg,insect]", STAND_IN, FEW]
TWO_SIGMAS = "sweep.grid.method.sigma=[1e-5,0.01]"
SHORT_WALK = ["dataset.samples=3000", "dataset.repetitions=6"]
# Drawing takes most of the time, so there are few motifs and few points in each grid.
CHANGES = {
    "demo": SHORT_WALK,
    "planted": SHORT_WALK,
    "sigma": [STAND_IN, FEW, TWO_SIGMAS],
    "rho": [STAND_IN, FEW],
    "sensitivity": [*TWO_SERIES, TWO_SIGMAS, "sweep.grid.method.population=[5,7]"],
    "islands": [STAND_IN, FEW],
    "methods": TWO_SERIES,
    "traffic": [STAND_IN],
    "accelerometer": [STAND_IN, FEW],
    "calls": ["dataset.subjects=20", FEW, "task.support=4"],
}


@pytest.fixture(scope="module")
def stand_ins(tmp_path_factory):
    """Noise, in files laid out like those of the data sets."""
    folder, random = tmp_path_factory.mktemp("data"), np.random.default_rng(0)

    def write(name, *columns):
        (folder / name).parent.mkdir(exist_ok=True)
        pd.DataFrame(dict(enumerate(columns))).to_csv(folder / name, header=False, index=False)

    for name in ("eeg/LSF5_10.txt", "insect/insect_b.txt"):
        write(name, random.normal(size=8_000).cumsum().round(2))
    times = pd.date_range("2005-04-10", periods=20_000, freq="5min")
    write("dodgers/Dodgers.data", times.strftime("%m/%d/%Y %H:%M"), random.poisson(20, len(times)))
    write("dodgers/Dodgers.events", ["04/12/05"], ["13:10:00"], ["16:23:00"])
    for person in range(1, 16):
        rows = np.arange(1_000)
        write(f"accelerometer/{person}.csv", rows, *random.poisson(2e3, (3, 1_000)), rows // 400)
    with islands.session():
        yield folder


@pytest.fixture(scope="module")
def overlays(tmp_path_factory):
    """Each overlay as one_core_NAME, without the workers of its own that take seconds to start."""
    folder = tmp_path_factory.mktemp("conf")
    (folder / "experiment").mkdir()
    for file in CONF.glob("experiment/*.yaml"):
        text = re.sub(r"workers: \d+", "workers: 0", file.read_text())
        (folder / f"experiment/one_core_{file.name}").write_text(text)
    return folder


@pytest.fixture
def run(stand_ins, overlays, tmp_path, monkeypatch):
    """Runs a study in `tmp_path`, and gives the folder of its findings."""
    monkeypatch.setenv("GENMOTIF_DATA", str(stand_ins))

    def run(study, *changes):
        tiny = ["budget.generations=20", "repeats=1", "tracking=none", f"output_dir='{tmp_path}'"]
        chosen = [f"--config-dir={overlays}", f"experiment=one_core_{study}"]
        assert cli.main(["run", *chosen, *tiny, *changes]) == 0
        return tmp_path / "study"

    return run


@pytest.mark.parametrize("study", STUDIES)
def test_a_study_of_one_repeat_draws_everything_and_concludes_nothing(study, run, capsys):
    folder = run(study, *CHANGES[study])
    assert {file.suffix for file in folder.iterdir()} == {".html", ".png", ".csv", ".txt"}
    page = (folder / "report.html").read_text()
    assert page.count("<img") == len(list(folder.glob("*.png")))
    for text in (capsys.readouterr().out, (folder / "verdicts.txt").read_text(), page):
        assert "Cannot tell" in text
        assert "0 to ∞" not in text
        assert "Holds" not in text
        assert "Does not hold" not in text


def test_report_redraws_a_study_from_its_folder(run, tmp_path):
    folder = run("calls", *CHANGES["calls"])
    drawn = {file.name: file.read_bytes() for file in folder.iterdir()}
    shutil.rmtree(folder)
    assert cli.main(["report", str(tmp_path)]) == 0
    assert {file.name: file.read_bytes() for file in folder.iterdir()} == drawn


def test_a_key_that_the_study_does_not_know_gets_a_report_for_each_value(run):
    folder = run(
        "sigma", "dataset=planted", *SHORT_WALK, "method.sigma=0.1", "-m", "task.motifs=2,3"
    )
    titles = [file.read_text().splitlines()[1] for file in sorted(folder.glob("*/verdicts.txt"))]
    assert titles == [f"The scale of a mutation, task.motifs={motifs}" for motifs in (2, 3)]


def test_a_case_study_says_which_label_another_data_set_lacks(run):
    text = (run("traffic", "dataset=planted", *SHORT_WALK) / "verdicts.txt").read_text()
    assert "Cannot tell. The sweep has no data set with the label game." in text
