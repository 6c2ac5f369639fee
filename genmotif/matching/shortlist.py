"""Keeping the best few places that a scan meets."""

import math
from typing import NamedTuple

import numpy as np

from genmotif.jit.arrays import Floats, Singles
from genmotif.jit.compiled import subroutine
from genmotif.jit.memory import fill
from genmotif.matching.pyramid import Scale, place_of
from genmotif.matching.scan import BLOCK, Scanner, is_dip, scan
from genmotif.model.segments import Segments, put
from genmotif.shapes.overlap import count_overlaps
from genmotif.shapes.space import Space

_CHUNK = 64
_TOUCH = 0.1  # a fit can still slide a place clear of one that it overlaps by this share


class Shortlist(NamedTuple):
    """Rough matches that are clear of one another."""

    places: Segments
    costs: Floats


@subroutine
def fill_shortlist(
    space: Space, scanner: Scanner, scale: Scale, windows: range, taken: Segments, best: Shortlist
) -> None:
    """Scan `windows` for the places that are most like the scanner's query and are not taken."""
    fill(best.places.lengths, 0)
    fill(best.costs, math.inf)
    bar = np.float32(math.inf)
    for block in range(windows.start, windows.stop, BLOCK):
        costs = scanner.costs[: min(BLOCK, windows.stop - block)]
        scan(scanner, scale, block, costs)
        for chunk in range(0, len(costs), _CHUNK):
            if not _any_below(costs[chunk : chunk + _CHUNK], bar):
                continue
            for i in range(chunk, min(chunk + _CHUNK, len(costs))):
                if costs[i] < bar and is_dip(costs, i):
                    place = place_of(scale, block + i, space.values.shape[1])
                    bar = np.float32(_offer(best, taken, place, costs[i], space.overlap))


@subroutine
def _any_below(costs: Singles, bar: np.float32) -> bool:
    count = np.int32(0)  # counting vectorises, and leaving early would not
    for i in range(len(costs)):
        count = np.int32(count + (costs[i] < bar))
    return bool(count > 0)


@subroutine
def _offer(
    best: Shortlist, taken: Segments, place: tuple[int, int], cost: float, tolerance: float
) -> float:
    """Let a place challenge the entry that it overlaps, or else the worst. Returns the new bar."""
    starts, lengths = best.places
    rival = _worst(best.costs)
    for i in range(len(starts)):
        if abs(starts[i] - place[0]) < lengths[i] * (1 - max(tolerance, _TOUCH)):
            rival = i
    if cost < best.costs[rival] and count_overlaps(taken, place, max(tolerance, _TOUCH)) == 0:
        put(best.places, rival, place)
        best.costs[rival] = cost
    return best.costs[_worst(best.costs)]


@subroutine
def _worst(costs: Floats) -> int:
    worst = 0
    for i in range(len(costs)):
        if costs[i] > costs[worst]:
            worst = i
    return worst
