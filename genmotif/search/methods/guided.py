"""The guided search: the paper's solutions and fitness, with operators that look at the data.

One solution, the walker, changes a motif at a time and is annealed in cycles. The rest of the
population is the elite and the ends of earlier cycles, whose motifs the walker borrows.
"""

import math

from genmotif.fitness.goodness import Evaluator
from genmotif.fitness.memo import UNKNOWN
from genmotif.jit.arrays import Floats
from genmotif.jit.compiled import kernel, subroutine
from genmotif.jit.randomness import Stream, below, uniform
from genmotif.model.solution import Population, copy_solution, member
from genmotif.model.state import ELITE, GENERATIONS, State, population_of
from genmotif.search.methods.improvement import TRIAL, WALKER, Workspace, develop, polish
from genmotif.search.methods.proposal import propose
from genmotif.search.methods.selection import adopt

ARCHIVE = WALKER + 1  # the first row of the ends of cycles

_UPKEEP = 0.25  # the chance that a generation polishes a motif of the walker
_FIRST_CYCLE = 100  # generations; the next take 3, 5, 7... times as many
# These two are in motifs' worth of fitness: how much worse a trial may be...
_HEAT = 0.05  # ...on average, and still be accepted, when a cycle begins
_PROMISE = 1.5  # ...and still be worked on
_GREAT_HEAT, _FIRST_HOT_CYCLE = 2.0, 3


@kernel
def guided(evaluator: Evaluator, state: State, workspace: Workspace, generations: int) -> None:
    """In each generation, try to replace one motif of the walker."""
    population, stream, fitness = population_of(state), state.stream, state.fitness
    walker, trial = member(population, WALKER), member(workspace.drafts, TRIAL)
    motifs, done = len(evaluator.memo.kept), state.counters[GENERATIONS]
    for generation in range(done, done + generations):
        if not fitness[WALKER] < math.inf:
            _copy_row(population, fitness, ELITE, WALKER)
        if uniform(stream) < _UPKEEP:
            fitness[WALKER] = polish(
                evaluator, state, workspace, walker, below(stream, motifs), 0.0
            )
        else:
            fitness[WALKER] = adopt(evaluator, walker)
        cycle = math.sqrt(generation / _FIRST_CYCLE)
        heat = _heat(cycle) / motifs
        limit = fitness[WALKER] * (1.0 - heat * math.log(1.0 - uniform(stream)))
        if fitness[WALKER] < fitness[ELITE]:
            _copy_row(population, fitness, WALKER, ELITE)
        motif = propose(evaluator, state, workspace, limit * (1.0 + _PROMISE / motifs))
        if motif != UNKNOWN:
            value = develop(evaluator, state, workspace, motif, limit)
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
    return _HEAT * left + (_GREAT_HEAT * left**16 if hot else 0.0)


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
