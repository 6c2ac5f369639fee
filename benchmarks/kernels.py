"""The three inner loops, against the multiply-adds that this core can do at best."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from benchmarks.common import EEG, print_header, print_row, seconds_of
from genmotif.jit.compiled import kernel
from genmotif.matching.pyramid import Scale
from genmotif.matching.scan import BLOCK, scan
from genmotif.search.problem import Problem
from genmotif.shapes.distances import squared_euclidean
from genmotif.shapes.extraction import extract

ROUNDS = 20_000
DEPTH = 8


class Loop(NamedTuple):
    name: str
    call: Callable[[], object]
    elements: int  # in one round
    operations: int  # on one element, where a multiply-add is two
    precision: type


@kernel
def multiply_adds(values, factor):
    """Four independent chains for each value, so that no unit waits for a result or for memory."""
    for _ in range(ROUNDS):
        for i in range(values.shape[1]):
            a, b, c, d = values[0, i], values[1, i], values[2, i], values[3, i]
            for _ in range(DEPTH):
                a, b = a * factor + factor, b * factor + factor
                c, d = c * factor + factor, d * factor + factor
            values[0, i], values[1, i], values[2, i], values[3, i] = a, b, c, d


@kernel
def scans(scanner, scale):
    for turn in range(ROUNDS):
        scan(scanner, scale, turn % 16 * BLOCK, scanner.costs)


@kernel
def extracts(space, length, shape):
    for start in range(ROUNDS):
        extract(space, (start, length), shape)


@kernel
def distances(shapes):
    total = 0.0
    for turn in range(ROUNDS):
        total += squared_euclidean(shapes[0], shapes[1 + turn % 4])
    return total


def nanoseconds(call: Callable[[], object]) -> float:
    """Of one round, in the fastest of several calls."""
    return min(seconds_of(call) for _ in range(10)) / ROUNDS * 1e9


def peak(precision: type) -> float:
    """Operations a nanosecond."""
    values = np.ones((4, 520), precision)
    return 2 * DEPTH * values.size / nanoseconds(partial(multiply_adds, values, precision(0.5)))


def loops() -> Iterator[Loop]:
    """At the sizes that they have on the eeg task."""
    problem = Problem(EEG.series, EEG.task())
    scale, points = Scale(length=200, level=3, taps=25), problem.task.max_length
    shapes = np.random.default_rng(0).normal(size=(5, points))
    scanning = partial(scans, problem.matcher.scanner, scale)
    yield Loop("scan", scanning, BLOCK * scale.taps, 6, np.float32)
    extracting = partial(extracts, problem.evaluator.space, scale.length, shapes[0])
    yield Loop("extract", extracting, points, 12, np.float64)
    yield Loop("squared_euclidean", partial(distances, shapes), points, 3, np.float64)


def main() -> None:
    print_header("Loop", "Nanoseconds an element", "Operations", "GFLOP/s", "Peak", "Share")
    for loop in loops():
        each, most = nanoseconds(loop.call) / loop.elements, peak(loop.precision)
        rate = loop.operations / each
        figures = f"{each:.3f}", loop.operations, f"{rate:.0f}", f"{most:.0f}", f"{rate / most:.0%}"
        print_row(f"`{loop.name}`", *figures)


if __name__ == "__main__":
    main()
