"""Comparing a shape with every window of a stretch of the pyramid."""

from typing import NamedTuple

import numpy as np

from genmotif.jit.arrays import Floats, Singles
from genmotif.jit.compiled import inline, subroutine
from genmotif.jit.memory import fill
from genmotif.matching.pyramid import Pyramid, Scale, new_pyramid
from genmotif.shapes.space import Space

BLOCK = 1024  # windows at a time: their sums stay in the first-level cache
_UNROLL = 8
_TINY = np.float32(1e-30)  # so that a flat window correlates 0, while a NaN stays one


class Scanner(NamedTuple):
    """A pyramid, and room to scan it in."""

    pyramid: Pyramid
    query: Singles  # (channels, taps at most)
    sums: Singles  # (4, BLOCK)
    costs: Singles  # (BLOCK,)


def new_scanner(space: Space) -> Scanner:
    """Prepare the series of `space` for scanning."""
    return Scanner(
        pyramid=new_pyramid(space),
        query=np.zeros((len(space.values), space.max_length), np.float32),
        sums=np.zeros((4, BLOCK), np.float32),
        costs=np.zeros(BLOCK, np.float32),
    )


@subroutine
def set_query(scanner: Scanner, shape: Floats, taps: int) -> None:
    """Average `shape` down to `taps` points a channel, on the scale that `scan` expects."""
    pyramid = scanner.pyramid
    width = len(shape) // len(scanner.query)
    for channel in range(len(scanner.query)):
        query, points = scanner.query[channel], shape[channel * width : (channel + 1) * width]
        for tap in range(taps):
            first, end = tap * width // taps, ((tap + 1) * width + taps - 1) // taps
            total = 0.0
            for i in range(first, end):
                total += points[i]
            value = total / (end - first)
            if pyramid.heights.size:
                value = (value - pyramid.origin[channel]) / pyramid.unit[channel]
            query[tap] = value


@subroutine
def scan(scanner: Scanner, scale: Scale, first: int, costs: Singles) -> None:
    """Fill `costs` with the mean squared difference between the query and each window from `first`.

    A window that spans a gap costs NaN. There may be `BLOCK` windows at most.
    """
    pyramid, count, taps = scanner.pyramid, len(costs), scale.taps
    heights, totals, squares, products = (
        scanner.sums[0, :count],
        scanner.sums[1, :count],
        scanner.sums[2, :count],
        scanner.sums[3, :count],
    )
    first += pyramid.offsets[scale.level]
    fill(costs, 0.0)
    for channel in range(len(pyramid.steps)):
        query, steps = scanner.query[channel, :taps], pyramid.steps[channel, first:]
        _begin_sums(scanner, channel, first, count)
        tap = 1
        while tap + _UNROLL <= taps:
            _add_taps(steps[tap - 1 :], query[tap:], _UNROLL, heights, totals, squares, products)
            tap += _UNROLL
        while tap < taps:
            _add_taps(steps[tap - 1 :], query[tap:], 1, heights, totals, squares, products)
            tap += 1
        _add_costs(query, pyramid.heights.size == 0, totals, squares, products, costs)


@inline
def is_dip(costs: Singles, i: int) -> bool:
    """Whether neither neighbour of a window costs less."""
    return not (costs[max(i - 1, 0)] < costs[i] or costs[min(i + 1, len(costs) - 1)] < costs[i])


@subroutine
def _begin_sums(scanner: Scanner, channel: int, first: int, count: int) -> None:
    """Sum the first point of each window, which counts as 0 when normalising."""
    sums, heights = scanner.sums, scanner.pyramid.heights[channel, first : first + count]
    for row in range(len(sums)):
        fill(sums[row, :count], 0.0)
    for i in range(len(heights)):
        sums[0, i] = heights[i]
        sums[2, i] = heights[i] * heights[i]
        sums[3, i] = heights[i] * scanner.query[channel, 0]


@inline
def _add_taps(
    steps: Singles,
    query: Singles,
    taps: int,
    heights: Singles,
    totals: Singles,
    squares: Singles,
    products: Singles,
) -> None:
    """Extend every window by `taps` points. Once inlined, `taps` is a constant and unrolls."""
    for i in range(len(heights)):
        height, total, square, product = heights[i], totals[i], squares[i], products[i]
        for tap in range(taps):
            height += steps[np.uint64(i + tap)]
            total += height
            square += height * height
            product += height * query[tap]
        heights[i], totals[i], squares[i], products[i] = height, total, square, product


@subroutine
def _add_costs(
    query: Singles,
    normalize: bool,
    totals: Singles,
    squares: Singles,
    products: Singles,
    costs: Singles,
) -> None:
    share, two = np.float32(1 / len(query)), np.float32(2)
    mean = power = np.float32(0)
    for tap in range(len(query)):
        mean += query[tap] * share
        power += query[tap] * query[tap] * share
    if not normalize:
        for i in range(len(costs)):
            costs[i] += power + (squares[i] - two * products[i]) * share
        return
    # Averaging took some of the query's power, so windows are scaled to what it has left.
    variance = max(power - mean * mean, np.float32(0))
    scale = np.sqrt(variance * share)
    for i in range(len(costs)):
        variation = abs(squares[i] - totals[i] * totals[i] * share) + _TINY
        covariation = products[i] - totals[i] * mean
        costs[i] += two * (variance - scale * covariation / np.sqrt(variation))
