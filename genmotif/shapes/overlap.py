"""SomeOverlap, the first line of Algorithm 1."""

import numpy as np

from genmotif.jit.compiled import inline, kernel, subroutine
from genmotif.model.segments import Segments, segment, segments_of
from genmotif.model.solution import Solution
from genmotif.shapes.space import Space, is_allowed

NO_GENE = -1


@inline
def count_overlaps(segments: Segments, place: tuple[int, int], tolerance: float) -> int:
    """How many of the segments share with `place` more than `tolerance` of the shorter."""
    starts, lengths = segments
    # Without the casts Numba widens to 64 bits, which halves the lanes.
    start, length, end = np.int32(place[0]), np.int32(place[1]), np.int32(place[0] + place[1])
    count = np.int32(0)
    for i in range(len(starts)):
        shared = np.int32(min(np.int32(starts[i] + lengths[i]), end) - max(starts[i], start))
        too_much = shared > 0 if tolerance == 0 else shared > tolerance * min(lengths[i], length)
        count = np.int32(count + too_much)
    return int(count)


@inline
def gene_overlaps(segments: Segments, gene: int, tolerance: float) -> bool:
    """Whether one of the segments overlaps any but itself."""
    return count_overlaps(segments, segment(segments, gene), tolerance) > 1


@inline
def some_overlap(segments: Segments, tolerance: float, suspect: int, clear: Segments) -> int:
    """A gene whose segment overlaps another, or `NO_GENE`.

    Two hints save time. Most children overlap where their parent did, so a `suspect` gene is tried
    first. And of two genes that overlap, one must differ from `clear`, where none do.
    """
    if suspect != NO_GENE and gene_overlaps(segments, suspect, tolerance):
        return suspect
    for gene in range(len(segments.starts)):
        changed = segment(segments, gene) != segment(clear, gene)
        if changed and gene_overlaps(segments, gene, tolerance):
            return gene
    return NO_GENE


@kernel
def overlaps(solution: Solution, tolerance: float, clear: Solution) -> bool:
    """Whether some segments of `solution` overlap, given another solution in which none do."""
    return some_overlap(segments_of(solution), tolerance, NO_GENE, segments_of(clear)) != NO_GENE


@subroutine
def is_free(space: Space, taken: Segments, place: tuple[int, int]) -> bool:
    """Whether a segment is allowed, and clear of those that are `taken`."""
    return count_overlaps(taken, place, space.overlap) == 0 and is_allowed(space, place)
