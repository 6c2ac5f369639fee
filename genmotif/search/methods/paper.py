"""Algorithm 2: GENMOTIF."""

from typing import NamedTuple

import numpy as np

from genmotif.fitness.goodness import Evaluator
from genmotif.jit.arrays import Longs
from genmotif.jit.compiled import inline, kernel
from genmotif.jit.memory import copy
from genmotif.jit.randomness import Stream, below
from genmotif.model.solution import Population, copy_solution, empty_population, member
from genmotif.model.state import ELITE, EVALUATIONS, State, population_of
from genmotif.search.methods.selection import Hints, no_hints, select_elite
from genmotif.search.operators.crossover import crossover
from genmotif.search.operators.mutation import mutation


class Mating(NamedTuple):
    """Room to breed a generation in."""

    parents: Population
    parent_suspects: Longs
    hints: Hints
    partners: Longs  # see `crossover`


def new_mating(size: int, genes: int) -> Mating:
    """Room for a population of `size`."""
    hints, partners = no_hints(size), np.zeros(genes, np.int64)
    return Mating(empty_population(size, genes), hints.suspects.copy(), hints, partners)


@kernel
def genmotif(
    evaluator: Evaluator, state: State, mating: Mating, sigma: float, generations: int
) -> None:
    """Run the loop of Algorithm 2, `generations` times. The elite stays in its row, unaltered."""
    population, stream, size = population_of(state), state.stream, len(state.fitness)
    for _ in range(generations):
        _become_parents(population, mating)
        for row in range(ELITE + 1, size, 2):
            first, second = member(population, row), member(population, row + 1)
            mother = _choose_and_copy(stream, mating, population, row)
            father = _choose_and_copy(stream, mating, population, row + 1)
            # Two copies of one solution would swap a gene for itself.
            crossed = mother != father and crossover(stream, first, second, mating.partners)
            for child in range(row, row + 2):
                mutated = mutation(evaluator.space, stream, member(population, child), sigma)
                mating.hints.is_copy[child] = not (crossed or mutated)
        select_elite(evaluator, population, state.fitness, mating.hints)
        state.counters[EVALUATIONS] += size - 1


@inline
def _become_parents(population: Population, mating: Mating) -> None:
    copy(population.starts, mating.parents.starts)
    copy(population.lengths, mating.parents.lengths)
    copy(population.indicators, mating.parents.indicators)
    copy(mating.hints.suspects, mating.parent_suspects)


@inline
def _choose_and_copy(stream: Stream, mating: Mating, children: Population, row: int) -> int:
    """Start the child in `row` as a copy of a uniformly drawn parent, and say which."""
    parent = below(stream, len(mating.parent_suspects))
    copy_solution(member(mating.parents, parent), member(children, row))
    mating.hints.suspects[row] = mating.parent_suspects[parent]
    return parent
