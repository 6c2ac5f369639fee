"""The model of chance: each channel goes on from its own last few values."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from genmotif.jit.arrays import Floats, Longs

ORDER = 8
CALM = 0.1  # of the usual variance of changes: a calmer row has no more say than this

_MOST_ROWS = 4000


def prediction_errors(
    series: Floats, unusable: NDArray[np.bool_], pattern: NDArray[np.bool_], for_calm: bool
) -> Floats:
    """What the model misses, uncorrelated between channels, and 0 where it is unusable.

    A large `pattern` bends the model. So it is fitted beside that, if it then does better there.
    Fitted `for_calm`, a restless row has less say, so that a noisy episode does not decide for all.
    """
    lags = sliding_window_view(series - series.mean(axis=0), ORDER + 1, axis=0)
    usable = np.flatnonzero(~unusable[ORDER:])
    beside = usable[~sliding_window_view(pattern, ORDER + 1)[usable].any(axis=1)]
    errors = np.zeros_like(series)
    if not len(usable):
        return errors
    weights = _fit(lags, usable, np.zeros((1, ORDER)), for_calm)
    errors[ORDER:] = _errors(lags, weights)
    if len(beside) > max(len(usable) / 4, 5 * ORDER):
        others = _errors(lags, _fit(lags, beside, weights, for_calm))
        better = _deviation(others[beside]) < _deviation(errors[ORDER + beside])
        errors[ORDER:, better] = others[:, better]
    errors -= errors[ORDER + usable].mean(axis=0)
    errors[:ORDER] = errors[unusable] = 0.0
    errors /= errors.std(axis=0) + 1e-12
    strengths, directions = np.linalg.eigh(errors.T @ errors / len(errors))
    return errors @ (directions / np.sqrt(strengths.clip(0) + 0.01)) @ directions.T


def _fit(lags: Floats, chosen: Longs, prior: Floats, for_calm: bool) -> Floats:
    """The least-squares weights of (channel, lag), which stay at `prior` where all is flat."""
    rows = lags[chosen[:: 1 + len(chosen) // _MOST_ROWS]].transpose(1, 0, 2)
    unrest = np.square(np.diff(rows[..., :-1])).mean(axis=2, keepdims=True)
    usual = np.square(np.diff(rows)).mean(axis=(1, 2), keepdims=True)
    say = 1 / (for_calm * unrest + CALM * usual + 1e-12)
    rows = rows - (rows * say).sum(axis=1, keepdims=True) / say.sum(axis=1, keepdims=True)
    products = (rows * say).mT @ rows + np.eye(ORDER + 1)
    inverse = np.linalg.pinv(products[:, :-1, :-1], hermitian=True)
    return np.einsum("cij,cj->ci", inverse, products[:, :-1, -1] + prior)


def _errors(lags: Floats, weights: Floats) -> Floats:
    return lags[..., -1] - np.einsum("icj,cj->ic", lags[..., :-1], weights)


def _deviation(errors: Floats) -> Floats:
    return np.abs(errors - np.median(errors, axis=0)).mean(axis=0)
