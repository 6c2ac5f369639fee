"""The paper's baseline: new random solutions in every generation."""

from genmotif.fitness.goodness import Evaluator
from genmotif.jit.compiled import kernel
from genmotif.model.solution import member
from genmotif.model.state import EVALUATIONS, State, population_of
from genmotif.search.methods.selection import Hints, select_elite
from genmotif.search.operators.new_solution import new_solution


@kernel
def random_search(evaluator: Evaluator, state: State, hints: Hints, generations: int) -> None:
    """Replace all but the elite with random solutions, `generations` times."""
    population = population_of(state)
    for _ in range(generations):
        for row in range(1, len(state.fitness)):
            new_solution(evaluator.space, state.stream, member(population, row))
        select_elite(evaluator, population, state.fitness, hints)
        state.counters[EVALUATIONS] += len(state.fitness) - 1
