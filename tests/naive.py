"""The definitions in plain NumPy, for the kernels to be tested against.

A shape is an array of (max_length, channels), and a motif a list of (start, length) pairs.
"""

from functools import partial
from itertools import combinations

import numpy as np

from tests.naive_distinct import distinct


def shape(series, task, segment):
    start, length = segment[:2]
    positions = np.linspace(0, length - 1, task.max_length)
    samples = series.values[start : start + length]
    points = np.column_stack([np.interp(positions, range(length), row) for row in samples.T])
    if not task.normalize:
        return points
    flat = np.ptp(points, axis=0) == 0
    return np.where(flat, 0, points - points.mean(axis=0)) / np.where(flat, 1, points.std(axis=0))


def is_allowed(series, task, segment):
    start, length = segment[:2]
    samples = series.values[start : start + length]
    return bool(
        task.min_length <= length <= task.max_length
        and 0 <= start <= len(series) - length
        and not np.isnan(samples).any()
        and not any(start < position < start + length for position in series.breaks)
        and not (task.normalize and (samples == samples[0]).all())
    )


def some_overlap(segments, tolerance):
    return any(
        min(a[0] + a[1], b[0] + b[1]) - max(a[0], b[0]) > tolerance * min(a[1], b[1])
        for a, b in combinations(segments, 2)
    )


def is_valid(series, task, segments):
    allowed = all(is_allowed(series, task, segment) for segment in segments)
    return allowed and not some_overlap(segments, task.overlap)


def sqeuclidean(x, y):
    return np.sum((x - y) ** 2)


def euclidean(x, y):
    return np.linalg.norm(x - y)


def cid(x, y):
    low, high = sorted(np.linalg.norm(np.diff(z, axis=0)) for z in (x, y))
    if low == high:
        return euclidean(x, y)
    return euclidean(x, y) * high / low if low else np.inf


def dtw(x, y, radius):
    costs = ((x[:, None] - y[None]) ** 2).sum(axis=2).tolist()
    best = {(-1, -1): 0.0}
    for i in range(len(x)):
        for j in range(max(0, i - radius), min(len(y), i + radius + 1)):
            before = (i - 1, j - 1), (i - 1, j), (i, j - 1)
            best[i, j] = costs[i][j] + min(best.get(cell, np.inf) for cell in before)
    return best[len(x) - 1, len(y) - 1]


def distance_of(task):
    if callable(task.distance):
        return getattr(task.distance, "py_func", task.distance)
    warped = partial(dtw, radius=int(task.band * task.max_length))
    named = {"sqeuclidean": sqeuclidean, "euclidean": euclidean, "cid": cid, "dtw": warped}
    return named[task.distance]


def scatter(task, centre, shapes):
    """The paper's R."""
    return np.mean([distance_of(task)(centre, other) for other in shapes])


def centre(task, shapes):
    """Eq. 1, or Eq. 2 with the first of equals."""
    if task.centre == "mean":
        return np.mean(shapes, axis=0)
    spreads = np.array([scatter(task, candidate, shapes) for candidate in shapes])
    return shapes[np.argmax(spreads <= spreads.min() * (1 + 1e-12))]


def davies_bouldin(task, centres, scatters):
    """Eq. 3."""
    ratios = np.zeros((len(centres), len(centres)))
    for i, j in combinations(range(len(centres)), 2):
        apart, loose = distance_of(task)(centres[i], centres[j]), scatters[i] + scatters[j]
        ratios[i, j] = ratios[j, i] = loose / apart if apart > 0 and loose < np.inf else np.inf
    return ratios.max(axis=1).mean()


def silhouette(task, groups):
    """Eq. 4."""
    terms = []
    for group in groups:
        rest = [x for other in groups if other is not group for x in other]
        for x in group:
            own, others = scatter(task, x, group), scatter(task, x, rest)
            terms.append(0 if own == others else (others - own) / max(own, others))
    return 1 - np.mean(terms)


def goodness(series, task, motifs):
    """Algorithm 1, for segments that are grouped already."""
    if not is_valid(series, task, [segment for motif in motifs for segment in motif]):
        return np.inf
    groups = [[shape(series, task, segment) for segment in sorted(motif)] for motif in motifs]
    centres = [centre(task, group) for group in groups]
    scatters = [scatter(task, *pair) for pair in zip(centres, groups, strict=True)]
    if task.index == "distinct":
        return distinct(
            series, task, distance_of(task), [*zip(motifs, centres, scatters, strict=True)]
        )
    if len(groups) == 1:
        return scatters[0]
    if task.index == "davies-bouldin":
        return davies_bouldin(task, centres, scatters)
    with np.errstate(invalid="ignore"):  # beside a flat shape, CID is infinite
        return np.nan_to_num(silhouette(task, groups), nan=np.inf)


def motifs_of(solution, support):
    """Algorithm 1, lines 5 to 7: in order of indicator, each run of genes is one motif."""
    order = np.argsort(solution.indicators, kind="stable")
    genes = np.column_stack([solution.starts, solution.lengths])[order]
    return [list(map(tuple, motif)) for motif in genes.reshape(-1, support, 2).tolist()]
