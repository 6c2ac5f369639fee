"""Choosing the elite (Algorithm 2, lines 6 to 11), which is the paper's only selection."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from genmotif.fitness.goodness import Evaluator, goodness
from genmotif.fitness.memo import keep
from genmotif.jit.arrays import Floats, Longs
from genmotif.jit.compiled import inline, subroutine
from genmotif.model.segments import segments_of
from genmotif.model.solution import Population, Solution, member
from genmotif.model.state import ELITE, promote
from genmotif.shapes.overlap import NO_GENE, some_overlap


class Hints(NamedTuple):
    """What breeding knows of each solution. It saves time, and changes no result."""

    suspects: Longs  # a gene that may overlap; selection leaves one that does
    is_copy: NDArray[np.bool_]  # of its parent, and so no better than the elite


def no_hints(size: int) -> Hints:
    """The hints for a population of which nothing is known."""
    return Hints(np.full(size, NO_GENE, np.int64), np.zeros(size, np.bool_))


@subroutine
def adopt(evaluator: Evaluator, solution: Solution) -> float:
    """Evaluate a solution without overlaps in full, and compare later ones with it."""
    fitness = goodness(evaluator, solution, math.inf, 0.0)
    if fitness < math.inf:
        keep(evaluator.memo)
    return fitness


@inline
def select_elite(
    evaluator: Evaluator, population: Population, fitness: Floats, hints: Hints
) -> None:
    """Evaluate all but the elite, and promote the best of them if it is better."""
    suspects, is_copy = hints
    best, elite, tolerance = ELITE, segments_of(member(population, ELITE)), evaluator.space.overlap
    for row in range(1, len(fitness)):
        solution = member(population, row)
        fitness[row] = math.nan
        if is_copy[row]:
            continue
        suspects[row] = some_overlap(segments_of(solution), tolerance, suspects[row], elite)
        if suspects[row] == NO_GENE:
            value = goodness(evaluator, solution, fitness[best], 0.0)
            if value < fitness[best]:
                keep(evaluator.memo)
                best, fitness[row] = row, value
    if best != ELITE:
        promote(population, fitness, best)
