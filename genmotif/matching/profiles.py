"""The profile of a place: a few dozen means, which compare across lengths and speeds.

A *place* is a row (start, end, bend) of real numbers. The bend is the share of its length by which
its middle comes late, which lets a repeat be uneven in speed.
"""

import math
from typing import NamedTuple

from genmotif.jit.arrays import Floats, Integers
from genmotif.jit.compiled import inline, kernel, subroutine

START, END, BEND = range(3)
CELLS = 32
# Each cell loses this share of the one before it, so that slow drift does not outweigh detail.
WHITENING = 0.5
LEVEL_SCALE = (1 - WHITENING) * math.sqrt(CELLS)  # what a level amounts to in all the cells
FLAT = 1e-14  # a profile with less energy is rounding error


class Sums(NamedTuple):
    """Some channels of a series, in the form from which profiles are read."""

    totals: Floats  # (samples + 1, channels): the sum of the samples before each
    ends: Integers  # for each sample, the end of its stretch; 0 if it is missing
    level_scale: float  # 0 when normalising
    most_bend: float


class Target(NamedTuple):
    """A profile to compare others with."""

    direction: Floats  # (CELLS + 1, channels), of norm 1
    size: float
    normalize: bool  # whether it may be scaled to any size
    faint: float  # if so, a profile that is smaller than this must fit so much better


@inline
def misfit(target: Target, product: float, shape_energy: float, level_energy: float) -> float:
    """The share of a profile's variation that the target leaves, given their product."""
    if target.normalize:
        left = shape_energy - max(product, 0.0) ** 2
        left *= max(1.0, target.faint / math.sqrt(shape_energy))
    else:
        left = shape_energy + level_energy - target.size * (2 * product - target.size)
    return min(1.0, left / shape_energy) if shape_energy > FLAT else 1.0


@inline
def read_cell(sums: Sums, middle: float, length: float, means: Floats) -> None:
    """Average each channel around `middle`. Cells overlap by a third, against aliasing."""
    totals, reach = sums.totals, max(0.5, 0.75 * length / CELLS)
    samples = len(totals) - 1
    low = min(max(middle - reach, 0.0), samples - 1.0)
    high = max(min(middle + reach, samples - 1e-6), low + 0.5)
    i, j, share = int(low), int(high), 1 / (high - low)
    for c in range(len(means)):
        before = totals[i, c] + (low - i) * (totals[i + 1, c] - totals[i, c])
        after = totals[j, c] + (high - j) * (totals[j + 1, c] - totals[j, c])
        means[c] = (after - before) * share


@subroutine
def _read_cells(sums: Sums, place: tuple[float, float, float], first: int, cells: Floats) -> None:
    start, end, bend = place
    for j in range(len(cells)):
        phase = (first + j + 0.5) / CELLS
        lag = 4 * bend * max(0.0, phase * (1 - phase))
        read_cell(sums, start + (end - start) * (phase + lag), end - start, cells[j])


@subroutine
def read_profile(sums: Sums, place: tuple[float, float, float], profile: Floats) -> None:
    """The cells of a place, less their mean and whitened, and then that mean."""
    _read_cells(sums, place, 0, profile[:CELLS])
    for c in range(profile.shape[1]):
        mean = before = 0.0
        for j in range(CELLS):
            mean += profile[j, c]
        mean /= CELLS
        for j in range(CELLS):
            cell = profile[j, c] - mean
            profile[j, c] = cell - WHITENING * (before if j else cell)
            before = cell
        profile[CELLS, c] = mean * sums.level_scale


@kernel
def read_profiles(sums: Sums, places: Floats, profiles: Floats) -> None:
    """The profile of each place."""
    for i in range(len(places)):
        read_profile(sums, (places[i, START], places[i, END], places[i, BEND]), profiles[i])


@kernel
def read_surroundings(sums: Sums, places: Floats, cells: Floats) -> None:
    """The plain cells of each place, with as many more to either side as `cells` has room for."""
    first = (CELLS - cells.shape[1]) // 2
    for i in range(len(places)):
        _read_cells(sums, (places[i, START], places[i, END], places[i, BEND]), first, cells[i])
