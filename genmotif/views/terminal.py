"""The motifs as a table of text, with a sketch of each."""

import io
from typing import Literal, NamedTuple

import numpy as np
from rich.cells import cell_len
from rich.console import Console, Group, RenderableType
from rich.table import Table
from rich.text import Text

from genmotif.jit.arrays import Floats
from genmotif.model.findings import Findings
from genmotif.views import drawing, wording
from genmotif.views.text import brief, shortened

BLOCKS = "▁▂▃▄▅▆▇█"
ASCII_BLOCKS = "_.-~^"
SKETCH_WIDTH, NAMES_WIDTH = 20, 28
GUTTER = 2
DROPPED_WHEN_NARROW = ("Scatter", "Duration", "Best at", "Length", "Filled")


class Column(NamedTuple):
    """A heading, and a cell for each motif."""

    heading: str
    cells: list[str]
    justify: Literal["left", "right"] = "right"

    @property
    def width(self) -> int:
        """The room that the column takes."""
        return max(map(cell_len, [self.heading, *self.cells])) + GUTTER


def sketch(curve: Floats, levels: str) -> str:
    """A curve of shape (points, 1) as characters, `levels` being those from low to high."""
    means = drawing.stretch(curve, 8 * SKETCH_WIDTH).reshape(SKETCH_WIDTH, -1).mean(axis=1)
    heights = np.nan_to_num(drawing.to_unit(means, means.min(), means.max()))
    return "".join(levels[round(height * (len(levels) - 1))] for height in heights)


def _columns(found: Findings, numbers: list[int], levels: str) -> list[Column]:
    motifs, series = [found.motifs[number] for number in numbers], found.series
    channels = drawing.sketched_channels(found, numbers)
    sketches = [
        sketch(motif.shape[:, [at]], levels) for motif, at in zip(motifs, channels, strict=True)
    ]
    spans = [shortened(wording.channel_names(found, motif), NAMES_WIDTH) for motif in motifs]
    columns = [
        Column("Motif", list(map(str, numbers))),
        Column(shortened(wording.shape_heading(series, channels), SKETCH_WIDTH), sketches, "left"),
        Column("Channels", [names or "all" for names in spans] if any(spans) else [], "left"),
        Column("Found", [f"{len(motif.occurrences):,}" for motif in motifs]),
        Column("Length", [wording.length_range(motif) for motif in motifs]),
        Column("Duration", [wording.duration(motif, series) for motif in motifs]),
        Column("Filled", [wording.filled(found, motif) for motif in motifs]),
        Column("Scatter", [brief(motif.scatter) for motif in motifs]),
        Column("Best at", [wording.best_start(motif, series) for motif in motifs]),
        Column("", ["chance" if motif.chance else "" for motif in motifs], "left"),
    ]
    return [column for column in columns if any(column.cells)]


def motif_table(found: Findings, console: Console) -> Group:
    """The table of the motifs that are not spare, and a few lines round it."""
    numbers = drawing.real_motifs(found)
    parts: list[RenderableType] = [Text(wording.headline(found), "bold")]
    if numbers:
        parts += ["", _table(found, numbers, console)]
    remarks = []
    if any(found.motifs[number].chance for number in numbers):
        remarks.append("A motif marked chance is no better than what chance gives in this series.")
    if spares := wording.spares(found):
        remarks.append(f"Not shown: {spares}. The report and the JSON have all.")
    if footer := "\n".join(filter(None, [*remarks, wording.effort(found)])):
        parts += ["", Text(footer, "dim")]
    return Group(*parts)


def _table(found: Findings, numbers: list[int], console: Console) -> Table:
    """A row for each of these motifs, with as many columns as `console` has room for."""
    columns = _columns(found, numbers, ASCII_BLOCKS if console.options.ascii_only else BLOCKS)
    for heading in DROPPED_WHEN_NARROW:
        if sum(column.width for column in columns) - GUTTER > console.width:
            columns = [column for column in columns if column.heading != heading]
    table = Table(box=None, header_style="dim", pad_edge=False)
    for column in columns:
        table.add_column(Text(column.heading), justify=column.justify, no_wrap=True)
    for row, number in enumerate(numbers):
        cells = [Text(column.cells[row]) for column in columns]
        for cell in cells[:2]:
            cell.stylize(drawing.colour(number))
        table.add_row(*cells, style="dim" if found.motifs[number].chance else None)
    return table


def as_text(found: Findings) -> str:
    """The table without colours."""
    text = io.StringIO()
    console = Console(file=text, width=100, color_system=None, force_jupyter=False)
    console.print(motif_table(found, console))
    return "\n".join(line.rstrip() for line in text.getvalue().splitlines())
