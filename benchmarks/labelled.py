"""PROM F1 on series whose motifs are known: our defaults, and LoCoMotif's.

The folder has a subfolder for each set, with a .npy file for each case and a `truth.json`:
`{"min_length": ..., "max_length": ..., "motifs": {FILE: [[[start, end], ...], ...]}}`.
"""

import argparse
import json
from collections import defaultdict
from pathlib import Path
from statistics import mean

import numpy as np

from benchmarks.common import print_header, print_row
from benchmarks.peers import Answer, Job, ask
from genmotif import find_motifs, score

SUPPORT = 2


def read_cases(folder: Path) -> dict[Job, list]:
    """What the tools are told of each case, and its true motifs."""
    cases = {}
    for path in sorted(folder.glob("*/truth.json")):
        truth = json.loads(path.read_bytes())
        lengths = truth["min_length"], truth["max_length"]
        for name, motifs in truth["motifs"].items():
            job = Job(str(path.with_name(name)), lengths, len(motifs), SUPPORT)
            cases[job] = [[(start, end - start) for start, end in motif] for motif in motifs]
    return cases


def ours(job: Job, seconds: float, seed: int) -> Answer:
    settings = {"motifs": job.motifs, "support": job.support, "seconds": seconds, "seed": seed}
    result = find_motifs(np.load(job.file), job.lengths, **settings, cores=1)
    return Answer(result.seconds, [motif.occurrences for motif in result.motifs])


def report(tool: str, cases: dict[Job, list], answers: list[Answer]) -> None:
    sets = defaultdict(list)
    for (job, truth), answer in zip(cases.items(), answers, strict=True):
        found = score(answer.motifs, truth)
        sets[Path(job.file).parent.name].append((found.precision, found.recall, found.f1))
    means = {name: np.mean(scores, axis=0) for name, scores in sets.items()}
    means["Mean"] = np.mean(list(means.values()), axis=0)
    print_header(tool, "Precision", "Recall", "F1")
    for name, figures in means.items():
        print_row(name, *(f"{figure:.3f}" for figure in figures))
    print(f"\n{mean(answer.seconds for answer in answers):.2f} s a case")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--python", type=Path, help="an interpreter that has dtai-locomotif")
    parser.add_argument("--seconds", type=float, default=1.5, help="a case; 0 leaves genmotif out")
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    cases = read_cases(options.folder)
    if not cases:
        parser.error(f"No subfolder of {options.folder} has a truth.json.")
    if options.seconds:
        report("genmotif", cases, [ours(job, options.seconds, options.seed) for job in cases])
    if options.python:
        report("LoCoMotif", cases, ask(options.python, "LoCoMotif", list(cases)))


if __name__ == "__main__":
    main()
