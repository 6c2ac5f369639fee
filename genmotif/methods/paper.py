"""Algorithm 2: GENMOTIF."""

from typing import NamedTuple

import numpy as np

from genmotif.arrays import Longs, copy
from genmotif.compiled import inline, kernel
from genmotif.fitness.goodness import Judge
from genmotif.fitness.overlap import NO_GENE
from genmotif.methods.selection import select_elite
from genmotif.operators.crossover import crossover
from genmotif.operators.mutation import mutation
from genmotif.randomness import Stream, below
from genmotif.solution import Population, copy_solution, empty_population, member
from genmotif.state import ELITE, EVALUATIONS, State, population_of


class Nursery(NamedTuple):
    """Room to breed a generation in."""

    parents: Population
    parent_suspects: Longs  # see `select_elite`
    suspects: Longs
    partners: Longs  # see `crossover`


def new_nursery(size: int, genes: int) -> Nursery:
    """Room for a population of `size`."""
    suspects = np.full(size, NO_GENE, np.int64)
    partners = np.zeros(genes, np.int64)
    return Nursery(empty_population(size, genes), suspects.copy(), suspects, partners)


@kernel
def genmotif(judge: Judge, state: State, nursery: Nursery, sigma: float, generations: int) -> None:
    """Run the loop of Algorithm 2, `generations` times. The elite stays in its row, unaltered."""
    population, stream, size = population_of(state), state.stream, len(state.fitness)
    for _ in range(generations):
        _become_parents(population, nursery)
        for row in range(ELITE + 1, size, 2):
            first, second = member(population, row), member(population, row + 1)
            mother = _choose_and_copy(stream, nursery, population, row)
            father = _choose_and_copy(stream, nursery, population, row + 1)
            if mother != father:  # two copies of one solution would swap a gene for itself
                crossover(stream, first, second, nursery.partners)
            mutation(judge.space, stream, first, sigma)
            mutation(judge.space, stream, second, sigma)
        select_elite(judge, population, state.fitness, nursery.suspects)
        state.counters[EVALUATIONS] += size - 1


@inline
def _become_parents(population: Population, nursery: Nursery) -> None:
    copy(population.starts, nursery.parents.starts)
    copy(population.lengths, nursery.parents.lengths)
    copy(population.indicators, nursery.parents.indicators)
    copy(nursery.suspects, nursery.parent_suspects)


@inline
def _choose_and_copy(stream: Stream, nursery: Nursery, children: Population, row: int) -> int:
    """Start the child in `row` as a copy of a uniformly drawn parent, and say which."""
    parent = below(stream, len(nursery.suspects))
    copy_solution(member(nursery.parents, parent), member(children, row))
    nursery.suspects[row] = nursery.parent_suspects[parent]
    return parent
