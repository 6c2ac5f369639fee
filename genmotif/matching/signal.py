"""Some channels of a series, prepared for finding the places that resemble a profile."""

import math
from typing import NamedTuple

import numpy as np

from genmotif.jit.arrays import Floats
from genmotif.matching.alignment import align
from genmotif.matching.correlation import BLOCK, Minima, Windows, correlate, prepare, taps_of
from genmotif.matching.profiles import (
    CELLS,
    LEVEL_SCALE,
    Sums,
    Target,
    read_profiles,
    read_surroundings,
)
from genmotif.model.series import Series
from genmotif.model.task import Task

MOST_BEND = 0.1  # and twice that under DTW

_RUNG = 1.08  # the ratio of one length that is scanned to the next
_STRETCHES = 8  # to a length: each has one rough match at most
_MOST_KEPT = 30_000_000  # values, in the windows that are kept for the next scan


class Scaling(NamedTuple):
    """How the values of each channel enter a profile. See `Template`."""

    units: Floats
    origins: Floats
    steps: Floats


class Matches(NamedTuple):
    """The places that are more like a target than their neighbours, in order."""

    places: Floats
    misfits: Floats
    freedom: float  # 1 / the mean squared correlation of the target with all windows


class Signal:
    """Scans a series, or a part of one that begins at `offset`.

    Positions count from the start of the part. What is found at a place does not depend on where
    the part begins, since the windows lie on a grid through the start of the whole.
    """

    def __init__(self, series: Series, scaling: Scaling, task: Task, offset: int = 0) -> None:
        self.scaling, self._offset = scaling, offset
        self.values = _filled((series.values - scaling.origins) / scaling.units)
        totals = np.zeros((len(series) + 1, len(series.channels)))
        np.cumsum(self.values, axis=0, out=totals[1:])
        edges = np.concatenate([[0], series.stretches.ravel(), [len(series)]])
        ends = np.where(np.arange(len(edges) - 1) % 2, edges[1:], 0).repeat(np.diff(edges))
        most_bend = MOST_BEND * (2 if task.distance == "dtw" else 1)
        self.sums = Sums(
            totals, ends.astype(np.int32), LEVEL_SCALE * (not task.normalize), most_bend
        )
        self._windows: dict[float, Windows] = {}
        self._kept = 0

    def profiles(self, places: Floats) -> Floats:
        """An array of (place, CELLS + 1, channel)."""
        profiles = np.empty((len(places), CELLS + 1, self.values.shape[1]))
        read_profiles(self.sums, np.ascontiguousarray(places), profiles)
        return profiles

    def surroundings(self, places: Floats, side: int) -> Floats:
        """The plain cells of each place and `side` more to either side: (place, cell, channel)."""
        cells = np.empty((len(places), CELLS + 2 * side, self.values.shape[1]))
        read_surroundings(self.sums, np.ascontiguousarray(places), cells)
        return cells

    def scan(self, target: Target, lengths: tuple[float, float]) -> Matches:
        """Find rough matches on a ladder of lengths."""
        stretch = math.sqrt(lengths[0] * lengths[1]) / _STRETCHES
        count = int(len(self.values) / stretch) + 3
        first = -(self._offset % stretch)
        minima = Minima(first, stretch, np.ones(count), np.zeros((count, 3)), np.zeros(2))
        taps, room = taps_of(target, self.sums.level_scale), np.empty(BLOCK)
        for length in _ladder(*lengths):
            correlate(self._windows_of(length), target, taps, minima, room)
        misfits = np.concatenate([[1.0], minima.misfits, [1.0]])
        dips = (misfits[1:-1] < misfits[:-2]) & (misfits[1:-1] <= misfits[2:])
        explained, weights = minima.moments + 1e-9
        return Matches(minima.places[dips], minima.misfits[dips], float(weights / explained))

    def align(
        self, target: Target, places: Floats, lengths: tuple[float, float]
    ) -> tuple[Floats, Floats]:
        """The places near `places` that fit `target` best, and their misfits."""
        places, misfits = np.array(places, order="C"), np.empty(len(places))
        align(self.sums, target, lengths, places, misfits, np.empty_like(target.direction))
        return places, misfits

    def _windows_of(self, length: float) -> Windows:
        if windows := self._windows.get(length):
            return windows
        # A finer grid than that of the samples would add nothing.
        stride = 2 if length > 1.5 * CELLS else 1
        step, (samples, channels) = length / (CELLS * stride), self.values.shape
        first = max(0.0, math.ceil(self._offset / step) * step - self._offset)
        count = max(0, math.floor((samples - first - length) / step + 1e-6) + 1)
        cells = np.empty((channels, count + CELLS * stride))
        windows = Windows(length, first, stride, cells, np.zeros(count), np.zeros(count))
        prepare(self.sums, windows, np.empty(max(BLOCK, channels)))
        self._kept += cells.size + 2 * count
        if self._kept < _MOST_KEPT:
            self._windows[length] = windows
        return windows


def _ladder(shortest: float, longest: float) -> list[float]:
    """The rungs in a range. All ranges have the same ones, so that scans share their windows."""
    low, high = (math.log(end, _RUNG) for end in (shortest, longest))
    rungs = [_RUNG**rung for rung in range(math.ceil(low), math.floor(high) + 1)]
    return rungs or [math.sqrt(shortest * longest)]


def _filled(values: Floats) -> Floats:
    """Give a missing value the nearest one, for the cells at the edge of a gap that reach it."""
    for channel in values.T:
        missing = np.isnan(channel)
        if missing.all():
            channel[:] = 0.0
        elif missing.any():
            present = np.flatnonzero(~missing)
            nearest = np.interp(np.flatnonzero(missing), present, np.arange(len(present)))
            channel[missing] = channel[present[(nearest + 0.5).astype(int)]]
    return values
