"""Comparing a target with the profile of every window of one length."""

from typing import NamedTuple

import numpy as np

from genmotif.jit.arrays import Floats
from genmotif.jit.compiled import kernel, subroutine
from genmotif.jit.memory import fill
from genmotif.matching.profiles import (
    CELLS,
    END,
    FLAT,
    START,
    WHITENING,
    Sums,
    Target,
    misfit,
    read_cell,
)

BLOCK = 512  # windows at a time, which stay in the first-level cache


class Windows(NamedTuple):
    """Evenly spaced windows of one length. Window w has every `stride`-th cell from w on."""

    length: float
    first: float  # the start of the first window
    stride: int
    cells: Floats  # (channels, cells)
    shape_energies: Floats  # 0 for a window that touches a gap
    level_energies: Floats


class Minima(NamedTuple):
    """For each short stretch of the series, the best window whose middle lies in it."""

    first: float  # the start of the first stretch
    size: float
    misfits: Floats
    places: Floats
    moments: Floats  # over all windows: the sum of weight × correlation², and of weight


@kernel
def prepare(sums: Sums, windows: Windows, room: Floats) -> None:
    """Fill in the cells and the energies. `room` has `BLOCK` values, or one for each channel."""
    length, cells, count = windows.length, windows.cells, len(windows.shape_energies)
    step, means = length / (CELLS * windows.stride), room[: len(cells)]
    for j in range(cells.shape[1]):
        read_cell(sums, windows.first + j * step + length / (2 * CELLS), length, means)
        for c in range(len(cells)):
            cells[c, j] = means[c]
    for block in range(0, count, BLOCK):
        for c in range(len(cells)):
            means = room[: min(BLOCK, count - block)]
            _add_energies(windows, cells[c, block:], block, sums.level_scale, means)
    for w in range(count):
        start = windows.first + w * step
        if start + length > sums.ends[int(start)] + 1e-6:
            windows.shape_energies[w] = 0.0


@subroutine
def _add_energies(
    windows: Windows, cells: Floats, block: int, level_scale: float, means: Floats
) -> None:
    shapes, levels = windows.shape_energies[block:], windows.level_energies[block:]
    fill(means, 0.0)
    for j in range(CELLS):
        own = cells[j * windows.stride :]
        for w in range(len(means)):
            means[w] += own[w] * (1 / CELLS)
    for j in range(CELLS):
        own, before = cells[j * windows.stride :], cells[max(0, j - 1) * windows.stride :]
        for w in range(len(means)):
            shapes[w] += (own[w] - means[w] - WHITENING * (before[w] - means[w])) ** 2
    for w in range(len(means)):
        levels[w] += (means[w] * level_scale) ** 2


def taps_of(target: Target, level_scale: float) -> Floats:
    """The weights on plain cells that give the product of their profile with the target."""
    shape, level = target.direction[:CELLS], target.direction[CELLS]
    taps = shape.copy()
    taps[0] -= WHITENING * shape[0]
    taps[:-1] -= WHITENING * shape[1:]
    return taps - taps.mean(axis=0) + level * level_scale / CELLS


@kernel
def correlate(windows: Windows, target: Target, taps: Floats, minima: Minima, room: Floats) -> None:
    """Offer each window to `minima`. In its moments, one smaller than the target weighs less."""
    count, step = len(windows.shape_energies), windows.length / (CELLS * windows.stride)
    for block in range(0, count, BLOCK):
        values = room[: min(BLOCK, count - block)]
        _multiply(windows, block, taps, values)
        shapes, levels = windows.shape_energies[block:], windows.level_energies[block:]
        explained = weights = 0.0
        for w in range(len(values)):
            energy = shapes[w] + levels[w]
            share = (shapes[w] > FLAT) / max(energy, target.size**2)
            explained += values[w] ** 2 * share
            weights += energy * share
            values[w] = misfit(target, values[w], shapes[w], levels[w])
        minima.moments[0] += explained
        minima.moments[1] += weights
        first = windows.first + block * step
        middle, pace = (first + windows.length / 2 - minima.first) / minima.size, step / minima.size
        for w in range(len(values)):
            i = np.uint64(middle + w * pace + 1e-6)
            if values[w] < minima.misfits[i] - 1e-12:
                minima.misfits[i] = values[w]
                minima.places[i, START] = first + w * step
                minima.places[i, END] = first + w * step + windows.length


@subroutine
def _multiply(windows: Windows, block: int, taps: Floats, products: Floats) -> None:
    """Four taps at a time, so that the products are loaded and stored less often."""
    stride = windows.stride
    fill(products, 0.0)
    for channel in range(len(windows.cells)):
        for j in range(0, CELLS, 4):
            p = windows.cells[channel, block + j * stride :]
            q, r, s = p[stride:], p[2 * stride :], p[3 * stride :]
            a, b = taps[j, channel], taps[j + 1, channel]
            c, d = taps[j + 2, channel], taps[j + 3, channel]
            for w in range(len(products)):
                products[w] += a * p[w] + b * q[w] + c * r[w] + d * s[w]
