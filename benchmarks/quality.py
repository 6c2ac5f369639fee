"""Whether the `distinct` index finds different things, on Dodgers and on eeg, and how soon."""

import argparse
from collections import Counter
from itertools import permutations
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure
from PIL import Image

from benchmarks.common import EEG, SUPPORT, fitness_after, print_header, print_row
from experiments.datasets.public import Public
from experiments.studies.traffic import KINDS, MIXED, kind_of_motif
from genmotif import Result, find_motifs
from genmotif.discovery.thresholds import usual_length
from genmotif.views import drawing

ALIKE = 0.9, 0.95  # correlations above which pairs of motifs are counted
SHARES = 60, 12, 6, 2  # of a minute, these are 1, 5, 10 and 30 s


def kinds_of_day(seconds: float, seeds: int) -> None:
    dodgers = Public(name="dodgers").load()
    print_header("Seed", *KINDS, MIXED)
    for seed in range(seeds):
        result = find_motifs(dodgers.series, (276, 300), motifs=6, seconds=seconds, seed=seed)
        kinds = Counter(kind_of_motif(dodgers, motif.segments) for motif in result.motifs)
        print_row(seed, *(kinds[kind] for kind in (*KINDS, MIXED)))


def on_eeg(index: str, seconds: float, seed: int) -> Result:
    settings = {"motifs": EEG.motifs, "support": SUPPORT, "seconds": seconds, "seed": seed}
    return find_motifs(EEG.series, EEG.lengths, index=index, **settings)


def convergence(results: list[Result], seconds: float) -> None:
    """How far each run was above its last fitness."""
    print_header("Seed", *(f"After {seconds / share:g} s" for share in SHARES), "Last fitness")
    for result in results:
        fitness = [fitness_after(result.trajectory, seconds / share) for share in SHARES]
        above = (f"{value / result.fitness - 1:.1%}" for value in fitness)
        print_row(result.seed, *above, f"{result.fitness:.3f}")


def best_correlation(first: np.ndarray, second: np.ndarray) -> float:
    """The highest over all delays of `second` that leave half of the shorter shape in common."""
    least, correlations = min(len(first), len(second)) // 2, []
    for delay in range(len(first) - least + 1):
        shared = min(len(first) - delay, len(second))
        correlations.append(np.corrcoef(first[delay : delay + shared], second[:shared])[0, 1])
    return max(correlations)


def likeness(result: Result) -> np.ndarray:
    """For each pair of motifs, at their usual lengths, the correlation under the best shift."""
    shapes = [drawing.stretch(m.shape, usual_length(m.segments))[:, 0] for m in result.motifs]
    pairs = np.zeros((len(shapes), len(shapes)))
    for i, j in permutations(range(len(shapes)), 2):
        pairs[i, j] = best_correlation(shapes[i], shapes[j])
    return np.maximum(pairs, pairs.T)[np.triu_indices(len(shapes), 1)]


def shifts(results: list[Result]) -> None:
    print_header("Index", *(f"Pairs above {level}" for level in ALIKE), "Median", "Highest")
    for result in results:
        pairs = likeness(result)
        counts = (f"{(pairs > level).sum()} of {len(pairs)}" for level in ALIKE)
        print_row(result.task.index, *counts, f"{np.median(pairs):.2f}", f"{pairs.max():.2f}")


def draw(results: list[Result], path: Path) -> None:
    figure = Figure(figsize=(9, 5), dpi=90, layout="constrained")
    for half, result in zip(figure.subfigures(1, len(results), wspace=0.1), results, strict=True):
        half.suptitle(f"--index {result.task.index}", family="monospace")
        half.supxlabel("Samples", fontsize=9)
        grid = half.subplots(len(result.motifs) // 2, 2, sharex=True)
        for number, (motif, axes) in enumerate(zip(result.motifs, grid.flat, strict=True)):
            curves = drawing.overlay(result, motif, [0], most_points=usual_length(motif.segments))
            axes.plot(curves.supports[..., 0].T, color=drawing.colour(number), linewidth=0.6)
            axes.set(yticks=[], xlim=(0, result.task.max_length))
            axes.tick_params(labelsize=8)
            axes.spines[["left", "top", "right"]].set_visible(False)
    figure.savefig(path)
    Image.open(path).convert("RGB").quantize(128).save(path)  # a third of the size


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--short", type=float, default=5.0, help="seconds of the other runs")
    parser.add_argument("--long", type=float, default=60.0, help="seconds of eeg with distinct")
    parser.add_argument("--seeds", type=int, default=5, help="of the runs with distinct")
    parser.add_argument("--picture", type=Path, help="a PNG file for the eeg motifs")
    options = parser.parse_args()
    kinds_of_day(options.short, options.seeds)
    papers = on_eeg("davies-bouldin", options.short, 0)
    distinct = [on_eeg("distinct", options.long, seed) for seed in range(options.seeds)]
    convergence(distinct, options.long)
    shifts([papers, *distinct])
    if options.picture:
        draw([papers, distinct[0]], options.picture)


if __name__ == "__main__":
    main()
