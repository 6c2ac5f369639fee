"""Whether two motifs keep each other's company."""

import math

from genmotif.jit.arrays import Integers
from genmotif.jit.compiled import subroutine

_NEARER = 20  # near is this many times nearer than evenly spread supports are to one another
_WEIGHT = 0.8


@subroutine
def company(starts: Integers, others: Integers, samples: int) -> float:
    """How redundant a motif is because its supports lie near another's.

    Two such motifs tend to be parts of one longer pattern, or variants from a single episode.
    """
    near, closeness = samples / (_NEARER * len(starts)), 0.0
    for start in starts:
        gap = samples
        for other in others:
            gap = min(gap, abs(start - other))
        closeness += math.exp(-gap / near) / len(starts)
    return _WEIGHT * closeness**2
