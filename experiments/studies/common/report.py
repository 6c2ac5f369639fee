"""What a study ends with, and how that is printed and stored."""

import io
import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

import pandas as pd
from matplotlib.figure import Figure
from rich import box
from rich.console import Console, Group, RenderableType
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from experiments import console
from experiments.records.sweep import write_table
from experiments.studies.common.page import Picture, page_html
from experiments.studies.common.statistics import Comparison, Pair
from experiments.studies.common.verdicts import Outcome, Verdict
from experiments.studies.common.wording import cell
from genmotif.model import write_atomically
from genmotif.views import printable

PAGE, TEXT = "report.html", "verdicts.txt"
TEXT_WIDTH, DOTS_PER_INCH = 100, 110
COLOURS = {Outcome.HOLDS: "green", Outcome.PARTLY: "yellow", Outcome.FAILS: "red"}
HOW_COMPARED = (
    "Gain is how many times lower the fitness is than the other's, with its 95% interval. Wins is "
    "the chance that a run beats one of the other's. p is of a Mann-Whitney test, with Holm's "
    "correction."
)


@dataclass(frozen=True)
class Report:
    """The findings of a study. Tables and figures are stored under their keys.

    `appendices` are tables that are stored, but too long to print.
    """

    verdicts: Sequence[Verdict]
    tables: Mapping[str, pd.DataFrame] = field(default_factory=dict)
    figures: Mapping[str, Figure] = field(default_factory=dict)
    notes: Sequence[str] = ()
    appendices: Mapping[str, pd.DataFrame] = field(default_factory=dict)

    def publish(self, title: str, folder: Path) -> None:
        """Write one page with everything in `folder`, and a file for each part. Print the text."""
        for name, table in {**self.tables, **self.appendices}.items():
            write_table(folder / f"{name}.csv", table)
        pictures = {name: _picture(figure) for name, figure in self.figures.items()}
        for name, picture in pictures.items():
            stem = re.sub(r"\W+", "-", name)  # it may hold the name of a user's variant
            write_atomically(folder / f"{stem}.png", picture.png)
        shown = list(pictures.values())
        page = page_html(title, self.verdicts, shown, self.tables, self.appendices, self.notes)
        write_atomically(folder / PAGE, page)
        text = self._text(title)
        write_atomically(folder / TEXT, _plain(text))
        console.out.print(text)
        console.say(f"Open {folder / PAGE} in a browser for the figures, tables and verdicts.")

    def _text(self, title: str) -> RenderableType:
        parts: list[RenderableType] = ["", Text(printable(title), "bold")]
        parts += [_rendered(table) for table in self.tables.values() if len(table)]
        parts += [Text(printable(note), "dim") for note in self.notes]
        for claim, outcome, evidence in self.verdicts:
            said = Text(f"{outcome}.", f"bold {COLOURS.get(outcome, '')}")
            answer = Text.assemble(said, " ", printable(evidence))
            parts += ["", Text(printable(claim), "bold"), Padding.indent(answer, 2)]
        return Group(*parts, "")


def _picture(figure: Figure) -> Picture:
    png = io.BytesIO()
    figure.savefig(png, format="png", dpi=DOTS_PER_INCH)
    return Picture(png.getvalue(), figure.get_suptitle())


def _plain(text: RenderableType) -> str:
    file = io.StringIO()
    Console(file=file, width=TEXT_WIDTH, color_system=None).print(text)
    return "".join(f"{line.rstrip()}\n" for line in file.getvalue().splitlines())


def _rendered(frame: pd.DataFrame) -> Table:
    table = Table(box=box.SIMPLE_HEAD, header_style="dim", border_style="dim", pad_edge=False)
    table.collapse_padding = True
    for name, kind in frame.dtypes.items():
        numeric = kind.kind in "if"
        table.add_column(str(name), justify="right" if numeric else "left", overflow="fold")
    for row in frame.itertuples(index=False):
        table.add_row(*(Text(cell(value)) for value in row))
    return table


def comparison_table(comparisons: Mapping[Pair, Comparison]) -> pd.DataFrame:
    """A row for each comparison, as `HOW_COMPARED` explains it."""
    rows = [(*pair, *each.gain, each.wins, each.p) for pair, each in comparisons.items()]
    table = pd.DataFrame(rows, columns=["variant", "against", "gain", "from", "to", "wins", "p"])
    table.loc[table["to"] == math.inf, ["from", "to"]] = math.nan  # too few runs for an interval
    return table
