"""The guided search: the paper's solutions and fitness, with operators that look at the data.

One solution, the walker, changes a motif at a time and is annealed in cycles. The rest of the
population is the elite and the ends of earlier cycles, whose motifs the walker borrows.
"""

import math
from typing import NamedTuple

from genmotif.arrays import Floats
from genmotif.compiled import kernel, subroutine
from genmotif.fitness.goodness import Judge, goodness
from genmotif.fitness.memo import UNKNOWN, Memo, keep
from genmotif.fitness.overlap import overlaps
from genmotif.methods.selection import adopt
from genmotif.operators.nudge import nudge
from genmotif.operators.rematch import Matcher, rematch
from genmotif.operators.renewal import borrow, loosen, reseed
from genmotif.randomness import Stream, below, uniform
from genmotif.segments import copy_segments, motif_of, segments_of
from genmotif.solution import Population, Solution, copy_solution, member
from genmotif.state import ELITE, EVALUATIONS, GENERATIONS, State, population_of

WALKER, ARCHIVE = 1, 2  # the walker's row, and the first of the others
TRIAL, SPARE = range(2)  # rows of the drafts

_RESEED, _BORROW = 0.5, 0.1  # the chances of these renewals; the rest loosen
_FIRST_CYCLE = 300  # generations; the next take 3, 5, 7... times as many
# These two are in motifs' worth of fitness: how much worse a trial may be...
_HEAT = 0.07  # ...on average, and still be accepted, when a cycle begins
_PROMISE = 4.0  # ...and still be polished
_GREAT_HEAT, _FIRST_HOT_CYCLE = 2.0, 3
_HOPE = 3.0  # polishing goes on while this many more such gains would make a trial acceptable


class Workshop(NamedTuple):
    """Room for the guided search to work in."""

    matcher: Matcher
    drafts: Population


@kernel
def guided(judge: Judge, state: State, workshop: Workshop, generations: int) -> None:
    """In each generation, polish one motif of the walker and try to replace one."""
    population, stream, fitness = population_of(state), state.stream, state.fitness
    walker, trial = member(population, WALKER), member(workshop.drafts, TRIAL)
    motifs, done = len(judge.memo.kept), state.counters[GENERATIONS]
    for generation in range(done, done + generations):
        if not fitness[WALKER] < math.inf:
            _copy_row(population, fitness, ELITE, WALKER)
        fitness[WALKER] = _polish(judge, state, workshop, walker, below(stream, motifs), 0.0)
        cycle = math.sqrt(generation / _FIRST_CYCLE)
        heat = _heat(cycle) / motifs
        limit = fitness[WALKER] * (1.0 - heat * math.log(1.0 - uniform(stream)))
        if fitness[WALKER] < fitness[ELITE]:
            _copy_row(population, fitness, WALKER, ELITE)
        motif = _propose(judge, state, workshop, limit * (1.0 + _PROMISE / motifs))
        if motif != UNKNOWN:
            value = _polish(judge, state, workshop, trial, motif, limit)
            if value < limit:
                copy_solution(trial, walker)
                fitness[WALKER] = value
            if value < fitness[ELITE]:
                _copy_row(population, fitness, WALKER, ELITE)
        if int(math.sqrt((generation + 1) / _FIRST_CYCLE)) > cycle:
            _end_cycle(stream, population, fitness)


@subroutine
def _heat(cycle: float) -> float:
    """Falls to 0 over each cycle. Every other late one begins hot enough to lose whole motifs."""
    left = 1.0 + int(cycle) - cycle
    hot = cycle >= _FIRST_HOT_CYCLE and int(cycle) % 2 == 1
    return _HEAT * left + (_GREAT_HEAT * left**4 if hot else 0.0)


@subroutine
def _polish(
    judge: Judge, state: State, workshop: Workshop, solution: Solution, motif: int, goal: float
) -> float:
    """Nudge one motif in rounds, while that gains and `goal` is in reach. Returns the fitness."""
    spare, support = member(workshop.drafts, SPARE), judge.memo.starts.shape[1]
    fitness, gain = adopt(judge, solution), math.inf
    while gain > 0 and fitness - _HOPE * gain <= goal:
        before = fitness
        for _ in range(2 * support + 2):
            copy_solution(solution, spare)
            if nudge(judge.space, state.stream, segments_of(spare), motif * support, support):
                state.counters[EVALUATIONS] += 1
                value = goodness(judge, spare, fitness)
                if value < fitness:
                    keep(judge.memo)
                    copy_solution(spare, solution)
                    fitness = value
        gain = before - fitness
    return fitness


@subroutine
def _propose(judge: Judge, state: State, workshop: Workshop, bound: float) -> int:
    """Make the trial the walker with one motif renewed, and say which, if that beats `bound`.

    The new motif takes the place that it was made for, or that of the motif most like it.
    """
    walker, support = member(population_of(state), WALKER), judge.memo.starts.shape[1]
    trial, spare = member(workshop.drafts, TRIAL), member(workshop.drafts, SPARE)
    copy_solution(walker, trial)
    motif = _renew(judge, state, workshop.matcher, trial)
    if motif == UNKNOWN:
        return UNKNOWN
    state.counters[EVALUATIONS] += 1
    value = goodness(judge, trial, bound)
    twin = _most_alike(judge.memo, motif) if _is_known(state) else UNKNOWN
    if twin != UNKNOWN:
        copy_solution(walker, spare)
        newcomer = motif_of(segments_of(trial), motif, support)
        copy_segments(newcomer, motif_of(segments_of(spare), twin, support))
        if not overlaps(spare, judge.space.overlap, walker):
            state.counters[EVALUATIONS] += 1
            if goodness(judge, spare, min(value, bound)) < math.inf:
                copy_solution(spare, trial)
                return twin
    return motif if value < bound else UNKNOWN


@subroutine
def _renew(judge: Judge, state: State, matcher: Matcher, solution: Solution) -> int:
    """Renew and rematch one motif of `solution`, and say which. UNKNOWN if there was no room."""
    space, memo, stream = judge.space, judge.memo, state.stream
    motifs, support, segments = len(memo.kept), memo.starts.shape[1], segments_of(solution)
    move, motif, other = uniform(stream), below(stream, motifs), below(stream, motifs)
    if move < _RESEED and _is_known(state) and _is_weaker(memo, other, motif):
        motif = other
    supports, first = motif_of(segments, motif, support), motif * support
    if move < _RESEED:
        stay = reseed(space, stream, segments, supports, first)
    elif move < _RESEED + _BORROW:
        lender = segments_of(member(population_of(state), below(stream, len(state.fitness))))
        stay = borrow(space, segments, supports, motif_of(lender, other, support))
    else:
        stay = loosen(stream, supports)
    genes = first, first + stay, first + support
    if 0 < stay < support and rematch(space, judge.metric, matcher, stream, segments, genes):
        return motif
    return motif if stay == support else UNKNOWN


@subroutine
def _is_known(state: State) -> bool:
    """Whether the memo holds the walker, which it does unless that has no fitness."""
    return bool(state.fitness[WALKER] < math.inf)


@subroutine
def _is_weaker(memo: Memo, motif: int, other: int) -> bool:
    return bool(memo.weakness[memo.kept[motif]] > memo.weakness[memo.kept[other]])


@subroutine
def _most_alike(memo: Memo, motif: int) -> int:
    """The other motif of the solution last evaluated that is most like `motif`, or UNKNOWN."""
    slot, twin, most = memo.trial[motif], UNKNOWN, -math.inf
    for other in range(len(memo.trial)):
        if slot != UNKNOWN and other != motif and memo.likeness[slot, memo.trial[other]] > most:
            twin, most = other, memo.likeness[slot, memo.trial[other]]
    return twin


@subroutine
def _end_cycle(stream: Stream, population: Population, fitness: Floats) -> None:
    """Archive the walker in place of the worst. Half the time, go on from the elite."""
    worst = ARCHIVE
    for row in range(ARCHIVE, len(fitness)):
        if math.isnan(fitness[row]) or fitness[row] > fitness[worst]:
            worst = row
    _copy_row(population, fitness, WALKER, worst)
    if uniform(stream) < 0.5 and fitness[ELITE] < fitness[WALKER]:
        _copy_row(population, fitness, ELITE, WALKER)


@subroutine
def _copy_row(population: Population, fitness: Floats, source: int, target: int) -> None:
    copy_solution(member(population, source), member(population, target))
    fitness[target] = fitness[source]
