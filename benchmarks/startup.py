"""What `genmotif find` adds to its budget, how far it overshoots, and its first compile."""

import argparse
import json
import os
import subprocess
import time
from tempfile import TemporaryDirectory
from typing import NamedTuple

import numpy as np

from benchmarks.common import GENMOTIF, print_header, print_row
from experiments.datasets.registry import fetch, registry

FLAGS = {
    "dodgers": ["--missing", "-1", "--length", "276:300"],
    "eeg": ["--length", "150:250", "--motifs", "10"],
}


class Timing(NamedTuple):
    added: float  # wall time from launch to exit, less the budget
    overshoot: float  # search time, less the budget


def find(dataset: str, budget: float, *flags: str, **environment: str) -> Timing:
    file = fetch(registry()[dataset])[0]
    command = [*GENMOTIF, "find", file, *FLAGS[dataset], "--time", f"{budget}s", "--json", *flags]
    began = time.perf_counter()
    done = subprocess.run(command, capture_output=True, check=True, env=os.environ | environment)
    wall = time.perf_counter() - began
    return Timing(wall - budget, json.loads(done.stdout)["seconds"] - budget)


def warm(folder: str, repeats: int) -> None:
    find("dodgers", 0.1)  # fills the cache
    print_header("Series", "Budget", "`--output`", "Added, median", "Overshoot, worst")
    for dataset in FLAGS:
        for budget, flags in (0.1, []), (1.0, ["--output", folder, "--overwrite"]):
            added, overshoot = np.transpose([find(dataset, budget, *flags) for _ in range(repeats)])
            figures = f"{np.median(added):.2f} s", f"{overshoot.max() * 1e3:.1f} ms"
            print_row(dataset, f"{budget:g} s", "yes" if flags else "no", *figures)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=5)
    options = parser.parse_args()
    with TemporaryDirectory() as output, TemporaryDirectory() as empty_cache:
        warm(output, options.repeats)
        first = find("dodgers", 0.1, NUMBA_CACHE_DIR=empty_cache)
    print(f"\nWith an empty cache it adds {first.added:.1f} s")


if __name__ == "__main__":
    main()
