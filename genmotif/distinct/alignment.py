"""How much of one motif another repeats, when the two are aligned as well as they can be."""

import math

import numpy as np

from genmotif.arrays import Singles, copy, fill
from genmotif.compiled import subroutine
from genmotif.distinct.traits import Traits

_LEAST_SHARED = 0.25  # of the shorter outline
_UNALIGNED_WEIGHT = 6.0
_UNROLL = 8
# At a separation of this, plus a share of the two noises, a motif keeps half its merit.
_HALF_WAY, _NOISE_SHARE = 0.1, 0.4


@subroutine
def redundancy(traits: Traits, a: int, b: int, distance: float) -> tuple[float, float]:
    """How redundant motif `a` is beside `b`, and the reverse, given the distance of their centres.

    Sliding finds shifted copies and fragments. The distance finds stretched and warped ones.
    """
    if traits.merits[a] == 0 or traits.merits[b] == 0:
        return 0.0, 0.0
    unaligned = min(1.0, _UNALIGNED_WEIGHT * distance / (traits.signals[a] + traits.signals[b]))
    long, short = (a, b) if traits.spans[a] >= traits.spans[b] else (b, a)
    points = max(2, int(traits.outlines.shape[2] * traits.spans[short] / traits.spans[long] + 0.5))
    _correlate(traits.outlines[long], traits.outlines[short], points, traits.rows)
    of_long, of_short = _separations(traits.rows, traits.outlines.shape[2], points, unaligned)
    scale = _HALF_WAY + _NOISE_SHARE * (traits.noises[a] + traits.noises[b])
    of_long, of_short = (scale / of_long) ** 2, (scale / of_short) ** 2
    return (of_long, of_short) if long == a else (of_short, of_long)


@subroutine
def _correlate(long: Singles, short: Singles, points: int, rows: Singles) -> None:
    """Shrink `short` to `points`, and slide it along `long`.

    Leaves in `rows` their product at each lag, and the running sum of the squares of each.
    """
    width = long.shape[1]
    products, long_energy, short_energy = rows[0, : width + points], rows[1], rows[2]
    shrunk, padded = rows[3], rows[4]
    for row in range(len(rows)):
        fill(rows[row], 0.0)
    step = (width - 1) / (points - 1)
    for channel in range(len(long)):
        x, y = long[channel], short[channel]
        for j in range(points):
            left = min(int(j * step), width - 2)
            shrunk[j] = y[left] + (j * step - left) * (y[left + 1] - y[left])
        for i in range(width):
            long_energy[i + 1] += x[i] * x[i]
            short_energy[i + 1] += shrunk[i] * shrunk[i]
        copy(x, padded[points - 1 :])
        for j in range(0, points, _UNROLL):
            for lag in range(len(products)):
                total = products[lag]
                for tap in range(_UNROLL):
                    total += padded[np.uint64(lag + j + tap)] * shrunk[np.uint64(j + tap)]
                products[lag] = total
    for i in range(width):
        long_energy[i + 1] += long_energy[i]
        short_energy[i + 1] += short_energy[i]


@subroutine
def _separations(rows: Singles, width: int, points: int, most: float) -> tuple[float, float]:
    """For each outline, the least over lags of: 1 - cosine where they meet + (share left out)²."""
    products, long_energy, short_energy = rows[0], rows[1], rows[2]
    least = max(2, math.ceil(_LEAST_SHARED * points))
    of_long = of_short = most
    for lag in range(least - points, width - least + 1):
        product = products[lag + points - 1]
        first, end = max(0, lag), min(width, lag + points)
        in_long = long_energy[end] - long_energy[first]
        in_short = short_energy[end - lag] - short_energy[first - lag]
        needed = 1 - max(of_long, of_short)
        if product > 0 and product * product > needed * needed * in_long * in_short:
            mismatch = max(0.0, 1 - product / np.sqrt(in_long * in_short))
            of_long = min(of_long, mismatch + (1 - in_long / long_energy[width]) ** 2)
            of_short = min(of_short, mismatch + (1 - in_short / short_energy[points]) ** 2)
    return of_long, of_short
