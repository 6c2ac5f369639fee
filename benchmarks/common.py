"""What the benchmarks share: the four tasks, timed searches, and tables."""

import math
import sys
import time
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from typing import NamedTuple

from experiments.datasets.public import Public
from genmotif import Budget, Method, Series, Task
from genmotif.model.findings import Point
from genmotif.search.anytime import Outcome, run_search

GENMOTIF = (sys.executable, "-m", "experiments")
SUPPORT = 5


class Case(NamedTuple):
    """A benchmark task, on a data set of the registry."""

    name: str
    dataset: str
    lengths: tuple[int, int]
    motifs: int

    @property
    def series(self) -> Series:
        """The samples as one recording, which is all that the authors' program can take."""
        return _joined(self.dataset)

    def search(self, method: str, budget: Budget, seed: int, index="davies-bouldin") -> Outcome:
        """Search on one core. Preparing the series counts as search time."""
        return run_search(self.series, self.task(index), Method(method), budget, seed)[1]

    def task(self, index: str = "davies-bouldin") -> Task:
        shortest, longest = self.lengths
        return Task(
            min_length=shortest,
            max_length=longest,
            motifs=self.motifs,
            support=SUPPORT,
            index=index,
        )


PLANTED = Case("planted", "planted_file", (50, 60), 4)
EEG = Case("eeg", "eeg", (150, 250), 10)
INSECT = Case("insect", "insect", (300, 500), 10)
ACCELEROMETER = Case("accelerometer", "accelerometer", (100, 108), 20)
CASES = PLANTED, EEG, INSECT, ACCELEROMETER


@cache
def _joined(dataset: str) -> Series:
    return Series(Public(name=dataset).load().series.values, ("value",))


def fitness_after(trajectory: Sequence[Point], seconds: float) -> float:
    """The best fitness that a search had by then."""
    return min((p.fitness for p in trajectory if p.seconds <= seconds), default=math.inf)


def seconds_of(call: Callable[[], object]) -> float:
    """How long one call takes."""
    began = time.perf_counter()
    call()
    return time.perf_counter() - began


def print_header(*titles: str) -> None:
    """Begin a Markdown table."""
    print()
    print_row(*titles)
    print("|---" * len(titles) + "|")


def print_row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def listed(numbers: Iterable[float], spec: str = ".3g") -> str:
    return ", ".join(format(number, spec) for number in numbers)
