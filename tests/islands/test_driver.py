"""The driver, with crews that do all that a cluster can do to an order."""

import random

import pytest

from genmotif import Budget
from islands import Islands, driver, evolve, running
from tests.islands.cases import PAPER, RANDOM, SERIES, TASK, essence, interrupt


class Unreliable:
    """Three workers that cut orders short, lose them, and answer late and out of turn."""

    longest_order, instruction_sets = 0.001, frozenset()

    def __init__(self, worker, seed):
        self.worker, self.rng, self.orders = worker, random.Random(seed), []

    @property
    def idle(self):
        return 3 - len(self.orders)

    def submit(self, order):
        self.orders.append(order)

    def collect(self, timeout):
        order = self.orders.pop(self.rng.randrange(len(self.orders)))
        return [(order, None if self.rng.random() < 0.2 else self.worker.advance(order))]


class OneHangs(Unreliable):
    """Three workers, of which one never answers its first order."""

    def collect(self, timeout):
        if len(self.orders) == 1:
            return []
        order = self.orders.pop(1)
        return [(order, self.worker.advance(order))]


def run(generations=1_000, **settings):
    model = {"count": 7, "methods": [PAPER, RANDOM], "interval": 130, "emigrants": 2} | settings
    return evolve(SERIES, TASK, Islands(workers=0, **model), budget=Budget(generations=generations))


@pytest.mark.parametrize("overdue", [0, 60])
@pytest.mark.parametrize(
    "settings",
    [
        {"topology": "none"},
        {"topology": "torus"},
        {"topology": "random", "doubling": 2},
        {"topology": "debruijn", "exchange": "motifs", "doubling": 2},
    ],
)
def test_the_result_does_not_depend_on_the_fate_of_orders(monkeypatch, settings, overdue):
    expected = essence(run(**settings))
    monkeypatch.setattr(driver, "OVERDUE_SECONDS", overdue)
    monkeypatch.setattr(running, "OneProcess", lambda worker: Unreliable(worker, overdue))
    assert essence(run(**settings)) == expected


def test_a_budget_in_evaluations_does_not_depend_on_it_either(monkeypatch):
    islands = Islands(count=3, workers=0, exchange="motifs")
    expected = essence(evolve(SERIES, TASK, islands, budget=Budget(evaluations=2_000)))
    monkeypatch.setattr(running, "OneProcess", lambda worker: Unreliable(worker, 0))
    assert essence(evolve(SERIES, TASK, islands, budget=Budget(evaluations=2_000))) == expected


@pytest.mark.parametrize("synchronous", [True, False])
def test_only_asynchronous_islands_run_ahead_of_a_slow_one(monkeypatch, synchronous):
    monkeypatch.setattr(driver, "OVERDUE_SECONDS", 60)
    monkeypatch.setattr(running, "OneProcess", lambda worker: OneHangs(worker, 0))
    islands = Islands(count=3, workers=0, methods=[PAPER], interval=10, synchronous=synchronous)
    found = evolve(SERIES, TASK, islands, budget=Budget(seconds=0.3))
    assert found.history.trajectories[0][-1].evaluations == 15
    assert (found.history.trajectories[1][-1].evaluations > 15 + 14 * 10) != synchronous
    assert bool(found.migrations) != synchronous


def test_the_islands_of_a_silent_worker_go_to_the_others(monkeypatch):
    expected = essence(run())
    monkeypatch.setattr(driver, "OVERDUE_SECONDS", 0.05)
    monkeypatch.setattr(running, "OneProcess", lambda worker: OneHangs(worker, 0))
    assert essence(run()) == expected


@pytest.mark.parametrize("count", [2, 5, 7, 19])
def test_islands_take_turns_when_an_order_has_time_for_only_one(monkeypatch, count):
    monkeypatch.setattr("islands.executor.OneProcess.longest_order", 0)
    islands = Islands(count=count, workers=0, methods=[PAPER], topology="none")
    found = evolve(SERIES, TASK, islands, on_progress=interrupt(after=20))
    evaluations = [points[-1].evaluations for points in found.history.trajectories]
    assert max(evaluations) - min(evaluations) <= 14
