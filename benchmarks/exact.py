"""STUMPY, Motiflets and SCAMPI, which seek the closest windows of one length, on our tasks."""

import argparse
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from benchmarks.common import (
    EEG,
    INSECT,
    PLANTED,
    SUPPORT,
    Case,
    print_header,
    print_row,
    processor_time,
)
from benchmarks.peers import Job, ask
from genmotif import Budget
from genmotif.search.parallel import SEARCHES
from genmotif.search.termination import PROPOSAL_CAP_SECONDS

CASES = PLANTED, INSECT, EEG  # by size: a tool that runs out of time is spared the rest
TOOLS = "genmotif", "STUMPY", "Motiflets", "SCAMPI"


def until_converged(case: Case) -> str:
    """The search of a plain `genmotif find`, on one core."""
    with processor_time():
        seconds = case.search("guided", Budget(), 0, index="distinct", searches=SEARCHES).seconds
    return f"{seconds:.1f} s" + " (the cap)" * (seconds >= PROPOSAL_CAP_SECONDS)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--python", type=Path, required=True, help="an interpreter that has them")
    parser.add_argument("--limit", type=int, default=45, help="seconds a run")
    parser.add_argument("--tools", nargs="+", choices=TOOLS, default=TOOLS)
    options = parser.parse_args()
    print_header("Tool", *(f"{case.name} ({len(case.series):,})" for case in CASES))
    if "genmotif" in options.tools:
        print_row("genmotif", *map(until_converged, CASES))
    with TemporaryDirectory() as folder:
        jobs = [Job(f"{folder}/{c.name}.npy", c.lengths, c.motifs, SUPPORT) for c in CASES]
        for case, job in zip(CASES, jobs, strict=True):
            np.save(job.file, case.series.values)
        for tool in (tool for tool in options.tools if tool != "genmotif"):
            answers = ask(options.python, tool, jobs, options.limit)
            cells = [f"{answer.seconds:.1f} s" for answer in answers]
            cells += [f"over {options.limit} s"] + ["not run"] * len(CASES)
            print_row(tool, *cells[: len(CASES)])


if __name__ == "__main__":
    main()
