"""`genmotif find FILE` with nothing else: its time on recordings, and on a very long ECG (Linux).

FOLDER is laid out as for `benchmarks.recordings`. The ECG is the first case of Mitdb, tiled.
"""

import argparse
import json
import subprocess
import time
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import numpy as np

from benchmarks.common import GENMOTIF, seconds_of
from benchmarks.recordings import Recording, read_recordings
from benchmarks.scale import peak_bytes

NOISE = 0.1  # of the ECG's standard deviation


def seconds_for(recording: Recording) -> float:
    command = [*GENMOTIF, "find", recording.path]
    return seconds_of(lambda: subprocess.run(command, capture_output=True, check=True))


def tiled(ecg: Recording, samples: int) -> tuple[np.ndarray, np.ndarray]:
    """The whole beats of an ECG over and over, with noise, and the middle of each."""
    starts, lengths = np.array(ecg.truth[0]).T
    tile = np.load(ecg.path)[starts[0] : starts[-1] + lengths[-1], 0].astype(float)
    noise = np.random.default_rng(0).normal(0, NOISE * tile.std(), samples)
    middles = np.add.outer(np.arange(0, samples, len(tile)), starts - starts[0] + lengths // 2)
    return np.resize(tile, samples) + noise, middles[middles < samples]


def long_ecg(ecg: Recording, samples: int) -> str:
    values, beats = tiled(ecg, samples)
    with TemporaryDirectory() as folder:
        np.save(f"{folder}/ecg.npy", values)
        began = time.perf_counter()
        peak = peak_bytes([*GENMOTIF, "find", f"{folder}/ecg.npy", "--output", f"{folder}/found"])
        seconds = time.perf_counter() - began
        motifs = json.loads(Path(folder, "found/result.json").read_bytes())["motifs"]
    real = [motif for motif in motifs if not motif["chance"]]
    spans = np.array([(o["start"], o["start"] + o["length"]) for o in motifs[0]["occurrences"]])
    alone = np.sum(np.diff(np.searchsorted(beats, spans)) == 1)
    return (
        f"{samples:,} samples of ECG: {len(real)} real motif(s) in {seconds:.0f} s and "
        f"{peak / 1e6:,.0f} MB. The first has {alone / len(beats):.1%} of the {len(beats):,} "
        f"beats, each alone in one of its {len(spans):,} occurrences."
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--cases", type=int, default=5, help="of each set; 0 for the ECG alone")
    parser.add_argument("--samples", type=int, default=20_000_000)
    options = parser.parse_args()
    ecg = next(r for r in read_recordings(options.folder, slice(1)) if "Mitdb" in r.path.parts)
    print(long_ecg(ecg, options.samples), flush=True)
    times = {
        each.path: seconds_for(each)
        for each in read_recordings(options.folder, slice(options.cases))
    }
    if times:
        slowest = max(times, key=times.get)
        print(f"{len(times)} recordings: a median of {median(times.values()):.1f} s, and at most")
        print(f"{times[slowest]:.1f} s, for {slowest.relative_to(options.folder)}.")


if __name__ == "__main__":
    main()
