import inspect
import json
import os
import shlex
import signal
import subprocess
import sys
import tempfile
from dataclasses import fields
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import genmotif
from experiments.cli import main
from experiments.commands import finding
from experiments.commands.find_flags import FLAGS, parse
from genmotif.model.method import METHODS
from genmotif.readers import ReadOptions

FILE = "my data, été [1].csv"
QUICK = ["find", FILE, "--length", "20:24", "--generations", "200"]
GENMOTIF = [sys.executable, "-m", "experiments"]


@pytest.fixture(autouse=True)
def _in_a_folder_with_a_file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    walk = np.random.default_rng(0).normal(size=(1000, 2)).cumsum(axis=0).round(3)
    walk[500] = -9999
    times = pd.date_range("2024-03-01", periods=1000, freq="min", name="time")
    pd.DataFrame(walk, times, ["[red]°C", "b"]).to_csv(FILE)


@pytest.fixture
def found(capsys):
    """The JSON document that a command prints."""

    def found(*argv):
        assert main([*argv, "--json"]) == 0
        return json.loads(capsys.readouterr().out)

    return found


def press_ctrl_c(monkeypatch):
    """Send SIGINT once, when the search first reports its progress."""
    signals = [signal.SIGINT]

    def interrupt(bar, now):
        if signals:
            signal.raise_signal(signals.pop())

    monkeypatch.setattr(finding.ProgressBar, "__call__", interrupt)


def test_every_argument_of_the_library_has_a_flag():
    arguments = set(inspect.signature(genmotif.find_motifs).parameters)
    options = {option.name for option in fields(ReadOptions)}
    assert (arguments | options) - set(vars(parse([FILE]))) == {"series", "seconds", "on_progress"}
    assert all(name in FLAGS["how to search"]["method"][2] for name in METHODS)


def test_files_may_stand_among_flags_or_after_two_dashes():
    assert parse(["a", "--seed", "1", "-", "--", "-b"]).files == ["a", "-", "./-b"]


def test_the_table_goes_to_standard_output_and_the_notes_to_standard_error(capsys):
    assert main([*QUICK, "--motifs", "3"]) == 0
    out, err = capsys.readouterr()
    assert out.startswith("3 motifs with ")
    assert "'[red]°C'" in err
    assert "Warning: " in err and "-9999" in err


def test_the_command_finds_what_the_library_finds(found):
    flags = "--motifs 2 --support 3 --seed 5 --method paper --population 7 --sigma 0.1"
    flags += " --index silhouette --distance dtw --band 0.2 --centre mean --overlap 0.1"
    flags += " --no-normalize --threshold 40 --columns b --missing -9999,-1e30 --missing -1"
    document = found(*QUICK, *flags.split())
    result = genmotif.find_motifs(
        genmotif.read_series(FILE, columns="b", missing=-9999),
        (20, 24),
        **{"generations": 200, "motifs": 2, "support": 3, "seed": 5, "method": "paper"},
        **{"population": 7, "sigma": 0.1, "index": "silhouette", "distance": "dtw", "band": 0.2},
        **{"centre": "mean", "overlap": 0.1, "normalize": False, "threshold": 40},
    )
    expected = json.loads(result.to_json())
    for name in ("task", "method", "threshold", "fitness", "motifs"):
        assert document[name] == expected[name]
    assert document["series"]["missing"] == 1


@pytest.mark.parametrize(
    "flags",
    [
        "--length 20m:24m --missing -9999",
        "--method paper --sigma 0.2 --no-normalize --threshold 0 --columns [red]°C",
    ],
)
def test_the_stored_command_repeats_a_timed_run(found, flags):
    first = found("find", FILE, "--time", "50ms", *flags.split())
    again = found(*shlex.split(first["command"])[1:])
    for name in ("task", "method", "generations", "fitness", "motifs", "command"):
        assert again[name] == first[name]


def test_a_run_on_ray_repeats_one_in_this_process_unless_the_clock_stopped_it(found):
    first = found(*QUICK, "--islands", "3", "--workers", "0")
    argv = [*GENMOTIF, *shlex.split(first["command"])[1:], "--workers", "1", "--json"]
    again = json.loads(subprocess.run(argv, capture_output=True, check=True).stdout)
    assert (again["motifs"], again["evaluations"]) == (first["motifs"], first["evaluations"])
    timed = found(*QUICK[:-2], "--time", "20ms", "--islands", "3", "--workers", "0")
    assert "# may differ" in timed["command"]


@pytest.mark.parametrize(("flags", "exchange"), [("", "motifs"), ("--exchange elites", "elites")])
def test_islands_pool_their_motifs_unless_told_otherwise(found, flags, exchange):
    document = found(*QUICK, "--islands", "2", "--workers", "0", "--output", "out", *flags.split())
    stored = json.loads(Path("out/checkpoint.json").read_text())["run"]["archipelago"]
    assert stored["plan"]["islands"]["exchange"] == exchange
    assert document["command"].endswith(f"--islands 2 --exchange {exchange}")


def test_the_output_folder_stands_alone(found):
    document = found(*QUICK, "--output", "out")
    Path(FILE).unlink()
    assert json.loads(Path("out/result.json").read_text()) == document
    table = pd.read_csv("out/occurrences.csv")
    assert len(table) == sum(len(motif["occurrences"]) for motif in document["motifs"])
    assert "--generations 200" in Path("out/report.html").read_text(encoding="utf-8")
    assert genmotif.Result.load("out").series.channels == ("[red]°C", "b")


def test_an_earlier_result_is_replaced_only_when_asked(found, capsys):
    found(*QUICK, "--output", "out")
    assert main(["find", FILE, "--time", "1h", "--output", "out"]) == 2
    assert "--overwrite" in capsys.readouterr().err
    found(*QUICK, "--output", "out", "--overwrite", "--seed", "4")
    assert genmotif.Result.load("out").seed == 4


def test_a_result_is_kept_when_its_folder_is_taken_during_the_search(monkeypatch, capsys):
    def take_folder(bar, now):
        Path("out").touch()

    monkeypatch.setattr(finding.ProgressBar, "__call__", take_folder)
    monkeypatch.setattr(tempfile, "tempdir", str(Path.cwd()))
    assert main([*QUICK, "--output", "out"]) == 1
    [spare] = Path.cwd().glob("genmotif-*")
    assert f"Saved in {spare}" in capsys.readouterr().err
    assert genmotif.Result.load(spare).generations == 200


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("--time soon", "'soon' is not a duration"),
        ("--time 0", "above 0"),
        ("--length 30:20", "above the maximum"),
        ("--length 20 --motifs 50 --support 5", "too short"),
        ("--population 4", "must be odd"),
        ("--seed -1", "at least 0"),
        ("--method best", "guided, paper, random"),
        ("--islands 0", "at least 1"),
        ("--cores 0", "cores must be at least 1"),
        ("--islands 2 --cores 2", "--workers"),
        ("--exchange genes", "elites, motifs"),
        ("--columns c", "'c'"),
        ("nowhere.csv", "nowhere.csv"),
    ],
)
def test_bad_input_gets_one_message_and_leaves_no_folder(capsys, flags, cause):
    assert main(["find", FILE, "--output", "out", *flags.split()]) == 2
    out, err = capsys.readouterr()
    assert (out, err.count("Error: ")) == ("", 1)
    assert cause in err.splitlines()[-1]
    assert not Path("out").exists()


def test_ctrl_c_saves_and_prints_the_best_so_far(monkeypatch, capsys):
    press_ctrl_c(monkeypatch)
    assert main(["find", FILE, "--time", "1m", "--output", "out", "--json"]) == 130
    assert capsys.readouterr().out == Path("out/result.json").read_text()
    assert genmotif.Result.load("out").interrupted


def test_a_run_on_islands_resumes_from_another_folder(found, monkeypatch, capsys):
    argv = [*QUICK[:-1], "20000", "--method", "paper", "--islands", "2", "--workers", "0"]
    whole = found(*argv)
    with monkeypatch.context() as patch:
        press_ctrl_c(patch)
        assert main([*argv, "--output", "out"]) == 130
    assert genmotif.Result.load("out").generations < 20000
    capsys.readouterr()
    monkeypatch.chdir("out")
    assert found("resume", ".")["motifs"] == whole["motifs"]
    assert not genmotif.Result.load(".").interrupted


def test_a_checkpoint_is_replaced_only_when_asked(found, capsys):
    Path("out").mkdir()
    Path("out/checkpoint.json").touch()
    argv = [*QUICK, "--islands", "2", "--workers", "0", "--output", "out"]
    assert main(argv) == 2
    assert "genmotif resume" in capsys.readouterr().err
    assert found(*argv, "--overwrite")["generations"] == 200


def test_an_ascii_terminal_gets_a_table_and_nothing_heavy_is_loaded():
    done = subprocess.run(
        [sys.executable, "-X", "importtime", *GENMOTIF[1:], *QUICK, "--motifs=3", "--output=out"],
        env=os.environ | {"PYTHONIOENCODING": "ascii"},
        capture_output=True,
        encoding="ascii",
        check=True,
    )
    rows = done.stdout.splitlines()[3:6]
    assert all(set(row.split()[1]) <= set("_.-~^") and "\\" not in row for row in rows)
    assert "'[red]\\xb0C'" in done.stderr
    imported = {line.split()[-1] for line in done.stderr.splitlines()}
    assert not imported & {"ray", "hydra", "mlflow", "matplotlib", "pandas"}


def test_a_closed_pipe_costs_no_result():
    reader, writer = os.pipe()
    os.close(reader)
    with Path(FILE).open() as data:
        argv = [*GENMOTIF, "find", "-", *QUICK[2:], "--output", "out"]
        status = subprocess.run(argv, stdin=data, stdout=writer, stderr=writer).returncode
    os.close(writer)
    assert (status, genmotif.Result.load("out").generations) == (0, 200)
