"""The paper's baseline: new random solutions in every generation."""

from genmotif.arrays import Longs
from genmotif.compiled import kernel
from genmotif.fitness.goodness import Judge
from genmotif.methods.selection import select_elite
from genmotif.operators.new_solution import new_solution
from genmotif.solution import member
from genmotif.state import EVALUATIONS, State, population_of


@kernel
def random_search(judge: Judge, state: State, suspects: Longs, generations: int) -> None:
    """Replace all but the elite with random solutions, `generations` times."""
    population = population_of(state)
    for _ in range(generations):
        for row in range(1, len(state.fitness)):
            new_solution(judge.space, state.stream, member(population, row))
        select_elite(judge, population, state.fitness, suspects)
        state.counters[EVALUATIONS] += len(state.fitness) - 1
