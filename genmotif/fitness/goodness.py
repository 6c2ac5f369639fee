"""Algorithm 1: the goodness G of a solution."""

import math
from typing import NamedTuple

from genmotif.fitness import centres, indices
from genmotif.fitness.distinct.alignment import redundancy
from genmotif.fitness.distinct.company import company
from genmotif.fitness.distinct.merit import assess
from genmotif.fitness.distinct.outline import trace
from genmotif.fitness.distinct.traits import Traits
from genmotif.fitness.memo import UNKNOWN, Memo, recall_motifs, recall_shape, spare_slot
from genmotif.jit.compiled import kernel, subroutine
from genmotif.jit.memory import copy
from genmotif.model.segments import Segments, put, segment, segments_of
from genmotif.model.solution import Solution, sort_genes
from genmotif.shapes.distances import Metric, distance
from genmotif.shapes.extraction import extract
from genmotif.shapes.space import Space, is_allowed


class Evaluator(NamedTuple):
    """All that is needed to evaluate solutions of one task on one series."""

    space: Space
    metric: Metric
    memo: Memo
    traits: Traits
    index_kind: int
    use_medoid: bool


@kernel
def goodness(evaluator: Evaluator, solution: Solution, bound: float, least_merit: float) -> float:
    """G, for a solution that passed `some_overlap`. It sorts the genes.

    Only a solution that beats `bound` matters, so any other scores infinity, as early as can be.
    Under `distinct`, so does one in which a motif has less than `least_merit` of the merit of the
    kept motif in its place. That spares the aligning of a change that is unlikely to pay.
    """
    memo = evaluator.memo
    sort_genes(solution)
    recall_motifs(memo, solution.starts, solution.lengths)
    for motif in range(len(memo.trial)):
        if memo.trial[motif] == UNKNOWN:
            if not _load_motif(evaluator, solution, motif):
                return math.inf
            if evaluator.index_kind == indices.DISTINCT:
                merits = evaluator.traits.merits
                if merits[spare_slot(memo, motif)] < least_merit * merits[memo.kept[motif]]:
                    return math.inf
            _join(evaluator, motif)
            if evaluator.index_kind == indices.DAVIES_BOULDIN and not _index(evaluator) < bound:
                return math.inf
    value = _index(evaluator)
    return value if value < bound else math.inf


@subroutine
def _index(evaluator: Evaluator) -> float:
    memo = evaluator.memo
    if evaluator.index_kind == indices.DISTINCT:
        return indices.distinct(memo, evaluator.traits.merits)
    if len(memo.trial) == 1:
        return memo.scatter[memo.trial[0]]
    if evaluator.index_kind == indices.SILHOUETTE:
        return indices.silhouette(memo)
    return indices.davies_bouldin(memo)


@subroutine
def _load_motif(evaluator: Evaluator, solution: Solution, motif: int) -> bool:
    """Describe one motif of `solution` in its spare slot, unless a segment of it is not allowed."""
    space, memo = evaluator.space, evaluator.memo
    slot, support = spare_slot(memo, motif), memo.starts.shape[1]
    held = Segments(memo.starts[slot], memo.lengths[slot])
    for u in range(support):
        place = segment(segments_of(solution), motif * support + u)
        if place == segment(held, u):
            continue  # an earlier trial left its shape here
        if not recall_shape(memo, place, memo.shapes[slot, u]):
            if not is_allowed(space, place):
                return False
            extract(space, place, memo.shapes[slot, u])
        put(held, u, place)
    _describe(evaluator, slot)
    return True


@subroutine
def _join(evaluator: Evaluator, motif: int) -> None:
    """Add the motif in a spare slot to the trial, and compare it with those that are known."""
    memo, slot = evaluator.memo, spare_slot(evaluator.memo, motif)
    if evaluator.index_kind == indices.DISTINCT and len(memo.trial) > 1:
        trace(
            evaluator.space, evaluator.traits, slot, Segments(memo.starts[slot], memo.lengths[slot])
        )
    for other in memo.trial:
        if other != UNKNOWN:
            _compare(evaluator, min(slot, other), max(slot, other))
    memo.trial[motif] = slot


@subroutine
def _describe(evaluator: Evaluator, slot: int) -> None:
    """Work out what the index needs to know of one motif."""
    metric, memo = evaluator.metric, evaluator.memo
    shapes, centre, spreads = memo.shapes[slot], memo.centres[slot], memo.spreads[slot, slot]
    if evaluator.use_medoid or evaluator.index_kind == indices.SILHOUETTE:
        centres.spread_within(metric, shapes, spreads)
    if evaluator.use_medoid:
        medoid = centres.medoid(spreads, memo.starts[slot])
        copy(shapes[medoid], centre)
        memo.scatter[slot] = spreads[medoid]
    else:
        centres.mean(shapes, centre)
        memo.scatter[slot] = centres.scatter(metric, centre, shapes)
    memo.weakness[slot] = memo.scatter[slot]
    if evaluator.index_kind == indices.DISTINCT:
        supports = Segments(memo.starts[slot], memo.lengths[slot])
        assess(
            evaluator.space, metric, evaluator.traits, slot, supports, centre, memo.scatter[slot]
        )
        memo.weakness[slot] = -evaluator.traits.merits[slot]


@subroutine
def _compare(evaluator: Evaluator, a: int, b: int) -> None:
    """Work out what the index needs to know of a pair of motifs."""
    metric, memo = evaluator.metric, evaluator.memo
    if evaluator.index_kind == indices.SILHOUETTE:
        centres.spread_between(
            metric, memo.shapes[a], memo.shapes[b], memo.spreads[a, b], memo.spreads[b, a]
        )
    separation = distance(metric, memo.centres[a], memo.centres[b])
    if evaluator.index_kind == indices.DISTINCT:
        for one, other in (a, b), (b, a):
            near = company(memo.starts[one], memo.starts[other], evaluator.space.values.shape[1])
            memo.likeness[one, other] = near + redundancy(evaluator.traits, one, other, separation)
    else:
        scatter = memo.scatter[a] + memo.scatter[b]
        memo.likeness[a, b] = memo.likeness[b, a] = indices.likeness(scatter, separation)
