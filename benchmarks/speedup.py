"""How many times faster islands and threads are than one population.

The speed-up is the time that one population needs to reach their fitness, over their time. Both
are medians over the seeds, and every cost of migration counts.
"""

import argparse
from collections.abc import Callable, Iterable
from functools import partial
from statistics import geometric_mean, median
from typing import NamedTuple
from unittest.mock import patch

from benchmarks.common import CASES, Case, print_header, print_row, processor_time, seconds_to_reach
from genmotif import Budget, Method
from genmotif.model.findings import Point
from genmotif.search.parallel import SEARCHES
from islands import Islands, evolve, session

METHODS = "paper", "guided"


class Layout(NamedTuple):
    """A way to search on several cores."""

    name: str
    run: Callable[[Case, str, Budget, int], Point]  # gives the last point of the run
    seconds: float  # for each core
    cores: int
    turns: int = 1  # how many cores' work one core does


class SpeedUp(NamedTuple):
    times: float
    is_bound: bool  # one population did not get there, so it is at least this

    def __str__(self) -> str:
        return f"{'≥ ' if self.is_bound else ''}{self.times:.{2 if self.times < 3 else 1}f}"


def on_islands(case: Case, method: str, budget: Budget, seed: int, **settings) -> Point:
    model = Islands(methods=[Method(method)], **settings)
    with patch("islands.running._conclude", lambda run, *_: run):  # occurrences are not needed
        return evolve(case.series, case.task(), model, budget=budget, seed=seed).history.trajectory[
            -1
        ]


def in_threads(case: Case, method: str, budget: Budget, seed: int, cores: int) -> Point:
    return case.search(method, budget, seed, searches=SEARCHES, cores=cores).trajectory[-1]


def speed_ups(layouts: list[Layout], case: Case, method: str, seeds: range) -> list[SpeedUp]:
    ends = []
    for layout in layouts:
        budget = Budget(seconds=layout.seconds * layout.turns)
        points = [layout.run(case, method, budget, seed) for seed in seeds]
        seconds = median(point.seconds for point in points) / layout.turns
        ends.append((seconds, median(point.fitness for point in points)))
    # One population gets somewhat more than the work of the largest layout.
    limit = max(layout.seconds * (layout.cores + min(layout.cores, 4) / 4) for layout in layouts)
    best = min(fitness for _, fitness in ends)
    alone = [case.reach(best, method, limit, len(seeds) + seed) for seed in seeds]
    needed = [seconds_to_reach(alone, fitness) for _, fitness in ends]
    return [
        SpeedUp(min(theirs, limit) / ours, theirs > limit)
        for theirs, (ours, _) in zip(needed, ends, strict=True)
    ]


def print_table(layouts: list[Layout], methods: list[str], seeds: range) -> None:
    print_header("Task", "Method", *(f"{each.name}, {each.seconds:g} s" for each in layouts))
    rows = []
    for method in methods:
        for case in CASES:
            rows.append(speed_ups(layouts, case, method, seeds))
            print_row(case.name, method, *rows[-1])
    print_row("Geometric mean", "", *map(mean_of, zip(*rows, strict=True)))


def mean_of(column: Iterable[SpeedUp]) -> SpeedUp:
    times, bounds = zip(*column, strict=True)
    return SpeedUp(geometric_mean(times), any(bounds))


def taking_turns(count: int, seconds: float, exchange: str) -> Layout:
    """Islands that share one core. Their time is divided by their number."""
    run = partial(on_islands, count=count, workers=0, exchange=exchange, topology="debruijn")
    return Layout(f"{count} islands", run, seconds, count, turns=count)


def side_by_side(cores: int, seconds: float) -> list[Layout]:
    """What `genmotif find` does on real cores, with and without `--islands`."""
    model = {"count": cores, "workers": cores, "exchange": "motifs", "topology": "debruijn"}
    return [
        Layout(f"{cores} threads", partial(in_threads, cores=cores), seconds, cores),
        Layout(f"{cores} Ray workers", partial(on_islands, **model), seconds, cores),
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    how = parser.add_mutually_exclusive_group(required=True)
    how.add_argument("--islands", type=int, help="that take turns on one core, in processor time")
    how.add_argument("--cores", type=int, help="for threads and Ray workers, on an idle machine")
    parser.add_argument("--exchange", default="motifs", help="of islands that take turns")
    parser.add_argument("--seconds", type=float, required=True, help="for each island or worker")
    parser.add_argument("--methods", nargs="+", default=METHODS)
    parser.add_argument("--seeds", type=int, default=5)
    options = parser.parse_args()
    if options.islands:
        with processor_time():
            layout = taking_turns(options.islands, options.seconds, options.exchange)
            print_table([layout], options.methods, range(options.seeds))
    else:
        with session():
            layouts = side_by_side(options.cores, options.seconds)
            print_table(layouts, options.methods, range(options.seeds))


if __name__ == "__main__":
    main()
