"""A config that names a researcher's functions. Sweeps with them are in sweeps/test_runner.py."""

import shlex
import signal
import sys

import pytest

import experiments
import genmotif
from experiments import cli
from experiments.progress import ProgressBar
from tests.experiments.own_code import MINE, forget, researcher_in
from tests.experiments.running import essence, run, stored

pytestmark = pytest.mark.usefixtures("no_picture")
OWN = shlex.split("""
    task.distance=mine.largest_gap method.mutation=mine.shift method.crossover=mine.keep
    islands.count=2 islands.workers=0 islands.interval=5 budget.generations=20
    islands.methods=[{},{name:mine.truncation,mutation:null,crossover:null}]
""")


@pytest.fixture
def home(tmp_path):
    with researcher_in(tmp_path):
        yield tmp_path


def test_a_run_goes_on_only_when_its_module_is_named_again(home, monkeypatch, capsys, store):
    with monkeypatch.context() as patch:
        signals = [signal.SIGINT]
        patch.setattr(
            ProgressBar, "__call__", lambda *_: signals and signal.raise_signal(signals.pop())
        )
        assert run("cut", *OWN) == 130
    assert "genmotif resume cut --import mine" in capsys.readouterr().err
    assert stored(home / "cut")["generations"] < 20

    forget()
    assert cli.main(["resume", "cut", "--import", "my_helper"]) == 2
    assert "genmotif resume cut --import mine" in capsys.readouterr().err
    assert cli.main(["resume", "cut", "--log-only", "--tracking-uri", store]) == 0
    assert cli.main(["report", "cut"]) == 0
    assert genmotif.Result.load("cut").method.mutation == "mine.shift"
    assert len(experiments.load_sweep("cut").trials) == 1
    assert not {"mine", "my_helper"} & sys.modules.keys()

    (home / "mine.py").write_text(MINE + "# a remark\n")
    assert cli.main(["resume", "cut", "--import", "mine"]) == 0
    assert "mine has changed" in capsys.readouterr().err
    repeat = shlex.split(stored(home / "cut")["command"])[1:]
    assert cli.main([*repeat, "output_dir=whole", "tracking=none"]) == 0
    assert essence(stored(home / "cut")) == essence(stored(home / "whole"))
    assert str(home) not in sys.path


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("method.mutation=mien.shift", "No module named 'mien'"),
        ("method.mutation=mine.shfit", "mine.py has no function shfit"),
        ("method.mutation=shift", "as in mine.mutation"),
        ("method.name=mine.np", "has no function np"),
        ("task.distance=broken.f", "ZeroDivisionError: division by zero (broken.py, line 2)"),
        ("method=guided method.crossover=mine.keep", "Only the method paper takes a crossover"),
    ],
)
def test_mistakes_are_refused_before_anything_starts(home, capsys, line, message):
    (home / "broken.py").write_text("\n1 / 0\n")
    assert run("out", *line.split()) == 2
    assert message in capsys.readouterr().err
    assert not (home / "out").exists()
