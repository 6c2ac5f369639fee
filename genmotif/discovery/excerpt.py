"""The part of a series on which motifs are chosen: all of it, unless it is long."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np

from genmotif.jit.arrays import Floats, Longs
from genmotif.matching.signal import Scaling, Signal
from genmotif.model.motif import Segment
from genmotif.model.series import Series
from genmotif.model.task import MIN_LENGTH, Task

Channels = tuple[int, ...]

# The lengths that are tried where none are given. A motif must fit three times.
SHORTEST, LONGEST = 12, 5_000
# These bound the work, and decide nothing in a series that is smaller.
_SAMPLES, _VALUES, _LENGTHS, _PIECES = 60_000, 1_000_000, 100, 8
_SIGNALS_KEPT = 8
STEPS = 100


class Excerpt:
    """Evenly spread pieces of a series, and those around some segments, joined by breaks.

    Attributes
    ----------
    lengths
        The least and the greatest length of an occurrence.
    least
        How many occurrences a motif must have.
    samples
        The length of the whole series.
    """

    def __init__(self, series: Series, task: Task, around: Iterable[Segment] = ()) -> None:
        self.task, self.samples = task, len(series)
        self.lengths = lengths_to_try(series, task)
        self.least = 2 if "support" in task.chosen else task.support
        self._pieces = _pieces(series, task, around)
        self.series = _joined(series, self._pieces)
        self.all = tuple(range(len(series.channels)))
        self._scaling = _scaling(self.series.values, self.lengths, task.normalize)
        self.signal = lru_cache(_SIGNALS_KEPT)(self._new_signal)
        self.whole = self._new_signal(self.all)

    def signal_of(self, channels: Channels) -> Signal:
        """Some of the channels, ready to be scanned."""
        return self.whole if channels == self.all else self.signal(channels)

    def places_of(self, segments: Sequence[Segment]) -> Floats:
        """Where some of the segments that the excerpt was made around lie in it."""
        starts, lengths = np.array(sorted(segments), float).T
        piece = np.searchsorted(self._pieces[:, 0], starts, side="right") - 1
        ends = np.diff(self._pieces).cumsum()
        starts += ends[piece] - self._pieces[piece, 1]
        return np.column_stack([starts, starts + lengths, np.zeros(len(starts))])

    def _new_signal(self, channels: Channels) -> Signal:
        scaling = Scaling._make(column[list(channels)] for column in self._scaling)
        return Signal(with_channels(self.series, channels), scaling, self.task)


def lengths_to_try(series: Series, task: Task) -> tuple[float, float]:
    """The range of the task, or all that the series has room for if that is left open."""
    if task.index != "distinct" or "length" not in task.chosen:
        return float(task.min_length), float(task.max_length)
    longest = max(MIN_LENGTH, min(LONGEST, len(series) // 3, np.diff(series.stretches).max()))
    return float(max(MIN_LENGTH, min(SHORTEST, longest // 2))), float(longest)


def with_channels(series: Series, channels: Sequence[int]) -> Series:
    """Some channels of a series, which then has only their gaps."""
    if len(channels) == len(series.channels):
        return series
    names = tuple(series.channels[channel] for channel in channels)
    return replace(series, values=series.values[:, list(channels)], channels=names, filled=None)


def _pieces(series: Series, task: Task, around: Iterable[Segment]) -> Longs:
    """The [start, end) of each piece, in order."""
    room = max(min(_SAMPLES, _VALUES // len(series.channels)), _LENGTHS * task.max_length)
    if len(series) <= room:
        return np.array([[0, len(series)]])
    size = room // _PIECES
    spans = [(int(at), int(at) + size) for at in np.linspace(0, len(series) - size, _PIECES)]
    spans += [(start - 2 * length, start + 3 * length) for start, length in around]
    starts, ends = np.array(sorted(spans)).clip(0, len(series)).T
    ends = np.maximum.accumulate(ends)
    apart = starts[1:] > ends[:-1]
    return np.column_stack([starts[np.append(True, apart)], ends[np.append(apart, True)]])


def _joined(series: Series, pieces: Longs) -> Series:
    positions = np.concatenate([np.arange(start, end) for start, end in pieces])
    broken = (np.diff(positions) > 1) | np.isin(positions[1:], series.breaks)
    breaks = tuple((np.flatnonzero(broken) + 1).tolist())
    return Series(series.values[positions], series.channels, breaks=breaks)


def _scaling(values: Floats, lengths: tuple[float, float], normalize: bool) -> Scaling:
    """Make the channels change alike, if normalising."""
    lag = math.ceil(math.sqrt(lengths[0] * lengths[1]) / 4)
    origins, units, steps = np.zeros(values.shape[1]), np.zeros(values.shape[1]), []
    for i, channel in enumerate(values.T):
        if len(present := channel[~np.isnan(channel)]):
            origins[i], units[i] = np.median(present), _typical(channel[lag:] - channel[:-lag])
        each = usual_steps(present)
        steps.append((each.min(), each.max()) if len(each) else (0.0, 0.0))
    if not normalize:
        units[:] = units.max()
    return Scaling(np.where(units > 0, units, 1.0), origins, np.array(steps))


def usual_steps(channel: Floats) -> Floats:
    """The median change from one sample to the next, in each run of `STEPS` changes."""
    changes = np.abs(np.diff(channel))
    return np.median(changes[: len(changes) // STEPS * STEPS].reshape(-1, STEPS), axis=1)


def _typical(changes: Floats) -> float:
    """The root mean square, with a hundredth cut down to the rest, such as a jump of the level."""
    sizes = np.abs(changes[~np.isnan(changes)])
    if not sizes.any():
        return 0.0
    most = np.quantile(sizes[sizes > 0], 0.99)
    return float(most * np.sqrt(np.mean(np.minimum(sizes / most, 1) ** 2)))
