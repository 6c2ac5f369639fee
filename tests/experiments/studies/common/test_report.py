import base64
import csv
from html.parser import HTMLParser

import matplotlib
import pandas as pd

from experiments.studies.common import figures
from experiments.studies.common.report import Report
from experiments.studies.common.verdicts import Outcome, Verdict
from tests.experiments.studies.made_arms import made_arms
from tests.made_results import AWKWARD_NAMES


class Page(HTMLParser):
    """The text of a page, its tags, and all that they load or link to."""

    def __init__(self, path):
        super().__init__()
        self.text, self.tags, self.sources = "", set(), []
        self.feed(path.read_text())

    def handle_data(self, data):
        self.text += data

    def handle_starttag(self, tag, attrs):
        self.tags.add(tag)
        self.sources += [value for name, value in attrs if name in ("src", "href")]


def test_the_page_holds_everything_and_needs_no_other_file(tmp_path):
    figure, _ = figures.panels("Nothing", 1, 1, 1)
    verdict = Verdict("It rains.", Outcome.PARTLY, "On 2 days of 3.")
    days, hours = pd.DataFrame({"rain": [0.12345, None]}), pd.DataFrame({"hour": ["noon"]})
    report = Report([verdict], {"days": days}, {"sky": figure}, ["A note."], {"hours": hours})
    report.publish("Weather", tmp_path)
    page = Page(tmp_path / "report.html")
    said = ["Weather", *verdict, "Days", "rain", "0.123\n", "–", "A note.", "Hours", "noon"]
    assert [words for words in said if words not in page.text] == []
    picture = base64.b64encode((tmp_path / "sky.png").read_bytes()).decode()
    assert page.sources == [f"data:image/png;base64,{picture}"]


def test_a_users_text_stays_text(tmp_path, capsys):
    [arm, *_] = made_arms("sigma")
    with matplotlib.rc_context(figures.STYLE):
        figure = figures.convergence("$x", {"$\\nope{$": dict.fromkeys(AWKWARD_NAMES, arm)})
        verdict = Verdict("[bold]claim", Outcome.HOLDS, "\x1b[2J[red]")
        table = pd.DataFrame({"variant": AWKWARD_NAMES})
        Report([verdict], {"names": table}, {"motifs ../up": figure}).publish(
            AWKWARD_NAMES[0], tmp_path
        )
    assert {file.name for file in tmp_path.iterdir()} == {
        "names.csv",
        "motifs-up.png",
        "verdicts.txt",
        "report.html",
    }
    assert ["'=SUM(A1)"] in list(csv.reader((tmp_path / "names.csv").read_text().splitlines()))
    page = Page(tmp_path / "report.html")
    assert "script" not in page.tags
    assert all(name in page.text for name in (*AWKWARD_NAMES, r"\x1b[2J[red]"))
    for text in (capsys.readouterr().out, (tmp_path / "verdicts.txt").read_text()):
        assert all(name in text for name in (*AWKWARD_NAMES, "[bold]claim", r"Holds. \x1b[2J[red]"))
