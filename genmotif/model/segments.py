"""Sets of segments: those of a solution, of one motif, or of a shortlist."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from genmotif.jit.arrays import Integers, Longs
from genmotif.jit.compiled import inline, subroutine
from genmotif.jit.memory import copy
from genmotif.model.solution import Solution


class Segments(NamedTuple):
    """Places in a series. One of length 0 is vacant."""

    starts: Integers
    lengths: Integers


def vacant_segments(count: int) -> Segments:
    """Room for `count` segments."""
    return Segments(np.zeros(count, np.int32), np.zeros(count, np.int32))


def as_segments(places: Iterable[Sequence[float]]) -> Segments:
    """The segments of tuples that begin with a start and a length."""
    pairs = np.array([place[:2] for place in places], np.int32).reshape(-1, 2)
    return Segments(pairs[:, 0].copy(), pairs[:, 1].copy())


def some_of(segments: Segments, which: slice | Longs) -> Segments:
    """A copy of some of the segments."""
    return Segments(segments.starts[which].copy(), segments.lengths[which].copy())


@inline
def segments_of(solution: Solution) -> Segments:
    """A view of all the segments of a solution."""
    return Segments(solution.starts, solution.lengths)


@inline
def motif_of(segments: Segments, motif: int, support: int) -> Segments:
    """A view of the supports of one motif, among segments that are in order of indicator."""
    first, end = motif * support, (motif + 1) * support
    return Segments(segments.starts[first:end], segments.lengths[first:end])


@inline
def segment(segments: Segments, i: int) -> tuple[int, int]:
    """The start and the length of one segment, widened so that kernels compile for one type."""
    return np.int64(segments.starts[i]), np.int64(segments.lengths[i])  # type: ignore[return-value]


@inline
def put(segments: Segments, i: int, place: tuple[int, int]) -> None:
    """Set the start and the length of one segment."""
    segments.starts[i], segments.lengths[i] = place


@subroutine
def swap_segments(first: Segments, u: int, second: Segments, v: int) -> None:
    """Exchange segment `u` of one set and segment `v` of another, or of the same."""
    place = segment(first, u)
    put(first, u, segment(second, v))
    put(second, v, place)


@subroutine
def copy_segments(source: Segments, target: Segments) -> None:
    """Overwrite the first segments of `target` with `source`."""
    copy(source.starts, target.starts)
    copy(source.lengths, target.lengths)
