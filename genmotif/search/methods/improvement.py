"""How the guided search improves one motif of a solution."""

import math
from typing import NamedTuple

from genmotif.fitness.goodness import Evaluator, goodness
from genmotif.fitness.memo import keep
from genmotif.jit.compiled import subroutine
from genmotif.model.segments import motif_of, segments_of
from genmotif.model.solution import Population, Solution, copy_solution, member
from genmotif.model.state import EVALUATIONS, State
from genmotif.search.methods.selection import adopt
from genmotif.search.operators.nudge import nudge
from genmotif.search.operators.rematch import Matcher, rematch
from genmotif.search.operators.renewal import loosen

WALKER = 1  # its row in the population
TRIAL, RETRIAL, SPARE, DRAFTS = range(4)  # the rows of the drafts, and their number

_HOPE = 3.0  # polishing goes on while this many more such gains would make a trial acceptable
_LEAST_MERIT = 0.99  # a nudge that keeps less seldom makes up for it in redundancy
_PATIENCE = 4  # rematches in a row that gain nothing
# These three are in motifs' worth of fitness:
_REACH = 0.6  # how far from acceptable a trial may be, and still be rematched
_SETBACK = 0.1  # how much a rematch may lose, and still be polished
_GAIN = 0.002  # how much it must then have gained


class Workspace(NamedTuple):
    """Room for the guided search to work in."""

    matcher: Matcher
    drafts: Population


@subroutine
def develop(
    evaluator: Evaluator, state: State, workspace: Workspace, motif: int, goal: float
) -> float:
    """Polish a motif of the trial, and rematch it while that is near `goal`. Returns the fitness.

    A newcomer needs this to stand a chance against motifs that have long been worked on.
    """
    trial, retrial = member(workspace.drafts, TRIAL), member(workspace.drafts, RETRIAL)
    worth, support = 1 / len(evaluator.memo.kept), evaluator.memo.starts.shape[1]
    segments, first = segments_of(retrial), motif * support
    fitness, failures = polish(evaluator, state, workspace, trial, motif, goal), 0
    while failures < _PATIENCE and goal <= fitness < goal * (1 + _REACH * worth):
        failures += 1
        copy_solution(trial, retrial)
        stay = loosen(state.stream, motif_of(segments, motif, support))
        genes = first, first + stay, first + support
        if not rematch(evaluator, workspace.matcher, state.stream, segments, genes):
            continue
        state.counters[EVALUATIONS] += 1
        if goodness(evaluator, retrial, fitness * (1 + _SETBACK * worth), 0.0) < math.inf:
            value = polish(evaluator, state, workspace, retrial, motif, fitness)
            if value < fitness * (1 - _GAIN * worth):
                copy_solution(retrial, trial)
                fitness, failures = value, 0
    return fitness


@subroutine
def polish(
    evaluator: Evaluator,
    state: State,
    workspace: Workspace,
    solution: Solution,
    motif: int,
    goal: float,
) -> float:
    """Nudge one motif in rounds, while that gains and `goal` is in reach. Returns the fitness."""
    spare, support = member(workspace.drafts, SPARE), evaluator.memo.starts.shape[1]
    fitness, gain = adopt(evaluator, solution), math.inf
    while gain > 0 and fitness - _HOPE * gain <= goal:
        before = fitness
        for _ in range(2 * support):
            copy_solution(solution, spare)
            if nudge(evaluator.space, state.stream, segments_of(spare), motif * support, support):
                state.counters[EVALUATIONS] += 1
                value = goodness(evaluator, spare, fitness, _LEAST_MERIT)
                if value < fitness:
                    keep(evaluator.memo)
                    copy_solution(spare, solution)
                    fitness = value
        gain = before - fitness
    return fitness
