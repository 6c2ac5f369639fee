"""Shifting, stretching and bending rough places until they fit a target."""

import math

from genmotif.jit.arrays import Floats
from genmotif.jit.compiled import kernel, subroutine
from genmotif.matching.profiles import BEND, CELLS, END, START, Sums, Target, misfit, read_profile

# How the start, the end and the middle move.
_MOVES = ((1, 1, 0), (-1, -1, 0), (-1, 1, 0), (1, -1, 0), (0, 0, 1), (0, 0, -1))
_HALVINGS = 2
_SLACK = 1e-6


@kernel
def align(
    sums: Sums,
    target: Target,
    lengths: tuple[float, float],
    places: Floats,
    misfits: Floats,
    profile: Floats,
) -> None:
    """Pattern search from each place, in steps of a cell and less. It works in `profile`."""
    for i in range(len(places)):
        best = place = places[i, START], places[i, END], places[i, BEND]
        length = best[END] - best[START]
        least, step, move, failures = math.inf, length / CELLS, 0, 0
        while step * CELLS * 2**_HALVINGS > length * (1 - _SLACK):
            value = math.inf
            if abs(place[START] - places[i, START]) < length / 4 and _fits(sums, lengths, place):
                value = _misfit_at(sums, target, place, profile)
            if value < least - _SLACK**2:
                best, least, failures = place, value, 0
            elif failures + 1 < len(_MOVES):
                move, failures = (move + 1) % len(_MOVES), failures + 1
            else:
                step, move, failures = step / 2, 0, 0
            start, end, middle = _MOVES[move]
            bend = best[BEND] + middle * step / length
            place = best[START] + start * step, best[END] + end * step, bend
        places[i, START], places[i, END], places[i, BEND] = best
        misfits[i] = min(least, 1.0)


@subroutine
def _fits(sums: Sums, lengths: tuple[float, float], place: tuple[float, float, float]) -> bool:
    start, end, bend = place
    in_range = lengths[0] - _SLACK <= end - start <= lengths[1] + _SLACK
    inside = -_SLACK <= start < len(sums.ends) - 1
    allowed = in_range and inside and abs(bend) <= sums.most_bend
    return allowed and end <= sums.ends[int(start + _SLACK)] + _SLACK


@subroutine
def _misfit_at(
    sums: Sums, target: Target, place: tuple[float, float, float], profile: Floats
) -> float:
    read_profile(sums, place, profile)
    product = shape_energy = level_energy = 0.0
    for c in range(profile.shape[1]):
        for j in range(CELLS):
            product += profile[j, c] * target.direction[j, c]
            shape_energy += profile[j, c] ** 2
        product += profile[CELLS, c] * target.direction[CELLS, c]
        level_energy += profile[CELLS, c] ** 2
    return misfit(target, product, shape_energy, level_energy)
