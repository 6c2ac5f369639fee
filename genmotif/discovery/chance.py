"""Whether a motif is more than chance: whether it shortens a code for the series."""

import math
from collections.abc import Sequence
from functools import partial
from statistics import NormalDist

import numpy as np
from numpy.typing import NDArray

from genmotif.discovery import criterion
from genmotif.discovery.autoregression import ORDER, prediction_errors
from genmotif.discovery.candidates import Candidate, middles
from genmotif.discovery.excerpt import Excerpt
from genmotif.jit.arrays import Floats
from genmotif.matching.profiles import BEND, CELLS, END, START

EVIDENCE = 6.0  # nats; under the model, chance saves so many once in 400 times
DITHER = 0.1  # the noise that is added to errors, against the largest of an occurrence
JUMP = 20.0  # usual changes; a greater one is cut down, or it would drown all else
CYCLE = 0.5  # the least correlation of a turn of a cycle with what follows it

_RESOLUTIONS = (10, 20, 40, 80)  # points to an occurrence
_MOST_PLACES = 100
_QUANTILES = np.array([NormalDist().inv_cdf((i + 0.5) / 1000) for i in range(1000)])


def is_chance(excerpt: Excerpt, motif: Candidate, others: Sequence[Candidate]) -> bool:
    """Whether a motif is no better than chance, in what the `others` leave of the series."""
    if _is_cycle(excerpt, motif):
        return False
    taken = np.zeros(len(excerpt.series), bool)
    for other in others:
        theirs = _covered(other.places, len(taken))
        is_variant = theirs[middles(motif.places).astype(int)].mean() > 0.5
        if set(other.channels) & set(motif.channels) and not is_variant:
            taken |= theirs
    steps = sorted({max(1, round(motif.template.length / points)) for points in _RESOLUTIONS})
    saved = partial(saving, excerpt, motif, taken)
    return not any(saved(step, False) > EVIDENCE and saved(step, True) > EVIDENCE for step in steps)


def saving(
    excerpt: Excerpt, motif: Candidate, taken: NDArray[np.bool_], step: int, for_calm: bool
) -> float:
    """The nats saved, in means of `step` samples, by coding each place from those that fit better.

    Each place pays for its position, length and bend.
    """
    ranked = motif.places[np.argsort(motif.misfits, kind="stable")]
    places = ranked[:: 1 + len(ranked) // _MOST_PLACES]
    signal, lengths = excerpt.signal_of(motif.channels), places[:, END] - places[:, START]
    points, count = int(lengths.min() / step), len(taken) // step
    if points < 3 or count < 3 * ORDER:
        return -math.inf
    changes = np.diff(signal.values[: count * step], axis=0, prepend=signal.values[:1])
    series = changes.clip(-JUMP, JUMP).cumsum(axis=0).reshape(count, step, -1).mean(axis=1)
    ends = signal.sums.ends[: count * step : step]
    unusable = taken[: count * step].reshape(count, step).max(axis=1)
    unusable[ORDER:] |= ends[:-ORDER] < (np.arange(ORDER, count) + 1) * step
    own = _covered(motif.places, len(taken))[step // 2 :: step][:count]
    errors = prediction_errors(series, unusable, own, for_calm)

    # Its calm surroundings, too, tell a pattern from a chance match in a noisy episode.
    phases = (np.arange(-(points // 2), points + points // 2) + 0.5) / points
    bent = phases + 4 * places[:, [BEND]] * (phases * (1 - phases)).clip(0)
    at = ((places[:, [START]] + lengths[:, None] * bent) // step).astype(int)
    beside = ((phases < 0) | (phases > 1)) & own[at.clip(0, count - 1)]
    windows = errors[at.clip(0, count - 1)] * ~((at < 0) | (at >= count) | beside)[..., None]
    scores = _normal_scores(windows).reshape(len(places), -1)
    scores /= np.linalg.norm(scores, axis=1, keepdims=True)
    before = scores.cumsum(axis=0)[:-1]
    noise = 4 * np.arange(1, len(places))[:, None] / scores.shape[1]  # (2σ)² of those sums
    peaks = before**3 / (before**2 + noise)  # which predict a brief event better
    saved = max(_saved_by(prediction, scores[1:]) for prediction in (before, peaks))

    freedoms = np.log1p(np.array([lengths.std(), (places[:, BEND] * lengths).std()]) / step).sum()
    cost = (len(places) - 1) * (math.log(count / len(places)) + freedoms)
    cost += math.log(excerpt.samples // step * math.comb(len(excerpt.all), len(motif.channels)))
    return float(saved - cost)


def _saved_by(predictions: Floats, scores: Floats) -> float:
    """The nats by which a multiple of each prediction shortens a normal code for its scores."""
    correlations = (predictions * scores).sum(axis=1) / (
        np.linalg.norm(predictions, axis=1) + 1e-12
    )
    return float(-(scores.shape[1] - 1) / 2 * np.log1p(-(correlations.clip(0, 0.999) ** 2)).sum())


def _covered(places: Floats, samples: int) -> NDArray[np.bool_]:
    starts, ends = places[:, [START, END]].round().astype(int).clip(0, samples).T
    changes = np.bincount(starts, minlength=samples + 1) - np.bincount(ends, minlength=samples + 1)
    return changes.cumsum()[:-1] > 0


def _normal_scores(windows: Floats) -> Floats:
    """Replace values by their ranks on a normal scale, so that a lone spike or step says little."""
    windows = windows - windows.mean(axis=1, keepdims=True)
    largest = np.abs(windows).max(axis=1, keepdims=True).clip(1)
    dithered = windows + DITHER * largest * np.random.default_rng(0).normal(size=windows.shape)
    ranks = (dithered / criterion.norms(dithered)[:, None, None]).ravel().argsort().argsort()
    return _QUANTILES[ranks * len(_QUANTILES) // len(ranks)].reshape(windows.shape)


def _is_cycle(excerpt: Excerpt, motif: Candidate) -> bool:
    """Whether each occurrence tends to be followed by another, by far more than chance.

    An autoregression predicts a plain wave as well as a motif does, so nothing is saved there.
    """
    signal, length = excerpt.signal_of(motif.channels), motif.template.length
    starts = motif.places[:: 1 + len(motif.places) // _MOST_PLACES, START].clip(0)
    starts = starts[signal.sums.ends[starts.astype(int)] >= starts + 2 * length]
    turns = []
    for first in starts, starts + length:
        cells = signal.surroundings(np.column_stack([first, first + length, 0 * first]), 0)
        line = np.linalg.qr(np.vander(np.arange(CELLS), 2))[0]
        cells -= line @ (line.T @ cells)  # drift goes on, too
        turns.append(cells / (criterion.norms(cells) + 1e-7)[:, None, None])
    return bool((np.einsum("ijc,ijc->i", *turns) - CYCLE).sum() > EVIDENCE / 2)
