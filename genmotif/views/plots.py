"""A result as a matplotlib figure."""

import os
from collections.abc import Sequence

from matplotlib.figure import Figure

from genmotif.result import Result


def plot(
    result: Result,
    path: str | os.PathLike[str] | None,
    motifs: Sequence[int] | None,
    channels: Sequence[str | int] | None,
) -> Figure:
    """See `Result.plot`."""
    shown = result.motifs[:12]
    figure = Figure(figsize=(10, 1.5 * len(shown)), layout="constrained")
    for axes, motif in zip(figure.subplots(len(shown), squeeze=False).flat, shown, strict=True):
        for start, length in motif.segments:
            axes.plot(result.series.values[start : start + length, 0])
    if path is not None:
        figure.savefig(path)
    return figure
