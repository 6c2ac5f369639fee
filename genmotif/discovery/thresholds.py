"""Occurrences by distance alone: under a threshold that is given, or that a stored motif has."""

import math
from bisect import bisect_left, insort
from collections.abc import Iterable, Sequence
from dataclasses import replace
from heapq import heapify, heappop, heappush
from typing import NamedTuple

import numpy as np

from genmotif.jit.arrays import Floats
from genmotif.matching.finder import MatchFinder
from genmotif.model.motif import Motif, Occurrence, Segment
from genmotif.model.segments import Segments, as_segments, some_of
from genmotif.model.series import Series
from genmotif.model.task import Task
from genmotif.shapes.distances import Dissimilarity
from genmotif.shapes.space import new_space

_FAINT = 0.7  # a place is faint below this share of the size of a motif's best ones
_FIRST_BATCH = 32
_WORTH_MORE = 0.05  # the share of a batch that must be near enough for another to be fitted
_BRUSHED = 0.7  # the share of a claim that must be free for it to be fitted again


class Pattern(NamedTuple):
    """A motif's centre as kernels take it, and the usual length of its supports."""

    shape: Floats
    length: int


def candidates(
    finder: MatchFinder, pattern: Pattern, taken: Segments, reach: float
) -> list[Occurrence]:
    """The matches of `pattern` within `reach` that are clear of `taken`, the nearest first.

    Rough matches are fitted in growing batches, until a batch brings next to nothing.
    """
    rough = finder.rough_matches(*pattern)
    found: list[Occurrence] = []
    first, size = 0, _FIRST_BATCH + len(taken.starts)
    while first < len(rough.starts):
        batch = some_of(rough, slice(first, first + size))
        distances = finder.fit(pattern.shape, batch, taken)
        near = np.flatnonzero(distances <= reach)
        columns = batch.starts[near], batch.lengths[near], distances[near]
        found += map(Occurrence, *(column.tolist() for column in columns))
        if len(near) <= _WORTH_MORE * np.isfinite(distances).sum():
            break
        first, size = first + size, max(_FIRST_BATCH, (first + size) // 2)
    return sorted(found, key=lambda place: place.distance)


def allot(
    finder: MatchFinder,
    patterns: Sequence[Pattern],
    claims: Sequence[Iterable[Occurrence]],
    thresholds: Sequence[float],
    supports: Iterable[Segment],
) -> list[list[Occurrence]]:
    """Give each place to the motif that is nearest to it, among those that claim it.

    A claim that only brushes a nearer one is fitted again beside it, which keeps patterns that
    follow one another without a pause.
    """
    queue = [(c.distance, motif, c) for motif, some in enumerate(claims) for c in some]
    heapify(queue)
    taken = Occupancy(supports, finder.space.max_length, finder.space.overlap)
    allotted: list[list[Occurrence]] = [[] for _ in patterns]
    while queue:
        distance, motif, claim = heappop(queue)
        if distance > thresholds[motif]:
            continue
        room = taken.room_for(claim)
        if room == claim[:2]:
            taken.add(room)
            allotted[motif].append(claim)
        elif room.length >= _BRUSHED * claim.length:
            length = max(room.length, finder.space.min_length)
            early = room.start == claim.start  # it was cut at its end, so it grows at its start
            place = as_segments([(room.start - early * (length - room.length), length)])
            (distance,) = finder.fit(patterns[motif].shape, place, as_segments(taken.near(claim)))
            moved = Occurrence(int(place.starts[0]), int(place.lengths[0]), float(distance))
            if taken.room_for(moved) == moved[:2]:
                heappush(queue, (moved.distance, motif, moved))
    return allotted


class Occupancy:
    """The segments that are taken, in order of start."""

    def __init__(self, segments: Iterable[Segment], longest: int, tolerance: float) -> None:
        self._segments, self._longest, self._tolerance = sorted(segments), longest, tolerance

    def add(self, segment: Segment) -> None:
        """Take a segment."""
        insort(self._segments, segment)

    def near(self, place: Occurrence) -> list[Segment]:
        """The segments that could touch `place`, even if it moved by its own length."""
        first = bisect_left(self._segments, (place.start - self._longest - place.length,))
        end = bisect_left(self._segments, (place.start + 2 * place.length,))
        return self._segments[first:end]

    def room_for(self, place: Occurrence) -> Segment:
        """What is left of `place` when the segments that it overlaps are cut from its ends."""
        first, end = place.start, place.start + place.length
        for start, length in self.near(place):
            shared = min(place.start + place.length, start + length) - max(place.start, start)
            if shared > self._tolerance * min(length, place.length):
                if 2 * start + length < 2 * place.start + place.length:
                    first = max(first, start + length)
                else:
                    end = min(end, start)
        return Segment(first, end - first)


def extend(
    finder: MatchFinder,
    motifs: Sequence[Motif],
    claims: Sequence[Sequence[Occurrence]],
    supports: Iterable[Segment],
) -> list[Motif]:
    """Add to each motif's occurrences the claims that are near enough, and that it wins."""
    upheld = []
    for motif, some in zip(motifs, claims, strict=True):
        near = [claim for claim in some if claim.distance <= motif.threshold]
        large = finder.sizes(as_segments(near)) >= motif.faint_size
        upheld.append(
            [
                c
                for c, ok in zip(near, large, strict=True)
                if ok or c.distance <= motif.faint_threshold
            ]
        )
    thresholds = [motif.threshold for motif in motifs]
    allotted = allot(finder, [_pattern(motif) for motif in motifs], upheld, thresholds, supports)
    return [
        replace(motif, occurrences=tuple(sorted([*motif.occurrences, *places])))
        for motif, places in zip(motifs, allotted, strict=True)
    ]


def within_thresholds(
    motifs: Sequence[Motif], task: Task, series: Series, taken: Sequence[Segment] = ()
) -> list[Motif]:
    """Add the occurrences that are clear of `taken` to motifs that span all of `series`."""
    space, dissimilarity = new_space(series, task), Dissimilarity(task, len(series.channels))
    if not len(space.slots):
        return list(motifs)
    finder = MatchFinder(space, dissimilarity.metric)
    claims = [candidates(finder, _pattern(m), as_segments(taken), m.threshold) for m in motifs]
    motifs = [_to_scale(finder, *pair) for pair in zip(motifs, claims, strict=True)]
    motifs = extend(finder, motifs, claims, taken)
    dissimilarity.raise_failure()
    return motifs


def _to_scale(finder: MatchFinder, motif: Motif, claims: Sequence[Occurrence]) -> Motif:
    """Where a motif is larger than it was, so is chance, and more places count as faint."""
    best = [c for c in claims[: len(motif.segments)] if c.distance <= motif.faint_threshold]
    if not (best and motif.faint_size):
        return motif
    size = _FAINT * float(np.median(finder.sizes(as_segments(best))))
    return replace(motif, faint_size=max(motif.faint_size, size))


def _pattern(motif: Motif) -> Pattern:
    return Pattern(motif.shape.T.flatten(), usual_length(motif.segments))


def usual_length(segments: Sequence[Segment]) -> int:
    """The mean length of some segments."""
    return round(math.fsum(segment.length for segment in segments) / len(segments))
