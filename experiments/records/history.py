"""The course of a run on islands, as three tables beside its result."""

import csv
import io
import math
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from genmotif.model import Point
from genmotif.storage import Document
from islands import Diversity, History, Migration, Run

FILES = ISLANDS, DIVERSITY, MIGRATIONS = "islands.csv", "diversity.csv", "migrations.csv"


def tables_of(run: Run) -> dict[str, str]:
    """The text of each table, by file name. A lone island has none."""
    if run.islands.count == 1:
        return {}
    curves = enumerate(run.history.trajectories)
    points = ((island, *point) for island, curve in curves for point in curve)
    return {
        ISLANDS: _table(("island", *Point._fields), points),
        DIVERSITY: _table(Diversity._fields, run.history.diversity),
        MIGRATIONS: _table(Migration._fields, run.migrations),
    }


def _table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([header, *rows])
    return text.getvalue()


def read_history(folder: Path, document: Document) -> History:
    """The history of the result `document`, whose tables are in `folder`."""
    overall = [
        Point(p["seconds"], p["evaluations"], math.inf if p["fitness"] is None else p["fitness"])
        for p in document["trajectory"]
    ]
    history = History(overall, [], [])
    for island, seconds, evaluations, fitness in _rows(folder / ISLANDS):
        while len(history.trajectories) <= island:
            history.trajectories.append([])
        history.trajectories[int(island)].append(Point(seconds, int(evaluations), fitness))
    for seconds, evaluations, value in _rows(folder / DIVERSITY):
        history.diversity.append(Diversity(seconds, int(evaluations), value))
    return history


def _rows(path: Path) -> Iterator[list[float]]:
    lines = path.read_text().splitlines()[1:] if path.exists() else []
    return ([float(cell) for cell in row] for row in csv.reader(lines))
