"""Comparing a shape with every window of a stretch of the pyramid."""

import math
from typing import NamedTuple

import numpy as np

from genmotif.arrays import Floats, Singles, fill
from genmotif.compiled import inline, kernel
from genmotif.matching.pyramid import Lens, Pyramid, new_pyramid
from genmotif.space import Space

BLOCK = 1024  # windows at a time: their sums stay in the first-level cache
_UNROLL = 8


class Scanner(NamedTuple):
    """A pyramid, and room to scan it in."""

    pyramid: Pyramid
    query: Singles  # (channels, taps at most)
    sums: Singles  # (4, BLOCK)
    costs: Singles  # (BLOCK,): the result of `scan`


def new_scanner(space: Space) -> Scanner:
    """Prepare the series of `space` for scanning."""
    return Scanner(
        pyramid=new_pyramid(space),
        query=np.zeros((len(space.values), space.max_length), np.float32),
        sums=np.zeros((4, BLOCK), np.float32),
        costs=np.zeros(BLOCK, np.float32),
    )


@kernel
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


@kernel
def scan(scanner: Scanner, lens: Lens, first: int, count: int) -> None:
    """Set `costs` for `count` windows from `first` on. They rank as the Euclidean distances would.

    A window that spans a gap costs NaN.
    """
    pyramid, costs, taps = scanner.pyramid, scanner.costs[:count], lens.taps
    heights, totals, squares, products = (
        scanner.sums[0, :count],
        scanner.sums[1, :count],
        scanner.sums[2, :count],
        scanner.sums[3, :count],
    )
    first += pyramid.offsets[lens.level]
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
        if pyramid.heights.size:
            for i in range(count):
                costs[i] += squares[i] - np.float32(2) * products[i]
        else:
            _subtract_correlations(query, totals, squares, products, costs)


@inline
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


@inline
def _subtract_correlations(
    query: Singles, totals: Singles, squares: Singles, products: Singles, costs: Singles
) -> None:
    mean, share = np.float32(0), np.float32(1 / len(query))
    for tap in range(len(query)):
        mean += query[tap] * share
    for i in range(len(costs)):
        variation = squares[i] - totals[i] * totals[i] * share
        covariation = products[i] - totals[i] * mean
        # A flat window gives 0, and a NaN stays one.
        costs[i] -= covariation / math.sqrt(abs(variation) + np.float32(1e-30))
