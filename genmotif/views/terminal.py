"""The motifs as a table of text, with a sketch of each."""

import io

import numpy as np
from rich import box
from rich.console import Console, Group
from rich.table import Table
from rich.text import Text

from genmotif.arrays import Floats
from genmotif.result import Result
from genmotif.views import wording

BLOCKS = "▁▂▃▄▅▆▇█"
ASCII_BLOCKS = "_.-~^"
SKETCH_WIDTH = 24


def sketch(curve: Floats, width: int, levels: str = BLOCKS) -> str:
    """A curve as `width` characters."""
    fine = np.interp(np.linspace(0, 1, 8 * width), np.linspace(0, 1, len(curve)), curve)
    means = np.nan_to_num(fine.reshape(width, -1).mean(axis=1))
    heights = (means - means.min()) / (np.ptp(means) or 1)
    return "".join(levels[round(height * (len(levels) - 1))] for height in heights)


def motif_table(result: Result, console: Console) -> Group:
    """The table of motifs, fitted to `console`."""
    levels = ASCII_BLOCKS if console.options.ascii_only else BLOCKS
    table = Table(box=box.SIMPLE_HEAD, header_style="dim", border_style="dim", pad_edge=False)
    table.add_column("Motif", justify="right")
    table.add_column("Shape", no_wrap=True)
    for name in ("Count", "Length", "Scatter"):
        table.add_column(name, justify="right")
    for number, motif in enumerate(result.motifs):
        table.add_row(
            str(number),
            sketch(motif.shape[:, 0], SKETCH_WIDTH, levels),
            str(len(motif.occurrences)),
            wording.span(*wording.lengths_of(motif)),
            f"{motif.scatter:.3g}",
        )
    return Group(Text(wording.headline(result), "bold"), table, Text(wording.effort(result), "dim"))


def as_text(result: Result) -> str:
    """The table without colours."""
    text = io.StringIO()
    console = Console(file=text, width=100, color_system=None, force_jupyter=False)
    console.print(motif_table(result, console))
    return "\n".join(line.rstrip() for line in text.getvalue().splitlines())
