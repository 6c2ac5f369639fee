"""The search space: where in a series a segment may lie."""

from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from genmotif.jit.arrays import Floats, Longs
from genmotif.jit.compiled import kernel, subroutine
from genmotif.model.series import Series
from genmotif.model.task import Task

_WINDOWS, _WINDOW_VALUES = 400, 1_000_000


class Space(NamedTuple):
    """A series and the limits on its segments, in the form that kernels take."""

    values: Floats  # (channels, samples)
    stretches: Longs  # the [start, end) of each run of samples without a gap
    slots: Longs  # the starts of as many shortest segments as fit together
    min_length: int
    max_length: int
    overlap: float
    normalize: bool


def new_space(series: Series, task: Task) -> Space:
    """Lay out where the segments of `task` may lie in `series`."""
    stride = task.min_length - int(task.overlap * task.min_length)
    space = Space(
        values=series.values.T,
        stretches=np.array(series.stretches, dtype=np.int64, order="C"),
        slots=np.empty(len(series) // stride + 1, dtype=np.int64),
        min_length=task.min_length,
        max_length=task.max_length,
        overlap=float(task.overlap),
        normalize=bool(task.normalize),
    )
    return space._replace(slots=space.slots[: _pack(space, stride)])


def sample_windows(space: Space) -> Floats:
    """Segments from all over the series, as long as most can be, each less its first sample.

    Returns an array of (window, channel, sample).
    """
    count = max(8, min(_WINDOWS, _WINDOW_VALUES // (len(space.values) * space.max_length)))
    starts = space.slots[np.unique(np.linspace(0, len(space.slots) - 1, count).astype(int))]
    stretch = np.searchsorted(space.stretches[:, 0], starts, side="right") - 1
    room = space.stretches[stretch, 1] - starts
    length = int(min(space.max_length, np.median(room)))
    windows = sliding_window_view(space.values, length, axis=1)[:, starts[room >= length]]
    windows -= windows[..., :1].copy()
    return windows.transpose(1, 0, 2)


@kernel
def _pack(space: Space, stride: int) -> int:
    """Fill `space.slots` from the left, which fits the most, and return their number."""
    count = 0
    for stretch in range(len(space.stretches)):
        start, end = space.stretches[stretch, 0], space.stretches[stretch, 1]
        while start + space.min_length <= end:
            change = _first_change(space, start, end) if space.normalize else start
            if change == end:
                break
            start = max(start, change - space.min_length + 1)
            space.slots[count] = start
            count += 1
            start += stride
    return count


@subroutine
def _first_change(space: Space, start: int, end: int) -> int:
    """The first sample in [start, end) that differs from the one at `start`, or else `end`."""
    for sample in range(start + 1, end):
        for channel in range(len(space.values)):
            if space.values[channel, sample] != space.values[channel, start]:
                return sample
    return end


@subroutine
def stretch_at(space: Space, sample: int) -> tuple[int, int]:
    """The [start, end) of the last stretch that begins at or before `sample`, or the first."""
    low, high = 0, len(space.stretches)
    while high - low > 1:
        middle = (low + high) // 2
        if space.stretches[middle, 0] <= sample:
            low = middle
        else:
            high = middle
    return space.stretches[low, 0], space.stretches[low, 1]


@subroutine
def is_allowed(space: Space, place: tuple[int, int]) -> bool:
    """Whether a segment has a length in range, touches no gap, and can be normalised."""
    start, length = place
    first, last = stretch_at(space, start)
    end = start + length
    if not (space.min_length <= length <= space.max_length and first <= start and end <= last):
        return False
    return not space.normalize or _first_change(space, start, end) < end
