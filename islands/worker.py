"""Stepping islands. A worker remembers nothing that matters, so any other can take its place."""

import time
from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from genmotif import Method, Series
from genmotif.engine import (
    STEP_SECONDS,
    STEP_SHARE,
    Problem,
    Search,
    State,
    StepSizer,
    warm_up,
)
from islands.migration import Migrant
from islands.plan import Plan

# Where an island stood after a step: seconds, island, evaluations, fitness.
Mark = tuple[float, int, int, float]


class Job(NamedTuple):
    """An island to advance towards generation `goal` of the run."""

    island: int
    state: State | None  # None if it has not begun
    goal: int
    migrants: Sequence[Migrant] = ()  # whose motifs it is to pool first


class Order(NamedTuple):
    """Jobs to work on from `began` to `due` at the latest, in seconds of the run."""

    jobs: Sequence[Job]
    began: float
    due: float


class Reply(NamedTuple):
    """How far a job got. The state is None if time ran out before its turn."""

    state: State | None
    marks: Sequence[Mark]
    contributed: Sequence[bool] = ()  # whether each of the job's migrants gave any motif


class Worker:
    """Advances whichever islands it is given, in turn."""

    def __init__(self, series: Series, plan: Plan) -> None:
        self._series, self._plan = series, plan
        self._paces: defaultdict[Method, StepSizer] = defaultdict(StepSizer)

    @cached_property
    def problem(self) -> Problem:
        """Prepared at the first order, because that counts as search time."""
        return Problem(self._series, self._plan.task)

    def warm_up(self) -> None:
        """Load the kernels."""
        for method in self._plan.islands.methods:
            warm_up(method.kind, pooling=self._plan.pools)

    def advance(self, order: Order) -> list[Reply]:
        """Share the time of `order` among its jobs."""
        origin = time.perf_counter() - order.began
        replies: list[Reply] = []
        for job in order.jobs:
            now = time.perf_counter() - origin
            if replies and now >= order.due:
                replies.append(Reply(None, ()))
            else:
                share = (order.due - now) / (len(order.jobs) - len(replies))
                replies.append(self._take_turn(job, origin, now + share))
        return replies

    def _take_turn(self, job: Job, origin: float, due: float) -> Reply:
        """Advance one island until its goal or until `due`, but by at least one step."""
        method = self._plan.method_of(job.island)
        goal = self._plan.own_generations(job.island, job.goal)
        contributed: list[bool] = []
        if job.state is None:
            search = Search.start(self.problem, method, self._plan.seed_of(job.island))
        else:
            search = Search(self.problem, method, job.state)
            if job.migrants:
                contributed = search.absorb([migrant.member for migrant in job.migrants])
            else:
                search.move_to(self.problem)
        marks: list[Mark] = []
        while True:
            now = time.perf_counter() - origin
            marks.append((now, job.island, search.evaluations, search.fitness))
            if search.generations >= goal or (now >= due and len(marks) > 1):
                return Reply(search.state, marks, contributed)
            allowed = min(STEP_SECONDS, STEP_SHARE * now, due - now)
            self._paces[method].step(search, allowed, goal - search.generations)
