"""What a sweep costs a trial, what it does to the driver's memory, and what tracking costs a run.

python -m benchmarks.sweeps [sweep] [tracking]
"""

import json
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

import psutil

from benchmarks.common import GENMOTIF

CORES = 2
VARIANTS, REPEATS, TRIAL_SECONDS = 100, 5, 0.1
ROUNDS = 3


class Moment(NamedTuple):
    seconds: float
    trials: int
    megabytes: float


def watch(folder: Path, *overrides: str) -> list[Moment]:
    """Run `genmotif run` from launch to exit, noting the trials done and the driver's memory."""
    command = [*GENMOTIF, "run", f"output_dir={folder.name}", *overrides]
    began, moments = time.perf_counter(), []
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    with psutil.Popen(command, cwd=folder.parent, **quiet) as driver:
        while driver.poll() is None:
            done = len(list(folder.glob("trials/*")))
            memory = driver.memory_info().rss / 1e6
            moments.append(Moment(time.perf_counter() - began, done, memory))
            time.sleep(0.1)
    if driver.returncode:
        raise subprocess.CalledProcessError(driver.returncode, command)
    return moments


def results(folder: Path) -> list[dict]:
    return [json.loads(path.read_text()) for path in folder.glob("**/result.json")]


def sweep(scratch: Path) -> None:
    """Overhead is all the time from launch to exit that was not search."""
    trials = VARIANTS * REPEATS
    grid = ["-m", f"method.population=range(3,{3 + 2 * VARIANTS},2)", f"repeats={REPEATS}"]
    folder = scratch / "sweep"
    moments = watch(folder, *grid, f"budget.seconds={TRIAL_SECONDS}", f"sweep.cores={CORES}")
    wall, searched = moments[-1].seconds, sum(result["seconds"] for result in results(folder))
    overhead = (CORES * wall - searched) / trials
    print(f"{trials} trials of {TRIAL_SECONDS} s on {CORES} cores, tracked: {wall:.1f} s in all")
    print(f"  overhead of a trial: {overhead / CORES:.3f} s, or {overhead:.3f} core-seconds")
    for count in range(trials // 5, trials + 1, trials // 5):
        moment = next(moment for moment in moments if moment.trials >= count)
        print(f"  {count} trials after {moment.seconds:.1f} s: driver {moment.megabytes:.0f} MB")


def tracking(scratch: Path) -> None:
    """The same generations on four islands, with the default store and with none, in turns."""
    work = ["islands.count=4", f"islands.workers={CORES}", "budget.generations=400000"]
    walls: dict[str, list[float]] = {"local": [], "none": []}
    searches: dict[str, list[float]] = {"local": [], "none": []}
    for turn in range(ROUNDS):
        for choice in walls:
            folder = scratch / f"{choice}-{turn}"
            walls[choice].append(watch(folder, *work, f"tracking={choice}")[-1].seconds)
            searches[choice].append(results(folder)[0]["seconds"])
    for name, seconds in (("the search", searches), ("the whole command", walls)):
        tracked, plain = (statistics.median(seconds[choice]) for choice in walls)
        share = 1 - plain / tracked
        print(f"{name}: {tracked:.2f} s tracked, {plain:.2f} s not; tracking is {share:.1%}")


def main() -> None:
    parts = {"sweep": sweep, "tracking": tracking}
    with tempfile.TemporaryDirectory() as scratch:
        # The first run compiles the kernels and creates MLflow's tables, each once and for all.
        watch(Path(scratch, "first"), "budget.generations=1")
        for name in sys.argv[1:] or parts:
            parts[name](Path(scratch))


if __name__ == "__main__":
    main()
