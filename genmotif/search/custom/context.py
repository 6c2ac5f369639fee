"""What a user's method or operator may ask of the search."""

import math
from typing import Any

import numpy as np

from genmotif.fitness.goodness import goodness
from genmotif.model.errors import InputError
from genmotif.model.solution import Member, Solution, empty_population, member
from genmotif.model.state import ELITE, EVALUATIONS, State, population_of
from genmotif.search.custom.kernels import paper_crossover, paper_mutation
from genmotif.search.operators.new_solution import new_solution
from genmotif.search.problem import Problem
from genmotif.shapes.overlap import overlaps


class Context:
    """The last argument of your own method, mutation or crossover. It lasts one generation.

    Attributes
    ----------
    rng
        A NumPy generator. Draw from no other and keep nothing between calls: then a seed repeats
        a run, on any number of workers and after resuming.
    series, task
        What is searched, and for what.
    sigma
        The method's σ, to use as you like.
    population
        The members that the generation began with, the elite first.
    best
        The best `Member` so far, those evaluated in this generation included.
    """

    def __init__(self, problem: Problem, state: State, sigma: float) -> None:
        self.series, self.task, self.sigma = problem.series, problem.task, float(sigma)
        self._problem, self._state = problem, state
        self._space = problem.evaluator.space
        self.rng = np.random.default_rng(state.stream)
        state.stream[:] = self.rng.bit_generator.random_raw(len(state.stream))
        self._elite = member(population_of(state), ELITE)
        self.population = tuple(map(self._member, range(len(state.fitness))))
        self.best = self.population[ELITE]

    def new_solution(self) -> Solution:
        """A random solution that is valid (Algorithm 3)."""
        solution = member(empty_population(1, self.task.segments), 0)
        new_solution(self._space, self._state.stream, solution)
        return solution

    def crossover(self, first: Solution, second: Solution) -> tuple[Solution, Solution]:
        """Two children by the paper's crossover (Algorithm 4)."""
        children = self._copy(first), self._copy(second)
        paper_crossover(self._state.stream, *children, np.zeros(self.task.segments, np.int64))
        return children

    def mutate(self, solution: Solution) -> Solution:
        """A copy of `solution` after the paper's mutation (Algorithm 5)."""
        child = self._copy(solution)
        paper_mutation(self._space, self._state.stream, child, self.sigma)
        return child

    def evaluate(self, solution: Solution) -> Member:
        """A read-only copy of `solution` with its fitness (Algorithm 1): one evaluation.

        The fitness is infinite if segments overlap, leave the series, touch a gap or have a
        length out of range.
        """
        self._state.counters[EVALUATIONS] += 1
        solution = self._copy(solution)
        evaluated = _read_only(solution, self._fitness(solution))
        if evaluated.fitness < self.best.fitness:
            self.best = evaluated
        return evaluated

    def _member(self, row: int) -> Member:
        solution = member(population_of(self._state), row).copy()
        known = float(self._state.fitness[row])
        return _read_only(solution, self._fitness(solution) if math.isnan(known) else known)

    def _fitness(self, solution: Solution) -> float:
        lengths = solution.lengths.tolist()
        if min(lengths) < self.task.min_length or max(lengths) > self.task.max_length:
            return math.inf
        if overlaps(solution, self._space.overlap, self._elite):
            return math.inf
        fitness = goodness(self._problem.evaluator, solution, math.inf, 0.0)
        self._problem.dissimilarity.raise_failure()
        return fitness

    def _copy(self, solution: Any) -> Solution:
        """A copy that is safe to give to the kernels, which check no bounds."""
        if not isinstance(solution, Solution):
            raise InputError(f"A Solution was expected, not {type(solution).__name__}.")
        genes = self.task.segments
        starts, lengths, indicators = map(np.asarray, solution)
        if not starts.shape == lengths.shape == indicators.shape == (genes,):
            raise InputError(f"A solution must have {genes} starts, lengths and indicators.")
        if not np.isfinite(indicators).all():
            raise InputError("The indicators of a solution must be finite numbers.")
        return Solution(self._int32(starts), self._int32(lengths), indicators.astype(float))

    def _int32(self, samples: Any) -> Any:
        if samples.dtype == np.int32:
            return samples.copy()
        if samples.dtype.kind not in "iu":
            raise InputError(f"Starts and lengths must be integers, not {samples.dtype}.")
        return samples.astype(np.int64).clip(-1, len(self.series) + 1).astype(np.int32)


def _read_only(solution: Solution, fitness: float) -> Member:
    for genes in solution:
        genes.flags.writeable = False
    return Member(solution, fitness)
