"""Searches that run side by side in threads, and pool their motifs."""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor

from genmotif.jit.randomness import new_stream
from genmotif.model.budget import Budget
from genmotif.model.method import Method
from genmotif.model.solution import Member
from genmotif.search.pooling import pool
from genmotif.search.problem import Problem
from genmotif.search.stepping import Search

# A round is this share of the generations so far, since gains get rarer as a search ages...
ROUND_SHARE = 0.04
# ...and at least this many generations of each search.
SHORTEST_ROUND = {"guided": 1, "paper": 50, "random": 5, "custom": 1}
SEARCHES = 8
MAX_SEARCHES = 1_024


def default_searches(method: Method, budget: Budget, cores: int) -> int:
    """How many searches to pool. Pooling would make another method of any but the guided one.

    The cores count only where the budget is time alone, and so the machine counts anyway.
    """
    if method.kind != "guided":
        return 1
    timed = budget.seconds is not None and budget == Budget(seconds=budget.seconds)
    return max(SEARCHES, min(cores, MAX_SEARCHES)) if timed else SEARCHES


class PooledSearches:
    """Several searches that pool their elites after each round, and all go on from the outcome.

    It steps like one `Search`, and its generations are dealt to the searches in turn. So what it
    has after some number of them depends neither on the steps nor on the threads.
    """

    def __init__(self, first: Search, seed: int, count: int, cores: int) -> None:
        self.problem, self._method = first.problem, first.method
        threads = 1 if first.method.kind == "custom" else min(cores, count)
        self.threads = threads = min(threads, self.problem.most_threads)
        first.step(0)  # prepares the series, which the copies of the problem then share
        self._helpers = ThreadPoolExecutor(threads, thread_name_prefix="genmotif")
        self._problems = [self.problem, *(self.problem.copy() for _ in range(threads - 1))]
        self._searches = [first, *(_branch(first, (seed, i)) for i in range(1, count))]
        # The first population is counted once, though every search begins with it.
        self._extra_evaluations = -(count - 1) * first.evaluations
        self.generations = 0
        self._round_end = self._round_length()

    @property
    def evaluations(self) -> int:
        """Those of all the searches, and of pooling."""
        return self._extra_evaluations + sum(search.evaluations for search in self._searches)

    @property
    def fitness(self) -> float:
        """The best fitness so far."""
        return min(search.fitness for search in self._searches)

    @property
    def left_in_round(self) -> int:
        """The generations until the next pooling."""
        return self._round_end - self.generations

    def best(self) -> Member:
        """The best elite. Of equal ones, that of the first search."""
        return min(self._searches, key=lambda search: search.fitness).best()

    def close(self) -> None:
        """End the threads."""
        self._helpers.shutdown()

    def step(self, generations: int) -> None:
        """Advance by `generations`, which must not be more than are left in the round."""
        self.generations += generations
        waiting = iter(range(len(self._searches)))
        turns = [self._helpers.submit(self._work, own, waiting) for own in self._problems[1:]]
        self._work(self.problem, waiting)
        for turn in turns:
            turn.result()
        if not self.left_in_round:
            self._pool()
            self._round_end += self._round_length()

    def _work(self, problem: Problem, waiting: Iterator[int]) -> None:
        """Bring searches up to date until none waits. Threads share `waiting`."""
        count = len(self._searches)
        for number in waiting:
            search = self._searches[number]
            if due := (self.generations + count - 1 - number) // count - search.generations:
                search.move_to(problem)
                search.step(due)

    def _pool(self) -> None:
        pooled = pool(self.problem, [search.best() for search in self._searches])
        self._extra_evaluations += pooled.evaluations
        for search in self._searches:
            search.follow(pooled.member)

    def _round_length(self) -> int:
        count = len(self._searches)
        each = int(ROUND_SHARE * self.generations / count)
        return count * max(each, SHORTEST_ROUND[self._method.kind])


def _branch(search: Search, seed: tuple[int, int]) -> Search:
    """A copy of `search` with a random stream of its own."""
    return Search(search.problem, search.method, search.state._replace(stream=new_stream(seed)))
