"""How much of one motif another repeats, when the two are aligned as well as they can be."""

import math

import numpy as np

from genmotif.fitness.distinct.traits import CORE, LANES, MARGIN, POINTS, SIDE, UNROLL, Traits
from genmotif.jit.arrays import Singles
from genmotif.jit.compiled import subroutine
from genmotif.jit.memory import fill

_UNALIGNED_WEIGHT = 6.0
_QUIET = np.float32(1e-3)  # a part of an outline with less of its energy matches nothing
# At a separation of this, plus a share of the two noises, a motif keeps half its merit.
_HALF_WAY, _NOISE_SHARE = 0.11, 0.3


@subroutine
def redundancy(traits: Traits, a: int, b: int, distance: float) -> float:
    """How redundant motif `a` is beside `b`, given the distance of their centres.

    Sliding finds shifted copies and fragments. The distance finds stretched and warped ones.
    """
    if traits.merits[a] == 0 or traits.merits[b] == 0:
        return 0.0
    unaligned = _UNALIGNED_WEIGHT * distance / (traits.signals[a] + traits.signals[b])
    separation = min(unaligned, 1 - _best_cosine(traits, a, b))
    return ((_HALF_WAY + _NOISE_SHARE * (traits.noises[a] + traits.noises[b])) / separation) ** 4


@subroutine
def _best_cosine(traits: Traits, a: int, b: int) -> float:
    """Slide the core of the outline of `a` along all that of `b`, on one scale of time."""
    ours, theirs = traits.samples[a], traits.samples[b]
    points = max(2, 1 + ((CORE - 1) * ours + theirs // 2) // theirs)
    if points > POINTS:
        return 0.0
    lags = POINTS - points + 1
    core, products = traits.rows[0], traits.rows[1, : math.ceil(lags / LANES) * LANES]
    fill(core, 0.0)
    fill(products, 0.0)
    own = 0.0
    for channel in range(traits.outlines.shape[1]):
        own += _resample(traits.outlines[a, channel, MARGIN + SIDE :], core[:points])
        for j in range(0, points, UNROLL):
            _add_products(traits.outlines[b, channel, j:], core[j:], products)
    before, after = traits.energies[b], traits.energies[b, points:]
    for lag in range(len(products)):
        products[lag] *= abs(products[lag]) / (after[lag] - before[lag] + _QUIET)
    best = 0.0
    for lag in range(lags):
        best = max(best, products[lag])
    return math.sqrt(best / own) if own > 0 else 0.0


@subroutine
def _resample(core: Singles, out: Singles) -> float:
    """Interpolate the first `CORE` points onto `out`, and return the sum of its squares."""
    step, energy = (CORE - 1) / (len(out) - 1), 0.0
    for j in range(len(out)):
        left = min(int(j * step), CORE - 2)
        point = out[j] = core[left] + (j * step - left) * (core[left + 1] - core[left])
        energy += point * point
    return energy


@subroutine
def _add_products(outline: Singles, core: Singles, products: Singles) -> None:
    """Add, at each lag, the product of the two over four points. A loop would not vectorise."""
    a, b, c, d = core[0], core[1], core[2], core[3]
    for i in range(len(products)):
        products[i] += a * outline[i] + b * outline[i + 1] + c * outline[i + 2] + d * outline[i + 3]
