"""Choosing the elite (Algorithm 2, lines 6 to 11), which is the paper's only selection."""

import math

from genmotif.arrays import Floats, Longs
from genmotif.compiled import inline, subroutine
from genmotif.fitness.goodness import Judge, goodness
from genmotif.fitness.memo import keep
from genmotif.fitness.overlap import NO_GENE, some_overlap
from genmotif.segments import segments_of
from genmotif.solution import Population, Solution, member
from genmotif.state import ELITE, promote


@subroutine
def adopt(judge: Judge, solution: Solution) -> float:
    """Evaluate a solution without overlaps in full, and compare later ones with it."""
    fitness = goodness(judge, solution, math.inf, 0.0)
    if fitness < math.inf:
        keep(judge.memo)
    return fitness


@inline
def select_elite(judge: Judge, population: Population, fitness: Floats, suspects: Longs) -> None:
    """Evaluate all but the elite, and promote the best of them if it is better.

    `suspects` holds, for each solution, a gene that may overlap, and is left with one that does.
    """
    best, elite, tolerance = ELITE, segments_of(member(population, ELITE)), judge.space.overlap
    for row in range(1, len(fitness)):
        solution = member(population, row)
        fitness[row] = math.nan
        suspects[row] = some_overlap(segments_of(solution), tolerance, suspects[row], elite)
        if suspects[row] == NO_GENE:
            value = goodness(judge, solution, fitness[best], 0.0)
            if value < fitness[best]:
                keep(judge.memo)
                best, fitness[row] = row, value
    if best != ELITE:
        promote(population, fitness, best)
