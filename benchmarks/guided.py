"""How soon a plain find reaches the fitness that the authors' program has after 120 s."""

import argparse
import json
from pathlib import Path
from statistics import geometric_mean, median

from benchmarks.authors import Run, run_authors
from benchmarks.common import CASES, Case, fitness_after, print_header, print_row, seconds_to_reach
from genmotif import Budget
from genmotif.jit.processor import usable_cores
from genmotif.model.files import write_atomically
from genmotif.search.parallel import SEARCHES

AUTHORS_SECONDS, AUTHORS_RUNS, CHECK_SECONDS = 120, 3, 3
RACES = 15
MOMENTS = 0.1, 1.0, 3.0


def typical_run(program: Path, case: Case, store: Path) -> Run:
    """The median of the authors' runs of 120 s. If `store` lacks it, it is made and added."""
    stored = json.loads(store.read_bytes()) if store.exists() else {}
    if case.name not in stored:
        runs = [run_authors(program, case, AUTHORS_SECONDS) for _ in range(AUTHORS_RUNS)]
        stored[case.name] = sorted(runs, key=lambda run: run.fitness)[AUTHORS_RUNS // 2]._asdict()
        write_atomically(store, json.dumps(stored))
    return Run(**stored[case.name])


def race(program: Path, case: Case, store: Path, cores: int) -> tuple[float, list[str]]:
    """A stored run may be from another machine, so it counts for what its generations take now."""
    theirs = typical_run(program, case, store)
    their_seconds = theirs.generations / run_authors(program, case, CHECK_SECONDS).rate
    options = {"searches": SEARCHES, "cores": cores}
    curves = [case.reach(theirs.fitness, "guided", 1.0, seed, **options) for seed in range(RACES)]
    seconds = seconds_to_reach(curves, theirs.fitness)
    cells = [f"{theirs.fitness:.3g}", f"{their_seconds:.0f} s", f"{seconds * 1e3:.1f} ms"]
    return their_seconds / seconds, cells


def progress(case: Case, seeds: int, cores: int) -> list[str]:
    budget, options = Budget(seconds=MOMENTS[-1]), {"searches": SEARCHES, "cores": cores}
    curves = [case.search("guided", budget, seed, **options).trajectory for seed in range(seeds)]
    return [f"{median(fitness_after(each, moment) for each in curves):.3g}" for moment in MOMENTS]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--authors", type=Path, required=True, help="their compiled program")
    parser.add_argument(
        "--store", type=Path, required=True, help="a JSON file that keeps their 24 minutes of runs"
    )
    parser.add_argument("--cores", type=int, default=usable_cores())
    parser.add_argument("--seeds", type=int, default=3, help="for our fitness over time")
    options = parser.parse_args()
    titles = "Their fitness", "Their time", "Our time", "Sooner"
    print_header("Task", *titles, *(f"Ours at {moment:g} s" for moment in MOMENTS))
    ratios = []
    for case in CASES:
        ratio, cells = race(options.authors, case, options.store, options.cores)
        print_row(
            case.name, *cells, f"{ratio:,.0f}×", *progress(case, options.seeds, options.cores)
        )
        ratios.append(ratio)
    if all(ratios):
        print(f"\nGeometric mean: {geometric_mean(ratios):,.0f} times sooner")


if __name__ == "__main__":
    main()
