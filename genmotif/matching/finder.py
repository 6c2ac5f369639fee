"""The best matches of a shape in the whole series."""

import math
from functools import cached_property
from typing import NamedTuple

import numpy as np

from genmotif.jit.arrays import Floats, Singles
from genmotif.jit.compiled import kernel
from genmotif.matching.fit import fit
from genmotif.matching.pyramid import (
    MIN_TAPS,
    Scale,
    coarsest_level,
    new_scale,
    place_of,
    window_count,
)
from genmotif.matching.scan import BLOCK, Scanner, is_dip, new_scanner, scan, set_query
from genmotif.model.segments import Segments, put, segment, some_of, vacant_segments
from genmotif.shapes.distances import Metric, distance
from genmotif.shapes.extraction import extract, moments
from genmotif.shapes.space import Space

_RUNG = 1.05  # the ratio of one length that is scanned for to the next
_RUNGS = 8  # to either side of the motif's own length
_CELLS = 8  # to a segment
_LARGE = 500_000  # values


class Cells(NamedTuple):
    """For each short stretch of the series, the best rough match whose middle lies in it."""

    places: Segments
    costs: Singles
    size: int


class MatchFinder:
    """Finds and measures the matches of shapes in one series."""

    def __init__(self, space: Space, metric: Metric) -> None:
        self.space, self._metric = space, metric

    @cached_property
    def _scanner(self) -> Scanner:
        return new_scanner(self.space)

    def rough_matches(self, shape: Floats, length: int) -> Segments:
        """Each place about `length` long that is more like `shape` than its neighbours.

        The most like come first.
        """
        space, size = self.space, max(1, length // _CELLS)
        samples = space.values.shape[1]
        count = samples // size + 1
        cells = Cells(vacant_segments(count), np.full(count, math.inf, np.float32), size)
        for scale in self._scales(length):
            _scan_series(space, self._scanner, shape, scale, cells)
        best = np.isfinite(cells.costs)
        for apart in range(1, _CELLS // 2):
            later_wins = cells.costs[apart:] < cells.costs[:-apart]
            best[:-apart] &= ~later_wins
            best[apart:] &= later_wins
        dips = np.flatnonzero(best)
        return some_of(cells.places, dips[np.argsort(cells.costs[dips], kind="stable")])

    def _scales(self, length: int) -> list[Scale]:
        """A ladder of lengths. In a large series, it has half the rungs and half the resolution."""
        space, large = self.space, self.space.values.size > _LARGE
        rungs = length * _RUNG ** np.arange(-_RUNGS, _RUNGS + 1, 2 if large else 1)
        lengths = rungs.round().clip(space.min_length, min(space.max_length, space.values.shape[1]))
        return [
            new_scale(rung, max(0, coarsest_level(rung) - (not large)))
            for rung in sorted(set(map(int, lengths)))
        ]

    def fit(self, shape: Floats, places: Segments, taken: Segments) -> Floats:
        """Move `places` to where they fit `shape`, clear of `taken`, and return their distances.

        One that finds no free place is infinitely far.
        """
        step = max(1, int(places.lengths.max(initial=0)) // MIN_TAPS)
        return self._measure(shape, places, taken, step)

    def distances(self, shape: Floats, places: Segments) -> Floats:
        """The distance from `shape` to each of `places`, as they are."""
        return self._measure(shape, places, places, step=0)

    def sizes(self, places: Segments) -> Floats:
        """The standard deviation of each of `places`, over all channels."""
        sizes = np.empty(len(places.starts))
        _sizes(self.space, places, sizes)
        return sizes

    def _measure(self, shape: Floats, places: Segments, taken: Segments, step: int) -> Floats:
        distances = np.empty(len(places.starts))
        shapes = shape, np.empty_like(shape)
        _measure(self.space, self._metric, taken, shapes, places, step, distances)
        return distances


@kernel
def _scan_series(space: Space, scanner: Scanner, shape: Floats, scale: Scale, cells: Cells) -> None:
    samples = space.values.shape[1]
    windows = window_count(scale, samples)
    set_query(scanner, shape, scale.taps)
    for block in range(0, windows, BLOCK):
        costs = scanner.costs[: min(BLOCK, windows - block)]
        scan(scanner, scale, block, costs)
        for i in range(len(costs)):
            if is_dip(costs, i):
                start, length = place_of(scale, block + i, samples)
                cell = (start + length // 2) // cells.size
                if costs[i] < cells.costs[cell]:
                    cells.costs[cell] = costs[i]
                    put(cells.places, cell, (start, length))


@kernel
def _measure(
    space: Space,
    metric: Metric,
    taken: Segments,
    shapes: tuple[Floats, Floats],
    places: Segments,
    step: int,
    distances: Floats,
) -> None:
    target, shape = shapes
    for i in range(len(distances)):
        if step > 0:
            put(places, i, fit(space, taken, target, segment(places, i), step, shape))
        distances[i] = math.inf
        if places.lengths[i] > 0:
            extract(space, segment(places, i), shape)
            distances[i] = distance(metric, target, shape)


@kernel
def _sizes(space: Space, places: Segments, sizes: Floats) -> None:
    for i in range(len(sizes)):
        start, length = segment(places, i)
        variance = 0.0
        for channel in range(len(space.values)):
            variance += moments(space.values[channel, start : start + length])[1]
        sizes[i] = math.sqrt(variance / len(space.values))
