"""The `distinct` index in plain NumPy, as docs/algorithm.md defines it."""

import math
from itertools import permutations
from typing import NamedTuple

import numpy as np

from genmotif.space import new_space, sample_windows


class Motif(NamedTuple):
    starts: np.ndarray
    centre: np.ndarray
    span: float
    signal: float
    noise: float
    outline: np.ndarray
    merit: float


def distinct(series, task, distance, motifs):
    """The index of motifs that are each given as (segments, centre, scatter)."""
    with np.errstate(all="ignore"):  # a flat or straight centre leads to 0 / 0
        described = [describe(series, task, distance, *motif) for motif in motifs]
        worst = np.zeros(len(motifs))
        for (i, a), (_, b) in permutations(enumerate(described), 2):
            alike = redundancy(distance, a, b) if a.merit and b.merit else 0.0
            worst[i] = max(worst[i], alike + company(a, b, len(series)))
        return 1 / np.mean([motif.merit for motif in described] / (1 + worst))


def describe(series, task, distance, segments, centre, scatter):
    span, width = np.mean([length for _, length in segments]), task.max_length
    mirrored = 2 * centre.mean(axis=0) - centre
    warps = task.distance == "dtw"
    signal = (
        np.float64(np.sum((centre - mirrored) ** 2) if warps else distance(centre, mirrored)) / 4
    )
    line = np.outer(range(width), np.polyfit(range(width), centre, 1)[0])
    curved = (centre - line).var(axis=0).sum() / centre.var(axis=0).sum()
    relative = scatter * task.support / (task.support - 1) / signal
    noise = (relative + 0.003) / (curved + 0.2) + 0.0007 / curved
    outline, swings = outline_of(centre)
    merit = (
        np.log1p(1 / (5 * noise))
        * (extent(outline) * span / width) ** 0.7
        * swings**0.2
        * credibility(series, task, segments)
    )
    starts = np.array([start for start, _ in segments])
    return Motif(starts, centre, span, signal, noise, outline, merit if merit > 0 else 0.0)


def outline_of(centre):
    """The slopes of the smoothed centre in units of its range, and how often it travels that."""
    width = len(centre)
    box = max(1, round(width / 24))
    smooth = np.lib.stride_tricks.sliding_window_view(centre - centre[0], box, axis=0).mean(axis=2)
    points = min(64, width - 2 * box + 1)
    at = (np.linspace(0, width - 2 * box, points) + 0.5).astype(int)
    before, after = smooth[at], smooth[at + box]
    slopes = (after - before) / np.ptp([*before, *after], axis=0).sum()
    return slopes, np.abs(slopes).sum() / points * (width - box) / box


def extent(outline):
    energy, times = (outline**2).sum(axis=1), np.arange(len(outline))
    shares = energy / energy.sum()
    return np.sqrt(12 * shares @ (times - shares @ times) ** 2 + 1) / len(outline)


def credibility(series, task, segments):
    # Which windows stand for the series is no part of the definition, so these are the kernels'.
    space = new_space(series, task)
    typical = np.quantile(sample_windows(space).var(axis=2), 0.9, axis=0)
    live = typical > 0
    if not live.any():
        return 1.0
    values, typical = series.values[:, live], typical[live]
    pieces = [values[start : start + length] for start, length in segments]
    means = np.array([piece.mean(axis=0) for piece in pieces])
    deviations = np.array([piece.std(axis=0) for piece in pieces])
    sizes = deviations**2 / typical
    size = np.exp(np.log(sizes.clip(1e-4, 10) / sizes.clip(0.3, 1.5)).mean())
    disagreement = np.mean((means.var(axis=0, ddof=1) + deviations.var(axis=0, ddof=1)) / typical)
    within = typical / np.maximum(typical, values[space.slots].var(axis=0))
    steadiness = within.mean() * (1 - 0.7 / live.sum())
    return size**0.25 * (1 + 0.3 / (disagreement + 0.005)) ** steadiness


def redundancy(distance, a, b):
    """How redundant `a` is beside `b`."""
    x, y = (on_scale_of(motif, max(a.span, b.span)) for motif in (a, b))
    separation = min(1.0, 6 * distance(a.centre, b.centre) / (a.signal + b.signal))
    least = max(2, math.ceil(min(len(x), len(y)) / 4))
    for lag in range(least - len(y), len(x) - least + 1):
        ours, theirs = x[max(0, lag) : lag + len(y)], y[max(0, -lag) : len(x) - lag]
        cosine = np.sum(ours * theirs) / np.linalg.norm(ours) / np.linalg.norm(theirs)
        left_out = 1 - np.sum(ours**2) / np.sum(x**2)
        if cosine > 0:
            separation = min(separation, max(0, 1 - cosine) + left_out**2)
    return ((0.1 + 0.4 * (a.noise + b.noise)) / np.float64(separation)) ** 2


def company(a, b, samples):
    gaps = np.abs(a.starts[:, None] - b.starts).min(axis=1)
    return 0.7 * np.exp(-gaps * 20 * len(gaps) / samples).mean() ** 2


def on_scale_of(motif, longest):
    """The outline, shrunk so that its points last as long as those of the longest motif."""
    count = len(motif.outline)
    at = np.linspace(0, count - 1, max(2, int(count * motif.span / longest + 0.5)))
    return np.column_stack([np.interp(at, range(count), slopes) for slopes in motif.outline.T])
