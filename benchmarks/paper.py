"""The paper's method against the authors' program: its speed, and that it is the same method."""

import argparse
from pathlib import Path

import numpy as np

from benchmarks.authors import run_authors
from benchmarks.common import CASES, EEG, PLANTED, Case, listed, print_header, print_row
from genmotif import Budget

GENERATIONS = 20_000


def rates(program: Path, case: Case, seconds: int, seed: int) -> list[float]:
    """Generations a second: theirs, ours over as many generations, and ours over as long."""
    theirs = run_authors(program, case, seconds)
    budgets = Budget(generations=theirs.generations), Budget(seconds=seconds)
    ours = [case.search("paper", budget, seed) for budget in budgets]
    return [theirs.rate, *(outcome.generations / outcome.seconds for outcome in ours)]


def speed(program: Path, seconds: int, repeats: int) -> None:
    print_header("Task", "Authors", "genmotif, same generations", "genmotif, same time")
    for case in CASES:
        runs = [rates(program, case, seconds, seed) for seed in range(repeats)]
        theirs, *ours = np.median(runs, axis=0)
        print_row(case.name, f"{theirs:,.0f}", *(f"{r:,.0f} ({r / theirs:.1f}×)" for r in ours))


def quartiles(seeds: int) -> None:
    print_header("Task", f"Quartiles of the fitness after {GENERATIONS:,} generations")
    for case in PLANTED, EEG:
        runs = [case.search("paper", Budget(generations=GENERATIONS), s) for s in range(seeds)]
        print_row(case.name, listed(np.percentile([r.best.fitness for r in runs], [25, 50, 75])))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--authors", type=Path, required=True, help="their compiled program")
    parser.add_argument("--seconds", type=int, default=2, help="of each timed run")
    parser.add_argument("--repeats", type=int, default=3, help="of each timed run")
    parser.add_argument("--seeds", type=int, default=15, help="for the quartiles")
    options = parser.parse_args()
    speed(options.authors, options.seconds, options.repeats)
    quartiles(options.seeds)


if __name__ == "__main__":
    main()
