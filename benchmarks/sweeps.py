"""What a sweep costs a trial, what it does to the driver's memory, and what a run pays for
migration and tracking.

python -m benchmarks.sweeps [sweep] [tracking]
"""

import json
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import psutil

from benchmarks.common import GENMOTIF, listed

CORES = 2
VARIANTS, REPEATS, TRIAL_SECONDS = 100, 5, 0.1
ROUNDS = 3


class Moment(NamedTuple):
    seconds: float
    trials: int
    megabytes: float  # of the driver, and of the process that talks to MLflow for it
    working: float  # the processor time of the islands' workers so far
    stolen: float  # the processor time that a virtual machine's host has withheld so far


def watch(folder: Path, *overrides: str) -> tuple[float, list[Moment]]:
    """Run `genmotif run`. Returns the time from launch to exit, and a look at it each second."""
    command = [*GENMOTIF, "run", f"output_dir={folder.name}", *overrides]
    began, moments = time.perf_counter(), []
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    with subprocess.Popen(command, cwd=folder.parent, **quiet) as driver:
        while driver.returncode is None:
            with suppress(psutil.Error):
                moments.append(look(psutil.Process(driver.pid), folder, began))
            with suppress(subprocess.TimeoutExpired):
                driver.wait(1)
    if driver.returncode:
        raise subprocess.CalledProcessError(driver.returncode, command)
    return time.perf_counter() - began, moments


def look(driver: psutil.Process, folder: Path, began: float) -> Moment:
    titles = {child: " ".join(child.cmdline()) for child in driver.children(recursive=True)}
    ours = [driver, *(child for child, title in titles.items() if "tracking.process" in title)]
    workers = [child for child, title in titles.items() if title.startswith("ray::Worker")]
    return Moment(
        working=sum(sum(worker.cpu_times()[:2]) for worker in workers),
        stolen=getattr(psutil.cpu_times(), "steal", 0.0),
        seconds=time.perf_counter() - began,
        trials=len(list(folder.glob("trials/*"))),
        megabytes=sum(process.memory_info().rss for process in ours) / 1e6,
    )


def results(folder: Path) -> list[dict]:
    return [json.loads(path.read_text()) for path in folder.glob("**/result.json")]


def sweep(scratch: Path) -> None:
    """Overhead is all the time from launch to exit that was not search."""
    trials = VARIANTS * REPEATS
    grid = ["-m", f"method.population=range(3,{3 + 2 * VARIANTS},2)", f"repeats={REPEATS}"]
    folder = scratch / "sweep"
    wall, moments = watch(folder, *grid, f"budget.seconds={TRIAL_SECONDS}", f"sweep.cores={CORES}")
    searched = sum(result["seconds"] for result in results(folder))
    overhead = (CORES * wall - searched) / trials
    print(f"{trials} trials of {TRIAL_SECONDS} s on {CORES} cores, tracked: {wall:.1f} s in all")
    print(f"  overhead of a trial: {overhead / CORES:.3f} s, or {overhead:.3f} core-seconds")
    for count in range(trials // 5, trials + 1, trials // 5):
        moment = next(moment for moment in moments if moment.trials >= count)
        print(f"  {count} trials after {moment.seconds:.1f} s: driver {moment.megabytes:.0f} MB")


def share_of_search(folder: Path, *overrides: str) -> float:
    """The share of the cores' time, from launch to exit, in which the workers were searching.

    Unlike a count of evaluations, this does not follow the speed of the machine.
    """
    wall, moments = watch(folder, *overrides)
    first, *_, last = [moment for moment in moments if moment.working][2:-1]  # while they search
    core_seconds, stolen = CORES * (last.seconds - first.seconds), last.stolen - first.stolen
    busy = (last.working - first.working) / (core_seconds - stolen)
    searched = results(folder)[0]["seconds"]
    print(
        f"  {' '.join(overrides)}: {searched:.1f} s of {wall:.1f} s, workers {busy:.1%} busy, "
        f"{stolen / core_seconds:.1%} withheld by the host"
    )
    return busy * searched / wall


def tracking(scratch: Path) -> None:
    """Four islands at the defaults, in turns with four that neither migrate nor are tracked."""
    costs = []
    for turn in range(ROUNDS):
        full = share_of_search(scratch / f"full-{turn}", "islands=ring")
        bare = share_of_search(scratch / f"bare-{turn}", "islands=isolated", "tracking=none")
        costs.append(1 - full / bare)
    print(f"migration and tracking take {statistics.median(costs):.1%} ({listed(costs, '.1%')})")


def main() -> None:
    parts = {"sweep": sweep, "tracking": tracking}
    with tempfile.TemporaryDirectory() as scratch:
        # The first run compiles the kernels and creates MLflow's tables, each once and for all.
        watch(Path(scratch, "first"), "budget.generations=1")
        for name in sys.argv[1:] or parts:
            parts[name](Path(scratch))


if __name__ == "__main__":
    main()
