"""All that a search remembers."""

from typing import NamedTuple

from genmotif.jit.arrays import Floats, Integers, Longs
from genmotif.jit.compiled import inline, subroutine
from genmotif.jit.randomness import Stream
from genmotif.model.solution import Population, member, swap_genes

ELITE = 0
GENERATIONS, EVALUATIONS = range(2)


class State(NamedTuple):
    """The whole state of a search, the same for every method. The elite is in row 0."""

    starts: Integers  # (population, genes), as are the next two
    lengths: Integers
    indicators: Floats
    fitness: Floats  # of each solution; NaN where it was not worked out in full
    stream: Stream
    counters: Longs  # generations and evaluations


@inline
def population_of(state: State) -> Population:
    """A view of the solutions in `state`."""
    return Population(state.starts, state.lengths, state.indicators)


@subroutine
def promote(population: Population, fitness: Floats, row: int) -> None:
    """Make the solution in `row` the elite, and put the former elite in its place."""
    for gene in range(population.starts.shape[1]):
        swap_genes(member(population, ELITE), gene, member(population, row), gene)
    fitness[ELITE], fitness[row] = fitness[row], fitness[ELITE]
