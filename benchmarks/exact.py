"""STUMPY and Motiflets, which compare all pairs of windows of one length, timed on our tasks."""

import argparse
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from benchmarks.common import EEG, INSECT, PLANTED, SUPPORT, print_header, print_row
from benchmarks.peers import Job, ask
from genmotif import Budget
from genmotif.search.termination import CAP_SECONDS

CASES = PLANTED, INSECT, EEG  # by size: a tool that runs out of time is spared the rest


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--python", type=Path, required=True, help="an interpreter that has both")
    parser.add_argument("--limit", type=int, default=45, help="seconds a run")
    options = parser.parse_args()
    print_header("Tool", *(f"{case.name} ({len(case.series):,})" for case in CASES))
    ours = [case.search("guided", Budget(), seed=0, index="distinct").seconds for case in CASES]
    print_row("genmotif", *(f"{s:.1f} s" + " (the cap)" * (s >= CAP_SECONDS) for s in ours))
    with TemporaryDirectory() as folder:
        jobs = [Job(f"{folder}/{c.name}.npy", c.lengths, c.motifs, SUPPORT) for c in CASES]
        for case, job in zip(CASES, jobs, strict=True):
            np.save(job.file, case.series.values)
        for tool in "STUMPY", "Motiflets":
            answers = ask(options.python, tool, jobs, options.limit)
            cells = [f"{answer.seconds:.1f} s" for answer in answers]
            cells += [f"over {options.limit} s"] + ["not run"] * len(CASES)
            print_row(tool, *cells[: len(CASES)])


if __name__ == "__main__":
    main()
