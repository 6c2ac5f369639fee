"""How the guided search improves one motif of a solution."""

import math
from typing import NamedTuple

from genmotif.compiled import subroutine
from genmotif.fitness.goodness import Judge, goodness
from genmotif.fitness.memo import keep
from genmotif.methods.selection import adopt
from genmotif.operators.nudge import nudge
from genmotif.operators.rematch import Matcher, rematch
from genmotif.operators.renewal import loosen
from genmotif.segments import motif_of, segments_of
from genmotif.solution import Population, Solution, copy_solution, member
from genmotif.state import EVALUATIONS, State

WALKER = 1  # its row in the population
TRIAL, RETRIAL, SPARE, DRAFTS = range(4)  # the rows of the drafts, and their number

_HOPE = 3.0  # polishing goes on while this many more such gains would make a trial acceptable
_LEAST_MERIT = 0.99  # a nudge that keeps less seldom makes up for it in redundancy
_PATIENCE = 4  # rematches in a row that gain nothing
# These three are in motifs' worth of fitness:
_REACH = 0.6  # how far from acceptable a trial may be, and still be rematched
_SETBACK = 0.1  # how much a rematch may lose, and still be polished
_GAIN = 0.002  # how much it must then have gained


class Workshop(NamedTuple):
    """Room for the guided search to work in."""

    matcher: Matcher
    drafts: Population


@subroutine
def develop(judge: Judge, state: State, workshop: Workshop, motif: int, goal: float) -> float:
    """Polish a motif of the trial, and rematch it while that is near `goal`. Returns the fitness.

    A newcomer needs this to stand a chance against motifs that have long been worked on.
    """
    trial, retrial = member(workshop.drafts, TRIAL), member(workshop.drafts, RETRIAL)
    worth, support = 1 / len(judge.memo.kept), judge.memo.starts.shape[1]
    segments, first = segments_of(retrial), motif * support
    fitness, failures = polish(judge, state, workshop, trial, motif, goal), 0
    while failures < _PATIENCE and goal <= fitness < goal * (1 + _REACH * worth):
        failures += 1
        copy_solution(trial, retrial)
        stay = loosen(state.stream, motif_of(segments, motif, support))
        genes = first, first + stay, first + support
        if not rematch(judge, workshop.matcher, state.stream, segments, genes):
            continue
        state.counters[EVALUATIONS] += 1
        if goodness(judge, retrial, fitness * (1 + _SETBACK * worth), 0.0) < math.inf:
            value = polish(judge, state, workshop, retrial, motif, fitness)
            if value < fitness * (1 - _GAIN * worth):
                copy_solution(retrial, trial)
                fitness, failures = value, 0
    return fitness


@subroutine
def polish(
    judge: Judge, state: State, workshop: Workshop, solution: Solution, motif: int, goal: float
) -> float:
    """Nudge one motif in rounds, while that gains and `goal` is in reach. Returns the fitness."""
    spare, support = member(workshop.drafts, SPARE), judge.memo.starts.shape[1]
    fitness, gain = adopt(judge, solution), math.inf
    while gain > 0 and fitness - _HOPE * gain <= goal:
        before = fitness
        for _ in range(2 * support):
            copy_solution(solution, spare)
            if nudge(judge.space, state.stream, segments_of(spare), motif * support, support):
                state.counters[EVALUATIONS] += 1
                value = goodness(judge, spare, fitness, _LEAST_MERIT)
                if value < fitness:
                    keep(judge.memo)
                    copy_solution(spare, solution)
                    fitness = value
        gain = before - fitness
    return fitness
