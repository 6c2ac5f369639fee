"""Solutions and populations: the paper's genes, as plain arrays."""

from typing import NamedTuple

import numpy as np

from genmotif.jit.arrays import Floats, Integers
from genmotif.jit.compiled import inline, subroutine
from genmotif.jit.memory import copy


class Solution(NamedTuple):
    """k·s genes (f, l, c). In order of indicator, each run of s genes is one motif."""

    starts: Integers
    lengths: Integers
    indicators: Floats

    def copy(self) -> "Solution":
        """The same genes in arrays of their own."""
        return Solution._make(map(np.array, self))


class Member(NamedTuple):
    """A copy of a solution, and its fitness. That is infinite if the solution is not valid."""

    solution: Solution
    fitness: float


class Population(NamedTuple):
    """Solutions, one a row."""

    starts: Integers
    lengths: Integers
    indicators: Floats


def empty_population(size: int, genes: int) -> Population:
    """Room for `size` solutions."""
    shape = (size, genes)
    return Population(np.zeros(shape, np.int32), np.zeros(shape, np.int32), np.zeros(shape))


@inline
def member(population: Population, i: int) -> Solution:
    """A view of the solution in row `i`."""
    return Solution(population.starts[i], population.lengths[i], population.indicators[i])


@inline
def copy_solution(source: Solution, target: Solution) -> None:
    """Overwrite `target` with `source`."""
    copy(source.starts, target.starts)
    copy(source.lengths, target.lengths)
    copy(source.indicators, target.indicators)


@inline
def swap_genes(first: Solution, u: int, second: Solution, v: int) -> None:
    """Exchange gene `u` of one solution and gene `v` of another, or of the same."""
    first.starts[u], second.starts[v] = second.starts[v], first.starts[u]
    first.lengths[u], second.lengths[v] = second.lengths[v], first.lengths[u]
    first.indicators[u], second.indicators[v] = second.indicators[v], first.indicators[u]


@subroutine
def sort_genes(solution: Solution) -> None:
    """Order the genes by indicator. By insertion, since a child's are nearly in order."""
    for gene in range(1, len(solution.indicators)):
        while gene > 0 and solution.indicators[gene - 1] > solution.indicators[gene]:
            swap_genes(solution, gene - 1, solution, gene)
            gene -= 1
