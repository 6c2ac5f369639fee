"""The `distinct` index in plain NumPy, as docs/algorithm.md defines it."""

import math
from itertools import permutations
from typing import NamedTuple

import numpy as np

from genmotif.shapes.space import new_space, sample_windows


class Motif(NamedTuple):
    starts: np.ndarray
    centre: np.ndarray
    samples: int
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
    samples, width = sum(int(length) for _, length in segments), task.max_length
    span = samples / len(segments)
    mirrored = 2 * centre.mean(axis=0) - centre
    warps = task.distance == "dtw"
    signal = (
        np.float64(np.sum((centre - mirrored) ** 2) if warps else distance(centre, mirrored)) / 4
    )
    line = np.outer(range(width), np.polyfit(range(width), centre, 1)[0])
    curved = (centre - line).var(axis=0).sum() / centre.var(axis=0).sum()
    relative = scatter * task.support / (task.support - 1) / signal
    noise = (relative + 0.0025) / (curved + 0.2) + 0.0007 / curved
    slopes, swings = slopes_of(centre)
    merit = (
        np.log1p(1 / (6 * noise))
        * (extent(slopes) * span / width) ** 0.7
        * swings**0.2
        * credibility(series, task, segments)
    )
    starts = np.array([start for start, _ in segments])
    boxes = np.clip(8 * (swings - 2), 14, 40) if merit > 0 else 14
    outline = sum(outline_of(series, task, boxes, *segment) for segment in segments)
    return Motif(starts, centre, samples, signal, noise, outline, merit if merit > 0 else 0.0)


def slopes_of(centre):
    """The slopes of the smoothed centre in units of its range, and how often it travels that."""
    width = len(centre)
    box = max(1, round(width / 24))
    smooth = np.lib.stride_tricks.sliding_window_view(centre - centre[0], box, axis=0).mean(axis=2)
    points = min(64, width - 2 * box + 1)
    at = (np.linspace(0, width - 2 * box, points) + 0.5).astype(int)
    before, after = smooth[at], smooth[at + box]
    slopes = (after - before) / np.ptp([*before, *after], axis=0).sum()
    return slopes, np.abs(slopes).sum() / points * (width - box) / box


def extent(slopes):
    energy, times = (slopes**2).sum(axis=1), np.arange(len(slopes))
    shares = energy / energy.sum()
    return np.sqrt(12 * shares @ (times - shares @ times) ** 2 + 1) / len(slopes)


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
    return size**0.25 * (1 + 0.5 / (disagreement + 0.004)) ** steadiness


def outline_of(series, task, boxes, start, length):
    """The slopes at 40 points of a segment, and at 30 to either side."""
    ((first, end),) = (ends for ends in series.stretches if ends[0] <= start < ends[1])
    values, box = series.values - series.values[start], max(1, math.floor(length / boxes + 0.5))
    if task.normalize:
        deviations = values[start : start + length].std(axis=0)
        values = values / np.where(deviations > 0, deviations, np.inf)
    outline = np.zeros((100, values.shape[1]))
    for t in range(-30, 70):
        i = start + box + (t * (length - 2 * box) + 20) // 39
        if first + box <= i <= end - box:
            outline[t + 30] = values[i : i + box].mean(axis=0) - values[i - box : i].mean(axis=0)
    return outline


def redundancy(distance, a, b):
    """How redundant `a` is beside `b`."""
    points = max(2, math.floor(39 * a.samples / b.samples + 1.5))
    at = np.linspace(30, 69, points)
    ours = np.column_stack([np.interp(at, range(100), slopes) for slopes in a.outline.T])
    padded = np.pad(b.outline, ((16, 16), (0, 0)))
    separation = min(1.0, 6 * distance(a.centre, b.centre) / (a.signal + b.signal))
    for lag in range(len(padded) - points + 1):
        theirs = padded[lag : lag + points]
        energy = np.sum(ours**2) * (np.sum(theirs**2) + 1e-3 * np.sum(padded**2))
        if energy > 0:
            separation = min(separation, 1 - np.sum(ours * theirs) / math.sqrt(energy))
    return ((0.11 + 0.3 * (a.noise + b.noise)) / np.float64(separation)) ** 4


def company(a, b, samples):
    gaps = np.abs(a.starts[:, None] - b.starts).min(axis=1)
    return 0.8 * np.exp(-gaps * 20 * len(gaps) / samples).mean() ** 2
