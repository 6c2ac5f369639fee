"""The geometry of the pictures that pages hold as SVG."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from genmotif.jit.arrays import Floats
from genmotif.model.durations import format_duration
from genmotif.model.findings import Findings, Point
from genmotif.model.motif import Motif
from genmotif.views import drawing
from genmotif.views.text import brief, rounded

HEIGHT = 200  # of a motif's picture, in its own units
STRIP_CELLS = 400
MOST_TICKS = 7


class Picture(NamedTuple):
    """One channel of a motif, as paths in a box of `width` by `HEIGHT`."""

    supports: list[str]
    centre: str
    width: int
    levels: str  # from the bottom of the box to its top
    channel: int
    is_spanned: bool


class Tick(NamedTuple):
    """A label on an axis, at a percentage of its length."""

    percent: float
    label: str


class Chart(NamedTuple):
    """A path in a box of 100 by 100, and its axes."""

    path: str
    across: list[Tick]
    down: list[Tick]


def pictures(found: Findings, motif: Motif, channels: list[int], points: int) -> list[Picture]:
    """A motif with its supports overlaid, channel by channel."""
    curves = drawing.overlay(found, motif, channels, points)
    (supports, centre), (lows, highs) = curves.fitted(), curves.bounds()
    own = found.channels_of(motif)
    return [
        Picture(
            supports=[_path(curve) for curve in supports[:, :, i]],
            centre=_path(centre[:, i]),
            width=len(centre) - 1,
            levels=" to ".join(rounded(end, (high - low) / 100) for end in (low, high)),
            channel=channels[i],
            is_spanned=channels[i] in own,
        )
        for i, (low, high) in enumerate(zip(lows, highs, strict=True))
    ]


def _path(curve: Floats) -> str:
    y = np.rint((1 - curve) * HEIGHT).astype(int)
    return f"M0 {y[0]}l1 " + " 1 ".join(map(str, np.diff(y).tolist()))


def strip(motif: Motif, samples: int) -> str:
    """A horizontal path over the parts of the series in which a motif occurs."""
    spans = drawing.covered_spans(motif, samples, STRIP_CELLS)
    return "".join(f"M{start} 0H{end}" for start, end in spans)


def convergence(trajectory: Sequence[Point]) -> Chart | None:
    """The best fitness against time as a staircase, on log scales where the values allow."""
    points = [point for point in trajectory if math.isfinite(point.fitness) and point.seconds > 0]
    if len(points) < 2:
        return None
    x, times = _axis([point.seconds for point in points])
    y, levels = _axis([point.fitness for point in points])
    steps = (f"H{a:.2f}V{100 - b:.2f}" for a, b in zip(x[1:], y[1:], strict=True))
    return Chart(
        path=f"M{x[0]:.2f} {100 - y[0]:.2f}{''.join(steps)}",
        across=[Tick(percent, format_duration(value)) for percent, value in times],
        down=[Tick(100 - percent, brief(value)) for percent, value in levels],
    )


def _axis(values: list[float]) -> tuple[list[float], list[tuple[float, float]]]:
    """Each value as a percentage of the axis, and the percentage and value of each tick."""
    low, high = min(values), max(values)
    ticks = _round_numbers(low, high) if low > 0 else []
    ticks = ticks if len(ticks) > 1 else sorted({low, high})
    scaled = np.log([*values, *ticks]) if low > 0 else np.array([*values, *ticks])
    percents = (2 + 96 * drawing.to_unit(scaled, scaled.min(), scaled.max())).round(2).tolist()
    return percents[: len(values)], list(zip(percents[len(values) :], ticks, strict=True))


def _round_numbers(low: float, high: float) -> list[float]:
    powers = range(math.floor(math.log10(low)), math.floor(math.log10(high)) + 1)
    for factors in ((1, 2, 5), (1,)):
        numbers = (factor * 10.0**power for power in powers for factor in factors)
        inside = [number for number in numbers if low <= number <= high]
        if len(inside) <= MOST_TICKS:
            break
    return inside[:: (len(inside) - 1) // MOST_TICKS + 1 or 1]
