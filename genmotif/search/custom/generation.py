"""Advancing a state with a user's code."""

from collections.abc import Callable
from functools import partial
from typing import Any

from genmotif.model.errors import InputError
from genmotif.model.function import Code, code_of, names_a_function
from genmotif.model.method import Method
from genmotif.model.solution import Member, Solution
from genmotif.model.state import ELITE, State
from genmotif.search.custom.context import Context
from genmotif.search.methods.selection import adopt
from genmotif.search.problem import Problem

Generation = Callable[[list[Member], Context], list[Member]]


def custom_search(problem: Problem, state: State, method: Method, generations: int) -> None:
    """Run `generations` of a method that has code of the user's own."""
    generation = _generation_of(method)
    for _ in range(generations):
        context = Context(problem, state, method.sigma)
        adopt(problem.evaluator, context.best.solution.copy())  # its children share most motifs
        population = generation(list(context.population), context)
        _check_population(method, population)
        for row, survivor in enumerate(_elite_first(population, context.best)):
            state.starts[row], state.lengths[row], state.indicators[row] = survivor.solution
            state.fitness[row] = survivor.fitness


def paper_generation(
    population: list[Member],
    context: Context,
    mutation: Code | None = None,
    crossover: Code | None = None,
) -> list[Member]:
    """One generation of Algorithm 2, with the paper's operators or others."""
    children = []
    for parents in context.rng.integers(len(population), size=(len(population) // 2, 2)):
        pair = [population[parent].solution.copy() for parent in parents]
        if parents[0] != parents[1]:  # two copies of one solution would swap a gene for itself
            pair = crossover(*pair, context) if crossover else list(context.crossover(*pair))
        for child in pair:
            mutant = mutation(child, context) if mutation else context.mutate(child)
            children.append(context.evaluate(mutant))
    return [population[ELITE], *children]


def _generation_of(method: Method) -> Generation:
    if names_a_function(method.name):
        return code_of(method.name)
    return partial(
        paper_generation,
        mutation=partial(_mutate, method.mutation) if method.mutation else None,
        crossover=partial(_cross, method.crossover) if method.crossover else None,
    )


def _mutate(mutation: str, solution: Solution, context: Context) -> Solution:
    mutant = code_of(mutation)(solution, context)
    if not isinstance(mutant, Solution):
        raise InputError(f"{mutation} must return a Solution, not {type(mutant).__name__}.")
    return mutant


def _cross(crossover: str, first: Solution, second: Solution, context: Context) -> list[Solution]:
    children = code_of(crossover)(first, second, context)
    if not _is_list_of(children, 2, Solution):
        raise InputError(f"{crossover} must return two Solutions.")
    return [child.copy() for child in children]  # they may be one object, or read-only


def _check_population(method: Method, population: Any) -> None:
    if not _is_list_of(population, method.population, Member):
        raise InputError(
            f"{method.name} must return a list of {method.population} members, each from the "
            "population or from context.evaluate."
        )


def _is_list_of(value: Any, count: int, kind: type) -> bool:
    is_list = isinstance(value, list | tuple) and len(value) == count
    return is_list and all(isinstance(item, kind) for item in value)


def _elite_first(population: list[Member], elite: Member) -> list[Member]:
    """Swap the elite with the first member, or put it in that one's place if it was left out."""
    ordered = list(population)
    row = next((row for row, member in enumerate(ordered) if member is elite), ELITE)
    ordered[row], ordered[ELITE] = ordered[ELITE], elite
    return ordered
