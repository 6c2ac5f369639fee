"""How the guided search comes by a new motif, and which motif of the walker it is to replace."""

import math

from genmotif.fitness.goodness import Evaluator, goodness
from genmotif.fitness.indices import DISTINCT
from genmotif.fitness.memo import UNKNOWN, Memo
from genmotif.jit.compiled import subroutine
from genmotif.jit.randomness import below, uniform
from genmotif.model.segments import copy_segments, motif_of, segments_of
from genmotif.model.solution import Solution, copy_solution, member
from genmotif.model.state import EVALUATIONS, State, population_of
from genmotif.search.methods.improvement import SPARE, TRIAL, WALKER, Workspace
from genmotif.search.operators.rematch import Matcher, rematch
from genmotif.search.operators.renewal import borrow, loosen, reseed
from genmotif.shapes.overlap import overlaps

_RESEED, _BORROW = 0.5, 0.1  # the chances of these renewals; the rest loosen
_RIVALS = 4  # a newcomer takes the place of the weakest of a random motif and this many others
_LEAST_MERIT = 0.45  # of that motif's


@subroutine
def propose(evaluator: Evaluator, state: State, workspace: Workspace, bound: float) -> int:
    """Make the trial the walker with one motif renewed, and say which, if that beats `bound`.

    The new motif takes the place that it was made for, or that of the motif most like it.
    """
    walker, support = member(population_of(state), WALKER), evaluator.memo.starts.shape[1]
    trial, spare = member(workspace.drafts, TRIAL), member(workspace.drafts, SPARE)
    copy_solution(walker, trial)
    motif = _renew(evaluator, state, workspace.matcher, trial)
    if motif == UNKNOWN:
        return UNKNOWN
    state.counters[EVALUATIONS] += 1
    value = goodness(evaluator, trial, bound, _LEAST_MERIT if _is_known(state) else 0.0)
    twin = _most_alike(evaluator.memo, motif) if _is_known(state) else UNKNOWN
    if twin != UNKNOWN:
        copy_solution(walker, spare)
        newcomer = motif_of(segments_of(trial), motif, support)
        copy_segments(newcomer, motif_of(segments_of(spare), twin, support))
        if not overlaps(spare, evaluator.space.overlap, walker):
            state.counters[EVALUATIONS] += 1
            if goodness(evaluator, spare, min(value, bound), 0.0) < math.inf:
                copy_solution(spare, trial)
                return twin
    return motif if value < bound else UNKNOWN


@subroutine
def _renew(evaluator: Evaluator, state: State, matcher: Matcher, solution: Solution) -> int:
    """Renew and rematch one motif of `solution`, and say which. UNKNOWN if there was no room."""
    space, memo, stream = evaluator.space, evaluator.memo, state.stream
    motifs, support, segments = len(memo.kept), memo.starts.shape[1], segments_of(solution)
    move, motif = uniform(stream), below(stream, motifs)
    if move < _RESEED + _BORROW and _is_known(state):
        for _ in range(_RIVALS):
            rival = below(stream, motifs)
            if _weakness(evaluator, rival) > _weakness(evaluator, motif):
                motif = rival
    supports, first = motif_of(segments, motif, support), motif * support
    if move < _RESEED:
        stay = reseed(evaluator, stream, segments, supports, first)
    elif move < _RESEED + _BORROW:
        lender = segments_of(member(population_of(state), below(stream, len(state.fitness))))
        stay = borrow(space, segments, supports, motif_of(lender, below(stream, motifs), support))
    else:
        stay = loosen(stream, supports)
    genes = first, first + stay, first + support
    if 0 < stay < support and rematch(evaluator, matcher, stream, segments, genes):
        return motif
    return motif if stay == support else UNKNOWN


@subroutine
def _is_known(state: State) -> bool:
    """Whether the memo holds the walker, which it does unless that has no fitness."""
    return bool(state.fitness[WALKER] < math.inf)


@subroutine
def _weakness(evaluator: Evaluator, motif: int) -> float:
    """Ranks the motifs of the walker. Under `distinct`, by the merit that redundancy leaves."""
    memo, slot, redundancy = evaluator.memo, evaluator.memo.kept[motif], 0.0
    for other in memo.kept:
        if evaluator.index_kind == DISTINCT and other != slot:
            redundancy = max(redundancy, memo.likeness[slot, other])
    return float(memo.weakness[slot] / (1 + redundancy))


@subroutine
def _most_alike(memo: Memo, motif: int) -> int:
    """The other motif of the solution last evaluated that is most like `motif`, or UNKNOWN."""
    slot, twin, most = memo.trial[motif], UNKNOWN, -math.inf
    for other in range(len(memo.trial)):
        if slot != UNKNOWN and other != motif and memo.likeness[slot, memo.trial[other]] > most:
            twin, most = other, memo.likeness[slot, memo.trial[other]]
    return twin
