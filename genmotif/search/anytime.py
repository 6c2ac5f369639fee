"""Running a search until its budget is spent or somebody stops it."""

import time
from collections.abc import Callable, Sequence
from contextlib import ExitStack, closing
from typing import NamedTuple

from genmotif.model.budget import Budget
from genmotif.model.findings import Point
from genmotif.model.method import Method
from genmotif.model.series import Series
from genmotif.model.task import Task
from genmotif.search.interrupts import stop_on_signals
from genmotif.search.parallel import PooledSearches
from genmotif.search.problem import Problem
from genmotif.search.stepping import Member, Search, warm_up
from genmotif.search.termination import ENDLESS, Termination

STEP_SECONDS = 0.01
# Steps are a share of the time so far, which spreads the trajectory evenly on a log scale.
STEP_SHARE = 0.1
# Threads wait for each other after a step, so theirs are longer, and end with their rounds.
POOLED_STEP_SECONDS = 0.05


class Progress(NamedTuple):
    """How a run is doing."""

    fraction: float  # of the budget
    seconds: float
    generations: int
    evaluations: int
    fitness: float


class Outcome(NamedTuple):
    """How a run ended."""

    best: Member
    generations: int
    evaluations: int
    seconds: float
    trajectory: Sequence[Point]
    interrupted: bool


class StepSizer:
    """Sizes the steps of a search so that each takes about a given time."""

    def __init__(self, threads: int = 1) -> None:
        self._threads, self._generations, self._seconds = threads, 0, 0.0

    def step(self, search: Search | PooledSearches, seconds: float, most: int) -> None:
        """Advance `search` for about `seconds`: by a generation for each thread, up to `most`."""
        affordable = int(seconds * self._generations / self._seconds) if self._seconds else 0
        # Generations differ in cost, so a few quick ones must not lead to a long step.
        generations = min(max(self._threads, min(affordable, 2 * self._generations)), most)
        began = time.perf_counter()
        search.step(generations)
        self._generations = self._generations // 2 + generations
        self._seconds = self._seconds / 2 + time.perf_counter() - began


def run_search(
    series: Series,
    task: Task,
    method: Method,
    budget: Budget,
    seed: int,
    on_progress: Callable[[Progress], None] | None = None,
    *,
    searches: int = 1,
    cores: int = 1,
) -> tuple[Problem, Outcome]:
    """Search in this process. Preparing the series counts as search time, compiling does not."""
    warm_up(method.kind, pooling=searches > 1)
    with stop_on_signals() as stop, ExitStack() as stack:
        began = time.perf_counter()
        first = Search.start(Problem(series, task), method, seed)
        search: Search | PooledSearches = first
        finish, pace = _termination(task, method, budget), StepSizer()
        if searches > 1:
            search = stack.enter_context(closing(PooledSearches(first, seed, searches, cores)))
            pace = StepSizer(search.threads)
        trajectory: list[Point] = []
        while True:
            seconds, generations = time.perf_counter() - began, search.generations
            point = Point(seconds, search.evaluations, search.fitness)
            done = finish.reached(seconds, generations, *point[1:])
            last = done or stop.is_set()
            if last or not trajectory or point.fitness < trajectory[-1].fitness:
                trajectory.append(point)
            if on_progress:
                fraction = finish.fraction(seconds, generations, point.evaluations)
                on_progress(Progress(fraction, seconds, generations, *point[1:]))
            if last:
                break
            allowed, most = _longest_step(search, seconds)
            allowed = min(allowed, finish.seconds_left(seconds))
            pace.step(search, allowed, min(most, finish.generations_left(generations)))
    outcome = Outcome(search.best(), generations, point.evaluations, seconds, trajectory, not done)
    return search.problem, outcome


def _termination(task: Task, method: Method, budget: Budget) -> Termination:
    if method.kind == "guided" and task.index == "distinct":
        return Termination.of_proposals(budget)
    return Termination.of(budget, method.kind)


def _longest_step(search: Search | PooledSearches, seconds: float) -> tuple[float, int]:
    """In seconds and in generations, after `seconds` of search."""
    if isinstance(search, PooledSearches):
        return POOLED_STEP_SECONDS, search.left_in_round
    return min(STEP_SECONDS, STEP_SHARE * seconds), ENDLESS
