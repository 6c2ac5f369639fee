"""Settling overlapping claims to a series, the best first."""

from typing import NamedTuple

from genmotif.jit.arrays import Floats, Longs
from genmotif.jit.compiled import kernel

WAITING, KEPT, DROPPED, OPEN = range(4)


class Claims(NamedTuple):
    """Intervals in order of start, each claimed for an owner."""

    starts: Floats
    ends: Floats
    owners: Longs
    longest: float


@kernel
def settle(claims: Claims, clashes: Longs, order: Longs, frontier: float, states: Longs) -> None:
    """Keep each claim in `order` unless it overlaps a kept one whose owner clashes with its own.

    More claims may come that start at `frontier` or later. Those that they could change stay open.
    """
    starts, ends, owners, longest = claims
    for i in order:
        state = OPEN if ends[i] > frontier else KEPT
        j = i
        while j > 0 and starts[j - 1] > starts[i] - longest:
            j -= 1
        while j < len(starts) and starts[j] < ends[i] and state != DROPPED:
            if ends[j] > starts[i] and clashes[owners[i], owners[j]]:
                if states[j] == KEPT:
                    state = DROPPED
                elif states[j] == OPEN:
                    state = OPEN
            j += 1
        states[i] = state
