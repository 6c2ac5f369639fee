import numpy as np

from experiments import cli
from tests.experiments.running import GENMOTIF, Tracked, stored
from tests.islands.processes import traced


def test_a_whole_run_stays_on_loopback_and_leaves_no_process(tmp_path):
    trace = traced([*GENMOTIF, "run", "islands.count=4", "budget.seconds=1"], cwd=tmp_path)
    assert trace.returncode == 0, trace.stderr
    assert trace.addresses
    assert (trace.outside, trace.survivors) == (set(), [])
    assert [path.name for path in tmp_path.iterdir()] == ["outputs"]
    (folder,) = (tmp_path / "outputs").glob("*_planted")
    tracked = Tracked(f"sqlite:///{tmp_path}/outputs/mlflow.db", folder)
    assert tracked.curve("fitness")[-1][1] == stored(folder)["fitness"]


def test_dodgers_gives_ten_motifs_that_touch_no_gap(data, tmp_path):
    settings = ["islands.count=4", "islands.workers=0", "budget.generations=2000", "tracking=none"]
    assert cli.main(["run", "dataset=dodgers", *settings, f"output_dir='{tmp_path}'"]) == 0
    counts = np.loadtxt(data / "dodgers/Dodgers.data", delimiter=",", usecols=1)
    supports = [motif["segments"] for motif in stored(tmp_path)["motifs"]]
    assert [len(segments) for segments in supports] == [5] * 10
    places = [(s["start"], s["length"]) for segments in supports for s in segments]
    assert all((counts[start : start + length] >= 0).all() for start, length in places)
