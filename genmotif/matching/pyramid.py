"""The series at full resolution, at half, at a quarter and so on, for quick rough matching."""

from typing import NamedTuple

import numpy as np

from genmotif.jit.arrays import Floats, Longs, Singles
from genmotif.jit.compiled import subroutine
from genmotif.shapes.space import Space

MIN_TAPS = 16
_SAMPLE = 4096


class Pyramid(NamedTuple):
    """Level j holds the means of each 2^j samples. The levels lie one after the other.

    Single precision doubles the speed of a scan. Keeping steps, not values, spares it the digits
    that a high level would take.
    """

    steps: Singles  # (channels, points): from each point to the next; NaN across a gap
    heights: Singles  # the points themselves; left empty when normalising
    offsets: Longs  # where each level begins, and where the last ends
    origin: Floats  # of each channel: a point is (value - origin) / unit
    unit: Floats


def new_pyramid(space: Space) -> Pyramid:
    """Build as many levels as the longest segments need."""
    channels, samples = space.values.shape
    depth = max(1, (space.max_length // MIN_TAPS).bit_length())
    offsets = np.cumsum([0, *(samples >> level for level in range(depth))], dtype=np.int64)
    steps = np.empty((channels, offsets[-1]), np.float32)
    heights = np.empty((channels, 0 if space.normalize else offsets[-1]), np.float32)
    origin, unit = _origin_and_unit(space)
    for channel, values in enumerate(space.values):
        points = values - origin[channel]
        points /= unit[channel]
        for level in range(depth):
            first, end = offsets[level : level + 2]
            with np.errstate(over="ignore"):  # an infinite step matches nothing, which is right
                np.subtract(points[1:], points[:-1], out=steps[channel, first:end][:-1])
                if not space.normalize:
                    heights[channel, first:end] = points
            last_points = np.minimum((space.stretches[:, 1] - 1) >> level, end - first - 1)
            steps[channel, first + last_points] = steps[channel, end - 1] = np.nan
            points = points[:-1:2] + points[1::2]
            points /= 2
    return Pyramid(steps, heights, offsets, origin, unit)


def _origin_and_unit(space: Space) -> tuple[Floats, Floats]:
    """A typical value and a typical change of each channel, which single precision can hold."""
    starts = space.slots[:: 1 + len(space.slots) // _SAMPLE]
    firsts = space.values[:, starts]
    changes = np.abs(space.values[:, starts + space.min_length // 2] - firsts)
    unit = np.array([np.median(row[row > 0]) if row.any() else 0.0 for row in changes])
    if not space.normalize:
        unit[:] = unit.max()  # channels must keep their weights
    return np.median(firsts, axis=1), np.where(unit > 0, unit, 1.0)


class Scale(NamedTuple):
    """How to look for segments of one length: as windows of `taps` points of a level."""

    length: int
    level: int
    taps: int


@subroutine
def new_scale(length: int, level: int) -> Scale:
    """The scale for `length` at `level`."""
    return Scale(length, level, round(length / (1 << level)))


@subroutine
def window_count(scale: Scale, samples: int) -> int:
    """How many windows a series has."""
    return (samples >> scale.level) - scale.taps + 1


@subroutine
def place_of(scale: Scale, window: int, samples: int) -> tuple[int, int]:
    """The segment that has the same middle as a window."""
    start = (window << scale.level) + ((scale.taps << scale.level) - scale.length) // 2
    return max(0, min(samples - scale.length, start)), scale.length


@subroutine
def coarsest_level(length: int) -> int:
    """The highest level at which a segment still has `MIN_TAPS` points."""
    level = 0
    while length >> (level + 1) >= MIN_TAPS:
        level += 1
    return level
