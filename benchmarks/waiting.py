"""What a local run on islands adds to its budget: `python -m benchmarks.waiting`.

Each run has the planted series, four islands, and a worker on each core of a private Ray.
"""

import argparse
import subprocess
from statistics import median
from tempfile import TemporaryDirectory

import numpy as np

from benchmarks.common import GENMOTIF, print_header, print_row, seconds_of
from experiments.datasets.planted import Planted

FIND = ["find", "planted.npy", "--length", "50:60", "--islands", "4", "--time", "{}s"]
RUN = ["run", "islands.count=4", "budget.seconds={}"]
COMMANDS = {
    "`find`": FIND,
    "`find --output`": [*FIND, "--output", "found", "--overwrite"],
    "`run tracking=none`": [*RUN, "tracking=none"],
    "`run`": RUN,
}


def added(words: list[str], budget: float, folder: str) -> float:
    """The seconds from launch to exit, less the budget."""
    command = [*GENMOTIF, *(word.format(budget) for word in words)]
    wall = seconds_of(lambda: subprocess.run(command, cwd=folder, capture_output=True, check=True))
    return wall - budget


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=5.0)
    parser.add_argument("--repeats", type=int, default=3)
    options = parser.parse_args()
    print_header("Command", "Added, median", "Added, worst")
    with TemporaryDirectory() as folder:
        np.save(f"{folder}/planted.npy", Planted().load().series.values)
        for name, words in COMMANDS.items():
            times = [added(words, options.seconds, folder) for _ in range(options.repeats)]
            print_row(name, f"{median(times):.1f} s", f"{max(times):.1f} s")


if __name__ == "__main__":
    main()
