"""The authors' program on the paper's two public case studies, scored as our studies are."""

import argparse
from collections import Counter
from pathlib import Path

from benchmarks.authors import run_authors
from benchmarks.common import ACCELEROMETER, Case, print_header, print_row
from experiments.datasets import Dataset
from experiments.datasets.public import Public
from experiments.studies import accelerometer, traffic
from experiments.studies.common.arms import Supports

DODGERS = Case("traffic", "dodgers", (276, 300), 10)
KINDS = (*traffic.KINDS, traffic.MIXED)


def kinds_of_day(dodgers: Dataset, supports: Supports) -> list[float]:
    counts = Counter(traffic.kind_of_motif(dodgers, motif) for motif in supports)
    return [counts[kind] for kind in KINDS]


def table_row(walkers: Dataset, supports: Supports) -> list[float]:
    return [round(figure, 1) for figure in accelerometer.table_row(walkers, supports)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--authors", type=Path, required=True, help="their program, unmodified")
    parser.add_argument("--traffic", type=int, default=600, help="the seconds of a run")
    parser.add_argument("--accelerometer", type=int, default=960, help="the seconds of a run")
    parser.add_argument("--repeats", type=int, default=3)
    options = parser.parse_args()
    for case, seconds, titles, figures in (
        (DODGERS, options.traffic, KINDS, kinds_of_day),
        (ACCELEROMETER, options.accelerometer, accelerometer.TableRow._fields, table_row),
    ):
        dataset = Public(name=case.dataset).load()
        print_header(f"Generations on {case.name}", "Fitness", *titles)
        for _ in range(options.repeats):
            run = run_authors(options.authors, case, seconds)
            print_row(f"{run.generations:,}", run.fitness, *figures(dataset, run.supports))


if __name__ == "__main__":
    main()
