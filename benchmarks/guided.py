"""How soon the guided search reaches the fitness that the authors' program has after 120 s."""

import argparse
import json
import math
from collections.abc import Sequence
from pathlib import Path
from statistics import geometric_mean, median

from benchmarks.authors import Run, run_authors
from benchmarks.common import CASES, EEG, Case, fitness_after, listed, print_header, print_row
from genmotif import Budget
from genmotif.model.files import write_atomically
from genmotif.model.findings import Point

AUTHORS_SECONDS, AUTHORS_RUNS, CHECK_SECONDS = 120, 3, 3

Trajectories = list[Sequence[Point]]


def long_runs(program: Path, case: Case, store: Path) -> list[Run]:
    """The authors' runs of 120 s. Those that `store` lacks are made, and added to it."""
    stored = json.loads(store.read_bytes()) if store.exists() else {}
    runs = stored.setdefault(case.name, [])
    while len(runs) < AUTHORS_RUNS:
        runs.append(run_authors(program, case, AUTHORS_SECONDS)._asdict())
        write_atomically(store, json.dumps(stored))
    return [Run(**run) for run in runs]


def seconds_to_reach(trajectories: Trajectories, fitness: float) -> float:
    """The median over the runs. A run that never got there took for ever."""
    return median(
        next((point.seconds for point in points if point.fitness <= fitness), math.inf)
        for points in trajectories
    )


def race(program: Path, store: Path, ours: dict[Case, Trajectories]) -> None:
    """Stored runs may have shared their core, so they count for what they would take now."""
    print_header(
        "Task",
        "Their fitness",
        "Their rate, stored and now",
        "Their time",
        "Our time",
        "Sooner",
        "Our time to their best run",
    )
    ratios = []
    for case, trajectories in ours.items():
        runs = sorted(long_runs(program, case, store), key=lambda run: run.fitness)
        typical, rate = runs[len(runs) // 2], run_authors(program, case, CHECK_SECONDS).rate
        their_seconds = min(typical.seconds, typical.generations / rate)
        seconds = seconds_to_reach(trajectories, typical.fitness)
        ratios.append(their_seconds / seconds)
        print_row(
            case.name,
            f"{typical.fitness:.3g}",
            listed([typical.rate, rate], ".0f"),
            f"{their_seconds:.0f} s",
            f"{seconds * 1e3:.1f} ms",
            f"{ratios[-1]:,.0f}×",
            f"{seconds_to_reach(trajectories, runs[0].fitness) * 1e3:.1f} ms",
        )
    if all(ratios):
        print(f"\nGeometric mean: {geometric_mean(ratios):,.0f} times sooner")


def progress(ours: dict[Case, Trajectories], seconds: float) -> None:
    moments = seconds / 100, seconds / 10, seconds
    print_header("Task", *(f"After {moment:g} s" for moment in moments), "Each seed")
    for case, trajectories in ours.items():
        fitness = [[fitness_after(points, moment) for points in trajectories] for moment in moments]
        print_row(case.name, *(f"{median(each):.3g}" for each in fitness), listed(fitness[-1]))


def longer(seconds: float) -> None:
    trajectory = EEG.search("guided", Budget(seconds=seconds), seed=0).trajectory
    moments = [seconds / share for share in (60, 20, 6, 2, 1)]
    print_header("One run", *(f"After {moment:g} s" for moment in moments))
    print_row(EEG.name, *(f"{fitness_after(trajectory, moment):.4f}" for moment in moments))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--authors", type=Path, required=True, help="their compiled program")
    parser.add_argument(
        "--store", type=Path, required=True, help="a JSON file that keeps their 24 minutes of runs"
    )
    parser.add_argument("--seconds", type=float, default=10.0, help="of each of our runs")
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--longer", type=float, default=60.0, help="seconds of one more run")
    options = parser.parse_args()
    budget, seeds = Budget(seconds=options.seconds), range(options.seeds)
    ours = {case: [case.search("guided", budget, s).trajectory for s in seeds] for case in CASES}
    race(options.authors, options.store, ours)
    progress(ours, options.seconds)
    longer(options.longer)


if __name__ == "__main__":
    main()
