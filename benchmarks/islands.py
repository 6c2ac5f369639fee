"""How the island model scales: `python -m benchmarks.islands [--method M] [--seconds S]`.

All runs are on the planted task, with checkpoints, and otherwise at the defaults.
"""

import argparse
import pickle
import time
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from typing import NamedTuple
from unittest.mock import patch

from benchmarks.common import PLANTED
from experiments.datasets.planted import Planted
from genmotif import Budget, Method
from genmotif.search.problem import Problem
from genmotif.search.stepping import Search
from islands import Islands, evolve, session
from islands.history import HistoryWriter

SERIES = Planted().load().series
TASK = PLANTED.task()


class Measurement(NamedTuple):
    rate: float  # evaluations a second
    overhead: float  # the share of the workers' time that went to anything but generations
    overshoot: float  # seconds past the budget


def measure(islands, seconds, seed):
    stepping, note = 0.0, HistoryWriter.note

    def add_up(writer, marks):
        nonlocal stepping
        stepping += marks[-1][0] - marks[0][0] if marks else 0
        note(writer, marks)

    with TemporaryDirectory() as folder, patch.object(HistoryWriter, "note", add_up):
        budget = Budget(seconds=seconds)
        result = evolve(SERIES, TASK, islands, budget=budget, seed=seed, folder=folder).result
    overhead = 1 - stepping / (max(1, islands.workers) * result.seconds)
    return Measurement(result.evaluations / result.seconds, overhead, result.seconds - seconds)


def scaling(method, seconds, repeats):
    """The cases take turns, so that a change in the machine's speed touches all alike."""
    cases = {
        "4 islands, 1 worker": {"workers": 1},
        "4 islands, 2 workers": {"workers": 2},
        "4 islands, 2 workers, asynchronous": {"workers": 2, "synchronous": False},
        "64 islands, 2 workers": {"workers": 2, "count": 64},
    }
    runs = {name: [] for name in cases}
    for seed in range(repeats):
        for name, settings in cases.items():
            runs[name].append(measure(Islands(methods=[method], **settings), seconds, seed))
    medians = {name: Measurement(*map(median, zip(*runs[name], strict=True))) for name in cases}
    print(f"{method.name:36} evaluations/s  against 1 worker  overhead  overshoot")
    for name, (rate, overhead, overshoot) in medians.items():
        ratio = rate / medians["4 islands, 1 worker"].rate
        print(f"{name:36} {rate:13,.0f} {ratio:17.2f} {overhead:9.1%} {overshoot * 1e3:7.0f} ms")


def driver_costs(method, count, migrations):
    """Migrate after every generation, so that the driver does little else."""
    islands = Islands(count=count, workers=2, methods=[method], interval=1)
    clock = []
    with TemporaryDirectory() as folder:
        evolve(
            SERIES,
            TASK,
            islands,
            budget=Budget(generations=migrations),
            folder=folder,
            on_progress=lambda progress: clock.append(time.process_time()),
        )
        stored = next(Path(folder).glob("checkpoint*")).stat().st_size
    state = pickle.dumps(Search.start(Problem(SERIES, TASK), method, 0).state)
    each = (clock[-1] - clock[0]) / (count * migrations)
    print(
        f"{count:5,} islands: a turn takes {each * 1e3:.2f} ms of the driver's processor and "
        f"{len(state) / 1e3:.1f} kB each way; the checkpoint has {stored / 1e6:.1f} MB"
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--method", default="paper")
    parser.add_argument("--seconds", type=float, default=5.0, help="of each run")
    parser.add_argument("--repeats", type=int, default=3)
    options = parser.parse_args()
    with session():
        scaling(Method(options.method), options.seconds, options.repeats)
        driver_costs(Method(options.method), count=2, migrations=500)
        driver_costs(Method(options.method), count=1_000, migrations=5)


if __name__ == "__main__":
    main()
