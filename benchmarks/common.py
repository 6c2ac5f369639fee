"""What the benchmarks share: the four tasks, timed searches, and tables."""

import math
import sys
import time
from collections.abc import Callable, Iterable, Sequence
from contextlib import AbstractContextManager, suppress
from functools import cache
from statistics import median
from typing import NamedTuple
from unittest.mock import patch

from experiments.datasets.public import Public
from genmotif import Budget, Method, Progress, Series, Task
from genmotif.model.findings import Point
from genmotif.search.anytime import Outcome, run_search

GENMOTIF = (sys.executable, "-m", "experiments")
SUPPORT = 5

Curve = Sequence[Point]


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

    def search(
        self, method: str, budget: Budget, seed: int, index="davies-bouldin", **options
    ) -> Outcome:
        """Search, by default with one population. Preparing the series counts as search time."""
        task = self.task(index)
        return run_search(self.series, task, Method(method), budget, seed, **options)[1]

    def reach(self, fitness: float, method: str, seconds: float, seed: int, **options) -> Curve:
        """The course of a search that ends at `fitness`, or after `seconds`."""
        points = []

        def watch(progress: Progress) -> None:
            points.append(Point(progress.seconds, progress.evaluations, progress.fitness))
            if progress.fitness <= fitness:
                raise StopIteration

        with suppress(StopIteration):
            self.search(method, Budget(seconds=seconds), seed, on_progress=watch, **options)
        return points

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


def seconds_to_reach(curves: Iterable[Curve], fitness: float) -> float:
    """The median over the runs. A run that never got there took for ever."""
    return median(
        next((point.seconds for point in points if point.fitness <= fitness), math.inf)
        for points in curves
    )


def processor_time() -> AbstractContextManager:
    """Time searches by what their thread gets of a core, which other programs barely disturb."""
    return patch("time.perf_counter", time.thread_time)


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
