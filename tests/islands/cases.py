"""One small task that the tests of the island model share."""

import signal
from functools import cache
from pathlib import Path

import numpy as np
import pytest

from genmotif import Budget, Method, Task
from islands import Islands, evolve
from islands.migration import EXCHANGES

ROOT = Path(__file__).parents[2]
SERIES = np.random.default_rng(0).normal(size=20_000).cumsum()
TASK = Task(min_length=30, max_length=40, motifs=4, support=4, index="davies-bouldin")
PAPER, GUIDED, RANDOM = Method("paper"), Method("guided"), Method("random")
# Long enough for a fault to strike in mid-run, and with all that can go wrong at random.
MODEL = {
    "count": 5,
    "methods": [PAPER, Method("paper", population=9, sigma=0.1)],
    "topology": "random",
    "interval": 1_000,
    "emigrants": 2,
    "selection": "random",
    "replacement": "random",
}
GENERATIONS = 10_000
EITHER_EXCHANGE = pytest.mark.parametrize("exchange", EXCHANGES)


def run(workers=0, generations=GENERATIONS, exchange="elites", **options):
    """The standard run."""
    islands = Islands(**MODEL, exchange=exchange, workers=workers)
    return evolve(SERIES, TASK, islands, budget=Budget(generations=generations), seed=7, **options)


@cache
def undisturbed(generations=GENERATIONS, exchange="elites"):
    """What the standard run must give, wherever it runs and whatever happens to it."""
    return essence(run(generations=generations, exchange=exchange))


def essence(run):
    """All of a run that does not depend on time."""
    result = run.result
    return {
        "segments": [motif.segments for motif in result.motifs],
        "totals": (result.fitness, result.generations, result.evaluations, result.interrupted),
        "islands": [points[-1][1:] for points in run.history.trajectories],
        "migrations": run.migrations,
    }


class Once:
    """A progress callback that does `action` once, in mid-run."""

    def __init__(self, action, after=1):
        self.action, self.after, self.done = action, after, False

    def __call__(self, progress):
        if not self.done and progress.generations >= self.after and progress.fraction < 1:
            self.done = True
            self.action()


def interrupt(number=signal.SIGINT, after=1):
    """A progress callback that presses Ctrl-C."""
    return Once(lambda: signal.raise_signal(number), after)
