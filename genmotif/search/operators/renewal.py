"""Three ways to begin a motif anew. Each returns how many supports `rematch` must keep."""

import math

from genmotif.fitness.distinct.merit import prospect
from genmotif.fitness.goodness import Evaluator
from genmotif.fitness.indices import DISTINCT
from genmotif.jit.compiled import subroutine
from genmotif.jit.memory import fill
from genmotif.jit.randomness import Stream, below, uniform
from genmotif.model.segments import Segments, put, segment, swap_segments
from genmotif.search.operators.new_solution import place_at_random
from genmotif.shapes.overlap import is_free
from genmotif.shapes.space import Space

_NEARBY = 0.35
_CHOOSY, _CHOICE = 0.5, 10  # with this chance, `distinct` takes the best of this many seeds


@subroutine
def reseed(
    evaluator: Evaluator, stream: Stream, segments: Segments, motif: Segments, first: int
) -> int:
    """Start from one random segment, or from the one among several that promises most merit."""
    choosy = evaluator.index_kind == DISTINCT and uniform(stream) < _CHOOSY
    best, most = (0, 0), -math.inf
    for _ in range(_CHOICE if choosy else 1):
        if _draw_seed(evaluator.space, stream, segments, motif, first):
            seed = segment(motif, 0)
            promise = prospect(evaluator.space, evaluator.traits, seed) if choosy else 0.0
            if best[1] == 0 or promise > most:
                best, most = seed, promise
    put(motif, 0, best)
    return int(best[1] > 0)


@subroutine
def _draw_seed(
    space: Space, stream: Stream, segments: Segments, motif: Segments, first: int
) -> bool:
    """Leave a motif one random segment, now and then beside a place that has proved good."""
    start, length = segment(segments, below(stream, len(segments.starts)))
    nearby = start + below(stream, 2 * length) - length, length
    fill(motif.lengths, 0)
    if uniform(stream) < _NEARBY and is_free(space, segments, nearby):
        put(motif, 0, nearby)
        return True
    return place_at_random(space, stream, segments, first)


@subroutine
def borrow(space: Space, segments: Segments, motif: Segments, loan: Segments) -> int:
    """Crossover of whole motifs: take those supports of another solution's motif that are free."""
    fill(motif.lengths, 0)
    count = 0
    for u in range(len(loan.starts)):
        if is_free(space, segments, segment(loan, u)):
            put(motif, count, segment(loan, u))
            count += 1
    return count


@subroutine
def loosen(stream: Stream, motif: Segments) -> int:
    """Keep some random supports, at least one and never all."""
    support = len(motif.starts)
    for u in range(1, support):
        swap_segments(motif, u, motif, below(stream, u + 1))
    return 1 + below(stream, support - 1)
