"""Running other motif finders, on one core, in an interpreter that has them.

That interpreter runs this file as a script, so it imports nothing of genmotif.
"""

import json
import os
import signal
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple

import numpy as np

ONE_CORE = dict.fromkeys(["NUMBA_NUM_THREADS", "OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"], "1")


class Job(NamedTuple):
    """A series in a .npy file of shape (samples, channels), and what a tool is told of it."""

    file: str
    lengths: tuple[int, int]
    motifs: int
    support: int
    channels: int = 1  # that a motif spans


class Answer(NamedTuple):
    seconds: float  # of processor time
    motifs: list  # the (start, length) pairs of each


def ask(python: Path, tool: str, jobs: list[Job], limit: int = 0) -> list[Answer]:
    """The answers to the jobs, up to the first that takes more than `limit` seconds (0: none)."""
    done = subprocess.run(
        [python, __file__, tool, str(limit)],
        input=json.dumps(jobs),
        stdout=subprocess.PIPE,
        text=True,
        env=os.environ | ONE_CORE,
    )
    if done.returncode != -signal.SIGPROF:
        done.check_returncode()
    return [Answer(*json.loads(line)) for line in done.stdout.splitlines()]


def stumpy(values: np.ndarray, job: Job) -> list:
    import stumpy

    series, length = values[:, 0], sum(job.lengths) // 2
    profile = stumpy.stump(series, length).P_
    _, starts = stumpy.motifs(
        series,
        profile,
        max_distance=np.inf,
        cutoff=np.inf,
        max_matches=job.support,
        max_motifs=job.motifs,
    )
    return [[(start, length) for start in motif if start >= 0] for motif in starts]


def motiflets(values: np.ndarray, job: Job) -> list:
    from motiflets.motiflets import search_k_motiflets_elbow

    length = sum(job.lengths) // 2
    # The default backend holds all distances at once: 13 GB for the shortest of our series.
    _, by_size, *_ = search_k_motiflets_elbow(
        job.support + 1, values.T, length, n_jobs=1, backend="scalable", top_N=job.motifs
    )
    return [[(start, length) for start in motif] for motif in by_size[job.support]]


def scampi(values: np.ndarray, job: Job) -> list:
    from scampi.scampi import search_k_motiflets_elbow

    length = sum(job.lengths) // 2
    # Its filter of elbows, which we do not use, fails where it finds fewer sets than asked for.
    options = {"n_jobs": 1, "backend": "scampi", "top_N": job.motifs, "filter": False}
    _, by_size, *_ = search_k_motiflets_elbow(job.support + 1, values.T, length, **options)
    return [[(start, length) for start in motif] for motif in by_size[job.support]]


def locomotif(values: np.ndarray, job: Job) -> list:
    from locomotif.locomotif import apply_locomotif

    found = apply_locomotif(values, *job.lengths, nb=job.motifs)
    return [[(start, end - start) for start, end in motif] for _, motif in found]


def mstump(values: np.ndarray, job: Job) -> list:
    import stumpy

    series, length = values.T.astype(float), sum(job.lengths) // 2
    limits = {"max_matches": job.support, "max_motifs": job.motifs, "k": job.channels - 1}
    profiles = stumpy.mstump(series, length)
    _, starts, *_ = stumpy.mmotifs(series, *profiles, max_distance=np.inf, cutoffs=np.inf, **limits)
    return [[(start, length) for start in motif if start >= 0] for motif in starts]


def leitmotifs(values: np.ndarray, job: Job) -> list:
    from leitmotifs.lama import search_leitmotifs_elbow

    series, length = values.T.astype(float), sum(job.lengths) // 2
    _, by_size, *_ = search_leitmotifs_elbow(
        job.support + 1, series, length, n_dims=job.channels, n_jobs=1
    )
    return [[(start, length) for start in by_size[job.support]]]  # it gives one of each size


TOOLS = {
    "STUMPY": stumpy,
    "Motiflets": motiflets,
    "SCAMPI": scampi,
    "LoCoMotif": locomotif,
    "mstump": mstump,
    "Leitmotifs": leitmotifs,
}


def serve(name: str, limit: int) -> None:
    tool = TOOLS[name]
    answers = os.fdopen(os.dup(sys.stdout.fileno()), "w")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())  # the tools print advice, also from Rust
    walk = np.random.default_rng(0).normal(size=(1_000, 3)).cumsum(axis=0)
    jobs = list(map(Job._make, json.load(sys.stdin)))
    channels = min(3, np.load(jobs[0].file).shape[1])
    tool(walk[:, :channels].copy(), Job("", (20, 30), 2, 3))  # so that compiling is not timed
    for job in jobs:
        values = np.load(job.file)
        signal.setitimer(signal.ITIMER_PROF, limit)  # ends the process, even in compiled code
        began = time.process_time()
        motifs = tool(values, job)
        answer = Answer(time.process_time() - began, motifs)
        print(json.dumps(answer, default=int), file=answers, flush=True)


if __name__ == "__main__":
    serve(sys.argv[1], int(sys.argv[2]))
