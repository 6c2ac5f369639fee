"""Preparation time and the peak memory of a whole `genmotif find`, as a series grows (Linux)."""

import argparse
import re
import subprocess
import time
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from benchmarks.common import GENMOTIF, PLANTED, print_header, print_row, seconds_of
from experiments.datasets.planted import Planted
from genmotif import Method, Series
from genmotif.search.problem import Problem
from genmotif.search.stepping import Search, warm_up

INDICES = "davies-bouldin", "distinct"


def preparation(series: Series, index: str) -> float:
    """The seconds to the end of the first generation, by when all is prepared: the best of 3."""

    def begin() -> None:
        Search.start(Problem(series, PLANTED.task(index)), Method("guided"), seed=0).step(1)

    warm_up("guided")
    return min(seconds_of(begin) for _ in range(3))


def peak_bytes(command: list[str]) -> int:
    """Run a command. Its `rusage` would not do, since that starts from the peak of this process."""
    peak = 0
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as child:
        while child.poll() is None:
            if mark := re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{child.pid}/status").read_text()):
                peak = 1024 * int(mark[1])
            time.sleep(0.01)
    if child.returncode:
        raise subprocess.CalledProcessError(child.returncode, command)
    return peak


def measure(samples: int, seconds: float, folder: str) -> None:
    series, file = Planted(samples=samples).load().series, f"{folder}/series.npy"
    np.save(file, series.values)
    for index in INDICES:
        command = [*GENMOTIF, "find", file, "--length", "{}:{}".format(*PLANTED.lengths)]
        command += ["--motifs", str(PLANTED.motifs), "--index", index, "--time", f"{seconds}s"]
        prepared, began = preparation(series, index), time.perf_counter()
        peak = peak_bytes([*command, "--output", f"{folder}/found", "--overwrite"])
        added = time.perf_counter() - began - seconds
        print_row(
            f"{samples:,}", index, f"{prepared:.3f} s", f"{peak / 1e6:,.0f} MB", f"{added:.1f} s"
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--samples", type=int, nargs="+", default=[2_000_000, 20_000_000])
    parser.add_argument("--seconds", type=float, default=2.0, help="of each search")
    options = parser.parse_args()
    print_header("Samples", "Index", "Preparation", "Peak memory", "Added to the budget")
    with TemporaryDirectory() as folder:
        for samples in options.samples:
            measure(samples, options.seconds, folder)


if __name__ == "__main__":
    main()
