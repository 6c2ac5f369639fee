"""The state of all the islands, and the rules by which they advance and migrate."""

from bisect import insort
from collections import OrderedDict
from collections.abc import Sequence
from itertools import islice
from operator import attrgetter

import numpy as np

from genmotif import Budget
from genmotif.engine import (
    ELITE,
    ENDLESS,
    EVALUATIONS,
    GENERATIONS,
    Member,
    Problem,
    Search,
    State,
    Termination,
)
from islands.migration import Migrant, Migration, choose_emigrants, post, settle
from islands.plan import Plan
from islands.topology import destinations
from islands.worker import Job, Reply

LOG_LENGTH = 10_000
FINALISTS = 8  # islands, whose motifs are pooled at the end of a run
NOT_BEGUN = -1
LEAVING, ARRIVING = 1, 2  # what a random stream is for


class Archipelago:
    """The last known state of every island. It hands out jobs and takes back their outcomes.

    Nothing here depends on who does a job, on how far it gets, or on whether it is done twice.

    Attributes
    ----------
    states
        The state of each island, or None if it has not begun.
    reached
        The generation of the run at which each island stands.
    inboxes
        The solutions that each island will take in before it goes on.
    log
        The latest migrations.
    """

    def __init__(self, plan: Plan) -> None:
        count = plan.islands.count
        self.plan = plan
        self.finish = Termination.of(plan.budget, plan.method_of(0).kind)
        self.states: list[State | None] = [None] * count
        self.reached = np.full(count, NOT_BEGUN, np.int64)
        self.fitness = np.full(count, np.inf)
        self.evaluations = np.zeros(count, np.int64)
        self.inboxes: list[list[Migrant]] = [[] for _ in range(count)]
        self.log: list[Migration] = []
        self._goal = NOT_BEGUN  # how far any island may go for now
        self._queue: OrderedDict[int, None] = OrderedDict()  # the islands that can go on

    @property
    def generations(self) -> int:
        """The generations that every island has done."""
        return max(0, int(self.reached.min()))

    @property
    def mean_generations(self) -> int:
        """The generations of an average island, which is what a run reports."""
        return int(self.reached.clip(min=0).mean())

    @property
    def waiting(self) -> int:
        """How many islands could be handed out."""
        return len(self._queue)

    def place(self, island: int, state: State, generation: int) -> None:
        """Record where an island stands."""
        self.states[island], self.reached[island] = state, generation
        self.fitness[island] = state.fitness[ELITE]
        self.evaluations[island] = state.counters[EVALUATIONS]

    def best(self, problem: Problem) -> Member:
        """The best elite. Of equal ones, that of the first island."""
        return self._search(problem, int(self.fitness.argmin())).best()

    def pool_finalists(self, problem: Problem) -> int:
        """Give the best island what the next best gained since they last migrated. Returns it."""
        ranking = self.fitness.argsort(kind="stable")[:FINALISTS].tolist()
        island, *others = (each for each in ranking if self.states[each])
        search = self._search(problem, island)
        search.absorb([self._search(problem, other).best() for other in others])
        self.place(island, search.state, int(self.reached[island]))
        return island

    def is_finished(self, seconds: float) -> bool:
        """Whether the budget is spent. If not, let islands that waited for the others go on."""
        if self.reached.min() == NOT_BEGUN:
            finished = self.finish.seconds_left(seconds) <= 0
        else:
            evaluations, fitness = int(self.evaluations.sum()), float(self.fitness.min())
            finished = self.finish.reached(seconds, self.generations, evaluations, fitness)
        if not finished and self.reached.min() >= self._goal:
            self._set_goal()
        return finished

    def _set_goal(self) -> None:
        self._goal = self.generations + self.finish.generations_left(self.generations)
        if self.plan.islands.synchronous:
            self._goal = min(self._goal, self.plan.next_migration(self.generations))
        elif self.plan.budget == Budget():
            self._goal = ENDLESS  # convergence is checked without waiting for the slowest
        self._queue = OrderedDict.fromkeys(np.flatnonzero(self.reached < self._goal).tolist())

    def hand_out(self, problem: Problem, count: int) -> list[Job]:
        """Jobs for the `count` islands that have waited longest."""
        jobs = []
        for island in list(islice(self._queue, count)):
            del self._queue[island]
            migrants = tuple(self.inboxes[island]) if self.states[island] else ()
            if migrants and not self.plan.pools:
                self._settle(problem, island, migrants)
                migrants = ()
            goal = min(self._goal, self.plan.next_migration(int(self.reached[island])))
            jobs.append(Job(island, self.states[island], goal, migrants))
        return jobs

    def is_current(self, job: Job) -> bool:
        """Whether the island still stands where it did when `job` was handed out."""
        return self.states[job.island] is job.state

    def take_back(self, problem: Problem, job: Job, reply: Reply) -> None:
        """Accept the outcome of a current job."""
        island, state = job.island, reply.state
        self._queue.pop(island, None)
        if state is not None:
            self._note_arrival(island, job.migrants, reply.contributed)
            self.place(island, state, self._generation_of(job, state))
        if self.reached[island] < self._goal:
            self._queue[island] = None
            # One that had no turn goes first, or slow generations would starve it.
            self._queue.move_to_end(island, last=state is not None)
        if self.reached[island] == job.goal == self.plan.next_migration(job.goal - 1):
            if not self.plan.islands.synchronous:
                self._send(problem, island)
            elif self.reached.min() == job.goal:
                for source in range(len(self.states)):
                    self._send(problem, source)

    def _generation_of(self, job: Job, state: State) -> int:
        done = int(state.counters[GENERATIONS])
        if done >= self.plan.own_generations(job.island, job.goal):
            return job.goal
        return max(int(self.reached[job.island]), self.plan.run_generations(job.island, done))

    def _send(self, problem: Problem, source: int) -> None:
        settings, rng = self.plan.islands, self._rng(source, LEAVING)
        search = self._search(problem, source)
        emigrants = choose_emigrants(search, settings.emigrants, settings.selection, rng)
        migrants = [Migrant(source, member) for member in emigrants]
        for island in destinations(settings.topology, source, settings.count, rng):
            post(self.inboxes[island], migrants, self.plan.method_of(island).population)

    def _settle(self, problem: Problem, island: int, migrants: Sequence[Migrant]) -> None:
        search, rng = self._search(problem, island), self._rng(island, ARRIVING)
        newcomers = [migrant.member for migrant in migrants]
        improved = settle(search, newcomers, self.plan.islands.replacement, rng)
        self._note_arrival(island, migrants, improved)
        self.place(island, search.state, int(self.reached[island]))

    def _note_arrival(
        self, island: int, migrants: Sequence[Migrant], improved: Sequence[bool]
    ) -> None:
        """Move `migrants` from the inbox to the log, in an order that no worker's speed decides."""
        generation, arrived = int(self.reached[island]), set(map(id, migrants))
        for (source, member), better in zip(migrants, improved, strict=True):
            line = Migration(generation, source, island, member.fitness, better)
            insort(self.log, line, key=attrgetter("generation", "destination"))
        del self.log[:-LOG_LENGTH]
        self.inboxes[island] = [each for each in self.inboxes[island] if id(each) not in arrived]

    def _search(self, problem: Problem, island: int) -> Search:
        state = self.states[island]
        assert state is not None
        return Search(problem, self.plan.method_of(island), state)

    def _rng(self, island: int, purpose: int) -> np.random.Generator:
        """A stream that follows from where the island stands, and so needs no storing."""
        return np.random.default_rng([self.plan.seed, island, purpose, int(self.reached[island])])
