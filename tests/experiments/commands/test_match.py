"""`genmotif match` finds what `Result.match` does, in files, in blocks and from a pipe."""

import io
import json
import sys
from functools import partial

import numpy as np
import pandas as pd
import pytest

import genmotif
from experiments import cli
from experiments.commands import matching
from genmotif import InputError, Result
from genmotif.readers import read_blocks

LENGTH = 40
STARTS = np.arange(100, 2900, 230)
PATTERN = 3 * np.sin(np.linspace(0, 3 * np.pi, LENGTH)) * np.hanning(LENGTH)


def day(seed, shift=0):
    values = 0.15 * np.random.default_rng(seed).normal(size=3000)
    values[STARTS[:, None] + shift + np.arange(LENGTH)] += PATTERN
    times = pd.date_range(f"2024-03-1{seed}", periods=3000, freq="10s")
    return pd.DataFrame({"time": times, "value": values.round(3)})


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("match")
    day(0).to_csv(folder / "today.csv", index=False)
    day(1, 17).to_csv(folder / "new.csv", index=False)
    day(1, 17).to_parquet(folder / "new.parquet")
    result = genmotif.find_motifs(day(0), length=LENGTH, motifs=1, generations=200, cores=1)
    result.save(folder / "found")
    return folder


@pytest.fixture
def run(folder, monkeypatch, capsys):
    monkeypatch.chdir(folder)
    monkeypatch.setattr(matching, "read_blocks", partial(read_blocks, size=700))

    def run(*words, status=0):
        assert cli.main(["match", *map(str, words)]) == status
        return capsys.readouterr()

    return run


@pytest.fixture(scope="module")
def expected(folder):
    frame = Result.load(folder / "found").match(day(1, 17)).to_frame()
    assert len(frame) >= len(STARTS) - 1
    return frame


def test_the_table_the_json_and_the_folder_hold_the_matches(run, expected, tmp_path):
    assert run("found", "new.csv").out.startswith(f"1 motif with {len(expected)} occurrences")
    printed = run("found", "new.parquet", "--json", "--output", tmp_path).out
    assert printed == (tmp_path / "result.json").read_text()
    places = json.loads(printed)["motifs"][0]["occurrences"]
    assert [place["start"] for place in places] == expected.start.tolist()
    table = pd.read_csv(tmp_path / "occurrences.csv", parse_dates=["start_time", "end_time"])
    pd.testing.assert_frame_equal(table, expected, check_dtype=False)
    assert "Motifs in new.parquet" in (tmp_path / "report.html").read_text()
    with pytest.raises(InputError, match="holds matches"):
        Result.load(tmp_path)


def test_several_files_are_several_recordings(run, expected):
    places = json.loads(run("found", "new.csv", "new.parquet", "--json").out)["motifs"][0]
    later = [each for each in places["occurrences"] if each["recording"] == "new.parquet"]
    assert [(each["start"] - 3000, each["offset"]) for each in later] == [
        (at, at) for at in expected.start
    ]


@pytest.mark.parametrize("flags", [[], ["--json", "--bridge", 2]])
def test_a_pipe_gives_a_line_for_each_occurrence(run, expected, monkeypatch, folder, flags):
    content = io.BytesIO((folder / "new.csv").read_bytes())
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(content))
    text = io.StringIO(run("found", "-", *flags).out)
    table = pd.read_json(text, lines=True) if flags else pd.read_csv(text, parse_dates=[3, 4])
    pd.testing.assert_frame_equal(table[expected.columns], expected, check_dtype=False)
    assert ("filled" in table) == bool(flags)


@pytest.mark.parametrize(
    ("at", "length"), [(330, 40), ("2024-03-10 00:55", "400s"), ("55m", "6m40s")]
)
def test_a_stretch_is_a_query(run, at, length):
    printed = run("--query", "today.csv", "--at", at, "--length", length, "new.csv", "--json").out
    starts = [each["start"] for each in json.loads(printed)["motifs"][0]["occurrences"]]
    np.testing.assert_allclose(starts, STARTS + 17, atol=8)
    matches = genmotif.find_matches(day(1, 17), start=at, length=length, source=day(0))
    assert matches.to_frame().start.tolist() == starts


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["found"], "at least one file"),
        (["found", "absent.csv"], "No such file"),
        (["absent", "new.csv"], "Cannot read absent"),
        (["found", "new.csv", "--output", "found", "--overwrite"], "holds the motifs"),
        (["--query", "new.csv", "--at", 5], "go together"),
        (["--query", "new.csv", "--at", "1999-01-01", "--length", 40], "not a time from 2024"),
        (["--query", "new.csv", "--at", 2990, "--length", 40], "does not lie within"),
    ],
)
def test_bad_input_is_refused_by_its_cause(run, words, message):
    assert message in run(*words, status=2).err
