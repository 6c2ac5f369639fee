import csv

import matplotlib
import pandas as pd

from experiments.studies.common import figures
from experiments.studies.common.report import Report
from experiments.studies.common.verdicts import Outcome, Verdict
from tests.experiments.studies.made_arms import made_arms
from tests.made_results import AWKWARD_NAMES


def test_a_users_text_stays_text(tmp_path, capsys):
    [arm, *_] = made_arms("sigma")
    with matplotlib.rc_context(figures.STYLE):
        figure = figures.convergence("$x", {"$\\nope{$": dict.fromkeys(AWKWARD_NAMES, arm)})
        verdict = Verdict("[bold]claim", Outcome.HOLDS, "\x1b[2J[red]")
        table = pd.DataFrame({"variant": AWKWARD_NAMES})
        Report([verdict], {"names": table}, {"motifs ../up": figure}).publish("Title", tmp_path)
    assert {file.name for file in tmp_path.iterdir()} == {
        "names.csv",
        "motifs-up.png",
        "verdicts.txt",
    }
    assert ["'=SUM(A1)"] in list(csv.reader((tmp_path / "names.csv").read_text().splitlines()))
    for text in (capsys.readouterr().out, (tmp_path / "verdicts.txt").read_text()):
        assert all(name in text for name in (*AWKWARD_NAMES, "[bold]claim", r"Holds. \x1b[2J[red]"))
