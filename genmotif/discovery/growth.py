"""Growing a seed into a candidate: refit it, reframe it, choose its channels, and again."""

import math
from collections.abc import Iterator

import numpy as np
from numpy.random import Generator

from genmotif.discovery import criterion
from genmotif.discovery.candidates import Candidate, Draft, Rivals, refit
from genmotif.discovery.channels import active_channels
from genmotif.discovery.excerpt import Excerpt
from genmotif.discovery.framing import FILLED, best_frame
from genmotif.matching.profiles import CELLS

_ROUNDS = 4
_DRAWS = 24  # windows, from which a seed is drawn


def grow(excerpt: Excerpt, draft: Draft, rivals: Rivals) -> Candidate | None:
    """The best candidate on the way from a draft, among those whose frame is right."""
    best, misplaced, count, settled = None, False, 0, (1 - FILLED) / 2
    for _ in range(_ROUNDS):
        motif = refit(excerpt, draft, rivals)
        if motif is None:  # if its frame had to move, it was a piece of something else
            return None if misplaced else best
        frame, channels = best_frame(excerpt, motif), active_channels(excerpt, motif.places)
        moves, resizes = frame.movement > settled, abs(math.log(frame.end - frame.start)) > 0.2
        is_piece = frame.needed and (resizes or frame.movement > 2 * (1 - FILLED))
        off = (frame.needed and moves) or channels != motif.channels
        better = best is None or misplaced or (motif.worth > best.worth and not off)
        if better and not is_piece and _may_span(excerpt, motif, channels):
            best, misplaced = motif, off
        if not (moves or off) and len(motif.places) == count:
            break
        places, count = frame.applied_to(motif.places, len(excerpt.series)), len(motif.places)
        spread = motif.template.spread if channels == motif.channels else None
        draft = Draft(channels, places, spread)
    return best


def _may_span(excerpt: Excerpt, motif: Candidate, channels: tuple[int, ...]) -> bool:
    """Whether a candidate has the number of channels that is asked for, or about those it needs."""
    if excerpt.task.active_channels != "auto":
        return len(motif.channels) == len(channels)
    return len(set(channels) ^ set(motif.channels)) <= len(channels) / 4


def seeds(excerpt: Excerpt, rivals: Rivals, count: int, random: Generator) -> Iterator[Draft]:
    """Single windows, spread over all lengths, and mostly where much is left to explain.

    Where a motif may span some channels, every other seed has only the one that stands out most.
    """
    shortest, longest = excerpt.lengths[0], min(excerpt.lengths[1], len(excerpt.series))
    for i, share in enumerate((np.arange(count) + random.random()) / count):
        length = shortest * (longest / shortest) ** share
        starts = random.random(_DRAWS) * (len(excerpt.series) - length)
        places = np.column_stack([starts, starts + length, np.zeros(_DRAWS)])
        energies = np.square(excerpt.whole.profiles(places)[:, :CELLS]).sum(axis=1)
        energies *= np.where(rivals.prices(excerpt.all, places) > 0, 0.01, 1.0)[:, None]
        if excerpt.task.active_channels != "all" and len(excerpt.all) > 1 and i % 2:
            floor = criterion.LEAST_MISFIT * energies.mean() + 1e-100
            energies /= np.median(energies, axis=0) + floor
            place, channel = divmod(int(energies.argmax()), len(excerpt.all))
            yield Draft((channel,), places[[place]])
        else:
            sizes = np.sqrt(energies.sum(axis=1)) + 1e-100
            yield Draft(excerpt.all, places[[random.choice(_DRAWS, p=sizes / sizes.sum())]])
