"""Motifs in a few of many channels: F1 and time, beside STUMPY's `mstump` and Leitmotifs.

genmotif is told only the lengths. The others are also told how many motifs there are, how often
they occur and how many channels they span. FOLDER is laid out as for `benchmarks.recordings`.
"""

import argparse
import json
import time
from pathlib import Path
from statistics import mean, median
from tempfile import TemporaryDirectory

import numpy as np

from benchmarks.common import print_header, print_row
from benchmarks.peers import Answer, Job, ask
from benchmarks.recordings import Recording, f1, read_recordings, real_motifs
from genmotif import find_motifs
from tests.made_series import LENGTH, in_some_channels

PEERS = "mstump", "Leitmotifs"
PEER_SEEDS = 2

Case = tuple[Recording, Job]


def as_case(recording: Recording, channels: int) -> Case:
    motifs, support = len(recording.truth), len(recording.truth[0])
    return recording, Job(str(recording.path), recording.lengths, motifs, support, channels)


def motion_capture(folder: Path) -> list[Case]:
    sources = json.loads((folder / "LeitMocap/truth.json").read_bytes())["source"]
    recordings = (r for r in read_recordings(folder, slice(None)) if "LeitMocap" in r.path.parts)
    return [as_case(each, sources[each.path.name]["n_dims"]) for each in recordings]


def planted(channels: int, seeds: int, folder: Path) -> tuple[list[Case], list[list]]:
    """The cases, and the true channels of each."""
    cases, spans = [], []
    for seed in range(seeds):
        values, truth, own = in_some_channels(channels, seed)
        np.save(path := folder / f"{channels}-{seed}.npy", values)
        cases.append(as_case(Recording(path, LENGTH, truth, cyclic=False, complete=True), 2))
        spans.append(sorted(own))
    return cases, spans


def ours(job: Job, seed: int) -> tuple[Answer, list]:
    """With no budget, on one core. The time is that of the whole call."""
    began = time.process_time()
    result = find_motifs(np.load(job.file), job.lengths, seed=seed, cores=1)
    spans = sorted(result.channels_of(motif) for motif in result.motifs if not motif.chance)
    return Answer(time.process_time() - began, real_motifs(result)), spans


def summary(cases: list[Case], answers: list[Answer], limit: int) -> str:
    if len(answers) < len(cases):
        return f"over {limit} s"
    scores = [f1(answer.motifs, case[0]) for case, answer in zip(cases, answers, strict=True)]
    return f"{mean(scores):.2f} in {median(answer.seconds for answer in answers):.1f} s"


def compare(name: str, cases: list[Case], spans: list | None, options: argparse.Namespace) -> None:
    answers, found = zip(*(ours(job, seed) for seed, (_, job) in enumerate(cases)), strict=True)
    cells = [summary(cases, list(answers), options.limit), ""]
    if spans:
        good = (
            f1(answer.motifs, case[0]) >= 0.9 for case, answer in zip(cases, answers, strict=True)
        )
        right = sum(g and a == b for g, a, b in zip(good, found, spans, strict=True))
        cells[1], cases = f"{right} of {len(spans)}", cases[:PEER_SEEDS]
    for peer in PEERS if options.python else ():
        answers = ask(options.python, peer, [job for _, job in cases], options.limit)
        cells.append(summary(cases, answers, options.limit))
    print_row(name, *cells)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--python", type=Path, help="an interpreter with stumpy and leitmotif")
    parser.add_argument("--limit", type=int, default=30, help="seconds for a peer's run")
    parser.add_argument("--seeds", type=int, default=10)
    options = parser.parse_args()
    find_motifs(in_some_channels(4)[0], LENGTH, generations=1)  # loads the kernels
    peers = PEERS if options.python else ()
    print_header("Case", "genmotif", "F1 of 0.9 and the very channels", *peers)
    with TemporaryDirectory() as folder:
        for channels in 12, 100:
            compare(f"2 of {channels}", *planted(channels, options.seeds, Path(folder)), options)
    compare("LeitMocap", motion_capture(options.folder), None, options)


if __name__ == "__main__":
    main()
