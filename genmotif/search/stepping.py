"""A search is a value that can be stepped."""

import logging
import math
from collections.abc import Callable, Sequence
from functools import cache, cached_property, partial
from typing import Any

import numpy as np
from numba.core import event

from genmotif.fitness.goodness import goodness
from genmotif.jit.randomness import new_stream
from genmotif.model.method import Method
from genmotif.model.series import Series
from genmotif.model.solution import Member, Solution, empty_population
from genmotif.model.state import ELITE, EVALUATIONS, GENERATIONS, State
from genmotif.model.task import Task
from genmotif.search.custom.generation import custom_search, paper_generation
from genmotif.search.methods.guided import guided
from genmotif.search.methods.improvement import DRAFTS, WALKER, Workspace
from genmotif.search.methods.paper import genmotif, new_mating
from genmotif.search.methods.random_search import random_search
from genmotif.search.methods.selection import adopt, no_hints
from genmotif.search.operators.new_solution import new_solution
from genmotif.search.pooling import pool
from genmotif.search.problem import Problem
from genmotif.shapes.overlap import overlaps


class Search:
    """One population, evolving by one method.

    All that decides its future is in `state`. A search made from a copy of that state goes on
    exactly as this one would, however the generations are cut into steps.
    """

    def __init__(self, problem: Problem, method: Method, state: State) -> None:
        self.problem, self.method = problem, method
        self.state = State._make(np.array(array, order="C") for array in state)

    @cached_property
    def _advance(self) -> Callable[[int], None]:
        return _stepper(self.method, self.problem, self.state)

    @classmethod
    def start(cls, problem: Problem, method: Method, seed: int | Sequence[int]) -> "Search":
        """Begin with a random population (Algorithm 2, lines 1 to 4)."""
        size, evaluator = method.population, problem.evaluator
        population = empty_population(size, problem.task.segments)
        state = State(*population, np.full(size, math.nan), new_stream(seed), np.array([0, size]))
        best, least = ELITE, math.inf
        for row in range(size):
            new_solution(evaluator.space, state.stream, _row(state, row))
            if (fitness := goodness(evaluator, _row(state, row), least, 0.0)) < least:
                best, least = row, fitness
        problem.dissimilarity.raise_failure()
        for genes in population:
            genes[[ELITE, best]] = genes[[best, ELITE]]
        state.fitness[ELITE] = least
        return cls(problem, method, state)

    def move_to(self, problem: Problem) -> None:
        """Go on with the caches of `problem`, in which another search may have been working."""
        if problem is not self.problem:
            self.problem = problem
            vars(self).pop("_advance", None)
        adopt(problem.evaluator, _row(self.state, ELITE))

    def step(self, generations: int) -> None:
        """Advance by `generations`."""
        self._advance(generations)
        self.state.counters[GENERATIONS] += generations
        self.problem.dissimilarity.raise_failure()

    @property
    def generations(self) -> int:
        """The generations done so far."""
        return int(self.state.counters[GENERATIONS])

    @property
    def evaluations(self) -> int:
        """The solutions judged so far, counting those refused early."""
        return int(self.state.counters[EVALUATIONS])

    @property
    def fitness(self) -> float:
        """The best fitness so far."""
        return float(self.state.fitness[ELITE])

    def best(self) -> Member:
        """The elite."""
        return self._member(ELITE)

    def members(self) -> list[Member]:
        """The whole population, row by row, the elite first. This does not change the search."""
        return [self._member(row) for row in range(self.method.population)]

    def admit(self, newcomer: Member, row: int) -> None:
        """Put a solution of the same problem in `row`, or in the elite's place if it is better.

        The elite is never lost to a worse one: a beaten elite moves to `row`.
        """
        if newcomer.fitness < self.fitness:
            self._place(self.best(), row)
            self._place(newcomer, ELITE)
        elif row != ELITE:
            self._place(newcomer, row)

    def absorb(self, newcomers: Sequence[Member]) -> list[bool]:
        """Pool the elite with `newcomers`, and say of each whether it gave anything."""
        pooled, evaluations, contributed = pool(self.problem, [self.best(), *newcomers])
        self.state.counters[EVALUATIONS] += evaluations
        self.follow(pooled)
        return contributed[1:]

    def follow(self, leader: Member) -> None:
        """Go on from `leader` if it beats the elite. The guided search's walker goes there too."""
        if leader.fitness < self.fitness:
            self._place(leader, ELITE)
            self._place(leader, WALKER)

    def _place(self, newcomer: Member, row: int) -> None:
        state = self.state
        state.starts[row], state.lengths[row], state.indicators[row] = newcomer.solution
        state.fitness[row] = newcomer.fitness

    def _member(self, row: int) -> Member:
        solution = _row(self.state, row).copy()
        fitness = float(self.state.fitness[row])
        if math.isnan(fitness):
            evaluator = self.problem.evaluator
            valid = not overlaps(solution, evaluator.space.overlap, _row(self.state, ELITE))
            fitness = goodness(evaluator, solution, math.inf, 0.0) if valid else math.inf
        return Member(solution, fitness)


def _stepper(method: Method, problem: Problem, state: State) -> Callable[[int], None]:
    """The function that advances `state` by a number of generations."""
    if method.kind == "custom":
        return partial(custom_search, problem, state, method)
    if method.name == "random":
        return partial(random_search, problem.evaluator, state, no_hints(method.population))
    if method.name == "guided":
        workspace = Workspace(problem.matcher, empty_population(DRAFTS, problem.task.segments))
        return partial(guided, problem.evaluator, state, workspace)
    mating = new_mating(*state.starts.shape)
    return partial(genmotif, problem.evaluator, state, mating, float(method.sigma))


def _row(state: State, row: int) -> Solution:
    return Solution(state.starts[row], state.lengths[row], state.indicators[row])


@cache
def warm_up(kind: str, *, pooling: bool = False) -> None:
    """Load the kernels of a method, or compile them, so that neither counts as search time."""
    series = Series(np.sin(np.arange(64.0) ** 2)[:, None], ("value",))
    task = Task(min_length=4, max_length=5, motifs=2, support=2)
    method = Method(paper_generation if kind == "custom" else kind)
    with event.install_listener("numba:compile", _CompileNotice()):
        search = Search.start(Problem(series, task), method, seed=0)
        search.step(1)
        members = search.members()
        if pooling:
            search.absorb(members)


@cache
def _say_compiling() -> None:
    logging.getLogger("genmotif").warning(
        "Compiling the search for this machine. This happens once, and takes up to a minute."
    )


class _CompileNotice(event.Listener):
    """Says why the first run takes a while."""

    def on_start(self, event: Any) -> None:
        _say_compiling()

    def on_end(self, event: Any) -> None:
        pass
