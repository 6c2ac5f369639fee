"""The series at full resolution, at half, at a quarter and so on, for quick rough matching."""

import math
from typing import NamedTuple

import numpy as np

from genmotif.jit.arrays import Floats, Longs, Singles
from genmotif.jit.compiled import kernel, subroutine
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
    pyramid = Pyramid(steps, heights, offsets, *_origin_and_unit(space))
    _fill(space, pyramid, np.empty(samples // 2))
    return pyramid


@kernel
def _fill(space: Space, pyramid: Pyramid, halves: Floats) -> None:
    """`halves` is room for the points of the next level."""
    for channel in range(len(space.values)):
        _fill_level(space, pyramid, (channel, 0), space.values[channel], halves)
        for level in range(1, len(pyramid.offsets) - 1):
            points = halves[: space.values.shape[1] >> level]
            _fill_level(space, pyramid, (channel, level), points, halves)


@subroutine
def _fill_level(
    space: Space, pyramid: Pyramid, row: tuple[int, int], points: Floats, halves: Floats
) -> None:
    """A step that overflows single precision matches nothing, which is right."""
    channel, level = row
    first, end = pyramid.offsets[level], pyramid.offsets[level + 1]
    steps, heights = pyramid.steps[channel, first:end], pyramid.heights[channel, first:end]
    origin, scale = pyramid.origin[channel], 1 / pyramid.unit[channel]
    for i in range(len(steps) - 1):
        steps[i] = (points[i + 1] - points[i]) * scale
    for i in range(len(heights)):
        heights[i] = (points[i] - origin) * scale
    if len(steps) > 0:
        steps[-1] = math.nan
        for stretch in range(len(space.stretches)):
            steps[min((space.stretches[stretch, 1] - 1) >> level, len(steps) - 1)] = math.nan
    for i in range(len(points) // 2):
        halves[i] = (points[2 * i] + points[2 * i + 1]) / 2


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
