"""The search methods. Each offers one thing: to advance a state by some generations."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from genmotif.errors import InputError
from genmotif.fitness.overlap import NO_GENE
from genmotif.methods.guided import guided
from genmotif.methods.paper import genmotif, new_nursery
from genmotif.methods.random_search import random_search
from genmotif.methods.workshop import DRAFTS, Workshop
from genmotif.problem import Problem
from genmotif.solution import empty_population
from genmotif.state import State
from genmotif.task import check_choice, is_number, whole_number

METHODS = ("guided", "paper", "random")
MAX_POPULATION = 10_001


@dataclass(frozen=True)
class Method:
    """How to search.

    Attributes
    ----------
    name
        "guided", "paper" (Algorithm 2) or "random" (the paper's baseline).
    population
        The number of solutions (ρ): odd, and at least 3.
    sigma
        The scale of a mutation (σ). Only the paper's method has one.
    """

    name: str = "guided"
    population: int = 15
    sigma: float = 0.01

    def __post_init__(self) -> None:
        check_choice("method", self.name, METHODS)
        size = whole_number("population", self.population, 3, MAX_POPULATION)
        object.__setattr__(self, "population", size)
        if size % 2 == 0:
            raise InputError(
                f"population must be odd (one elite, and children in pairs), not {size}. "
                f"Use {size - 1} or {size + 1}."
            )
        if not (is_number(self.sigma) and self.sigma > 0):
            raise InputError(f"sigma must be a number above 0, not {self.sigma!r}.")


def stepper(method: Method, problem: Problem, state: State) -> Callable[[int], None]:
    """The function that advances `state` by a number of generations."""
    if method.name == "random":
        return partial(random_search, problem.judge, state, np.full(method.population, NO_GENE))
    if method.name == "guided":
        workshop = Workshop(problem.matcher, empty_population(DRAFTS, problem.task.segments))
        return partial(guided, problem.judge, state, workshop)
    nursery = new_nursery(*state.starts.shape)
    return partial(genmotif, problem.judge, state, nursery, float(method.sigma))
