"""PROM F1 on real recordings, from the file alone and with more told, beside LoCoMotif.

The folder has a subfolder for each set, with a .npy file for each case and a `truth.json`:
`{"cyclic": ..., "complete": ..., "lengths": {FILE: [shortest, longest]},
"motifs": {FILE: [[[start, end], ...], ...]}}`.
"""

import argparse
import json
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from statistics import mean
from tempfile import TemporaryDirectory
from typing import NamedTuple

import numpy as np

from benchmarks.common import print_header, print_row
from benchmarks.peers import Job, ask
from genmotif import Result, find_motifs, score

TOLD = "nothing", "lengths", "count"
TITLES = "File alone", "Lengths", "Lengths and count"
SHIFTS = np.linspace(-0.5, 0.5, 11)  # of a motif's median length
PEER_SAMPLES = 5_000  # LoCoMotif's time and memory grow with the square of the series


class Recording(NamedTuple):
    """A series and its true motifs."""

    path: Path
    lengths: tuple[int, int]
    truth: list
    cyclic: bool  # where a cycle is cut is a convention
    complete: bool  # all that repeats has a label

    def settings(self, told: str) -> dict:
        count = {"motifs": len(self.truth), "support": 2} if told == "count" else {}
        return {"length": None if told == "nothing" else self.lengths, **count}


def read_recordings(folder: Path, cases: slice) -> Iterator[Recording]:
    for path in sorted(folder.glob("*/truth.json")):
        known = json.loads(path.read_bytes())
        for name, motifs in list(known["motifs"].items())[cases]:
            truth = [[(start, end - start) for start, end in motif] for motif in motifs]
            lengths = tuple(known["lengths"][name])
            yield Recording(
                path.with_name(name), lengths, truth, known["cyclic"], known["complete"]
            )


def f1(found: Sequence, recording: Recording) -> float:
    """Motifs of a cyclic set may shift, and in an incomplete one unpaired motifs cost nothing."""
    found = [np.array([place[:2] for place in motif], float) for motif in found if len(motif)]
    if recording.cyclic:
        found = [_best_shifted(motif, recording.truth) for motif in found]
    if not recording.complete:
        found = [found[pair] for pair in score(found, recording.truth).pairs if pair is not None]
    return score(found, recording.truth).f1


def _best_shifted(motif: np.ndarray, truth: list) -> np.ndarray:
    shifted = [motif + np.array([shift * np.median(motif[:, 1]), 0]) for shift in SHIFTS]
    return max(shifted, key=lambda places: score([places], truth).recall)


def real_motifs(result: Result) -> list:
    return [motif.occurrences for motif in result.motifs if not result.is_spare(motif)]


def ours(recording: Recording, told: str, seconds: float, seed: int, noise: int = 0) -> float:
    values = np.load(recording.path)
    if noise:
        extra = np.random.default_rng(seed).normal(0, values.std(), (len(values), noise))
        values = np.column_stack([values, extra])
    result = find_motifs(values, **recording.settings(told), seconds=seconds, seed=seed, cores=1)
    return f1(real_motifs(result), recording)


def locomotif(recordings: list[Recording], python: Path) -> list[float]:
    """At its defaults, told lengths and count, on standardised channels that are averaged down."""
    jobs, steps = [], []
    with TemporaryDirectory() as folder:
        for number, recording in enumerate(recordings):
            values = np.load(recording.path).astype(float)
            step = max(1, min(round(len(values) / PEER_SAMPLES), recording.lengths[0] // 12))
            values = values[: len(values) // step * step].reshape(-1, step, values.shape[1]).mean(1)
            file = f"{folder}/{number}.npy"
            np.save(file, (values - values.mean(axis=0)) / values.std(axis=0).clip(1e-12))
            lengths = recording.lengths[0] // step, -(-recording.lengths[1] // step)
            jobs.append(Job(file, lengths, len(recording.truth), 2))
            steps.append(step)
        answers = ask(python, "LoCoMotif", jobs)
    return [
        f1([np.multiply(motif, step) for motif in answer.motifs], recording)
        for answer, step, recording in zip(answers, steps, recordings, strict=True)
    ]


def print_table(recordings: list[Recording], columns: dict[str, list[float]]) -> None:
    sets = defaultdict(list)
    for recording, *scores in zip(recordings, *columns.values(), strict=True):
        sets[recording.path.parent.name].append(scores)
    means = {name: np.mean(scores, axis=0) for name, scores in sets.items()}
    means["Mean"] = [mean(column) for column in zip(*means.values(), strict=True)]
    print_header("Set", *columns)
    for name, figures in means.items():
        print_row(name, *(f"{figure:.3f}" for figure in figures))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--python", type=Path, help="an interpreter that has dtai-locomotif")
    parser.add_argument("--told", nargs="*", choices=TOLD, default=TOLD)
    parser.add_argument("--cases", type=int, nargs=2, default=(0, 5), help="from and to, in a set")
    parser.add_argument("--sets", nargs="+", help="by default all")
    parser.add_argument("--noise", type=int, default=0, help="channels of white noise to add")
    parser.add_argument("--seconds", type=float, default=1.5, help="of search, on one core")
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    recordings = [
        recording
        for recording in read_recordings(options.folder, slice(*options.cases))
        if not options.sets or recording.path.parent.name in options.sets
    ]
    if not recordings:
        parser.error(f"No subfolder of {options.folder} has a truth.json with such cases.")
    how = options.seconds, options.seed, options.noise
    columns = {
        TITLES[TOLD.index(told)]: [ours(recording, told, *how) for recording in recordings]
        for told in options.told
    }
    if options.python:
        columns["LoCoMotif"] = locomotif(recordings, options.python)
    print_table(recordings, columns)


if __name__ == "__main__":
    main()
