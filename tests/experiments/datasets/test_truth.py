import numpy as np
import pytest

import experiments
import genmotif
from experiments import cli
from experiments.datasets.planted import Planted
from experiments.datasets.truth import read_truth


def test_a_users_file_is_scored_against_their_truth(tmp_path, monkeypatch, no_picture):
    monkeypatch.chdir(tmp_path)
    data = Planted(samples=3000, repetitions=6).load()
    np.savetxt("walk.txt", data.series.values)
    rows = (f"{name},{s},{n}\n" for name, m in zip("ab", data.truth, strict=True) for s, n in m)
    (tmp_path / "truth.csv").write_text("motif,start,length\n" + "".join(rows))
    line = "run dataset=file dataset.path=walk.txt dataset.truth=truth.csv task.length=50:60"
    line += " task.motifs=2 method=guided budget.generations=100 tracking=none output_dir=out"
    assert cli.main(line.split()) == 0
    result = genmotif.Result.load("out")
    expected = genmotif.score(result, data.truth)
    (tmp_path / "truth.csv").unlink()  # the folder has its own copy
    assert cli.main(["resume", "out"]) == 0
    (row,) = experiments.load_sweep("out").trials.itertuples()
    assert (row.precision, row.recall, row.f1) == expected[:3]
    assert genmotif.score(result, read_truth(tmp_path / "out/occurrences.csv", 3000)).f1 == 1


def test_a_spreadsheets_export_is_read(tmp_path):
    text = "\ufeffStart; Length;Motif;note\r\n30;5.0;é;x\r\n0;4;b\r\n10;5;é;\r\n10;5;é;\r\n;;;\r\n"
    (tmp_path / "t.csv").write_bytes(text.encode())
    assert read_truth(tmp_path / "t.csv", 35) == [[(10, 5), (30, 5)], [(0, 4)]]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (None, "Cannot read the truth"),
        ("", "no column motif"),
        ("motif,start,end\n0,1,2", "no column length"),
        ("motif,start,length\n", "lists no occurrence"),
        ("motif,start,length\n0,1,2\n0,-1,2", "line 3: the start must be a number of samples"),
        ("motif,start,length\n0,1", "the length must be a number of samples"),
        ("motif,start,length\n,1,2", "the motif is empty"),
        ("motif,start,length\n0,1,0", "not a segment of the series"),
        ("motif,start,length\n0,96,5", "which has 100"),
    ],
)
def test_mistakes_are_named(tmp_path, text, message):
    if text is not None:
        (tmp_path / "t.csv").write_text(text)
    with pytest.raises(genmotif.InputError, match=message):
        read_truth(tmp_path / "t.csv", 100)
