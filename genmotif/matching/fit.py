"""Moving the two ends of a rough match until it fits a shape."""

import math

from genmotif.jit.arrays import Floats
from genmotif.jit.compiled import subroutine
from genmotif.model.segments import Segments
from genmotif.shapes.distances import squared_euclidean
from genmotif.shapes.extraction import extract
from genmotif.shapes.overlap import is_free
from genmotif.shapes.space import Space

# How the start and the end move. Steps of more than a sample try only the first four.
_MOVES = ((1, 1), (-1, -1), (-1, 1), (1, -1), (1, 0), (-1, 0), (0, 1), (0, -1))


@subroutine
def fit(
    space: Space, taken: Segments, target: Floats, rough: tuple[int, int], step: int, shape: Floats
) -> tuple[int, int]:
    """Pattern search for the free segment near `rough` whose shape is nearest to `target`.

    It begins with moves of `step` samples, and works in `shape`. Where nothing near is free, the
    length that it returns is 0.
    """
    best, least = rough, math.inf
    place, move, failures = rough, 0, 0
    while step > 0:
        cost = math.inf
        if is_free(space, taken, place):
            extract(space, place, shape)
            cost = squared_euclidean(target, shape)
        moves = len(_MOVES) if step == 1 else len(_MOVES) // 2
        if cost < least:
            best, least, failures = place, cost, 0
        elif failures + (least < math.inf) < moves:
            move, failures = (move + 1) % moves, failures + 1
        else:
            step, move, failures = step // 2, 0, 0
        left, right = _MOVES[move]
        place = best[0] + left * step, best[1] + (right - left) * step
    return best if least < math.inf else (best[0], 0)
