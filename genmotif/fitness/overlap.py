"""SomeOverlap, the first line of Algorithm 1."""

import numpy as np

from genmotif.arrays import Integers
from genmotif.compiled import inline, kernel

NO_GENE = -1


@inline
def count_overlaps(
    starts: Integers, lengths: Integers, start: int, length: int, tolerance: float
) -> int:
    """How many of the segments share more than `tolerance` of the shorter with the given one."""
    # Without the casts Numba widens to 64 bits, which halves the lanes.
    first, size, last = np.int32(start), np.int32(length), np.int32(start + length)
    count = np.int32(0)
    for i in range(len(starts)):
        shared = np.int32(min(np.int32(starts[i] + lengths[i]), last) - max(starts[i], first))
        too_much = shared > 0 if tolerance == 0 else shared > tolerance * min(lengths[i], size)
        count = np.int32(count + too_much)
    return int(count)


@inline
def gene_overlaps(starts: Integers, lengths: Integers, gene: int, tolerance: float) -> bool:
    """Whether the segment of `gene` overlaps any but itself."""
    return count_overlaps(starts, lengths, starts[gene], lengths[gene], tolerance) > 1


@kernel
def some_overlap(starts: Integers, lengths: Integers, tolerance: float, suspect: int) -> int:
    """A gene whose segment overlaps another, or `NO_GENE`.

    Most children overlap where their parent did, so a `suspect` gene is tried first.
    """
    if suspect != NO_GENE and gene_overlaps(starts, lengths, suspect, tolerance):
        return suspect
    for gene in range(len(starts)):
        if gene_overlaps(starts, lengths, gene, tolerance):
            return gene
    return NO_GENE
