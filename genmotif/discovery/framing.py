"""Where to cut a motif: around all that its occurrences share, or once in each turn of a cycle."""

import math
from typing import NamedTuple

import numpy as np

from genmotif.discovery import criterion
from genmotif.discovery.candidates import Candidate, Draft, Rivals, middles, refit
from genmotif.discovery.excerpt import Excerpt
from genmotif.jit.arrays import Floats
from genmotif.matching.profiles import BEND, CELLS, END, START

IDLE = 0.25  # a slope is idle if it agrees less than this share of what the best frame's do
FILLED = 0.7  # the share of a frame that must lie between its first and last slope that is not

_SIDE = 3 * CELLS // 4  # the cells that are looked at to either side
_INSIDE = slice(_SIDE, _SIDE + CELLS - 1)
_MOST_PLACES = 100


class Frame(NamedTuple):
    """Where the places should begin and end, in shares of their length from their start."""

    start: float
    end: float
    needed: bool  # whether the present frame is wrong, and not just perhaps improved on

    @property
    def movement(self) -> float:
        """How far the two ends move together."""
        return abs(self.start) + abs(self.end - 1)

    def applied_to(self, places: Floats, samples: int) -> Floats:
        """The places in this frame, less those that would then stick out of the series."""
        lengths = places[:, END] - places[:, START]
        moved = places[:, [START, START, BEND]] + np.outer(lengths, [self.start, self.end, 0])
        moved[:, BEND] *= self.movement < 1 - FILLED
        starts, ends = criterion.cores_of(moved, 0.0)
        inside = (starts > 0) & (ends < samples)
        return moved[inside] if inside.any() else places


def best_frame(excerpt: Excerpt, motif: Candidate) -> Frame:
    """The frame that the occurrences of a motif and their surroundings call for."""
    agreement, activity = _slopes(excerpt, motif)
    cell = motif.template.length / CELLS  # the unit of all lengths here
    shortest, longest = (length / cell for length in excerpt.lengths)
    best = np.convolve(agreement, np.ones(CELLS) / CELLS, "valid").max()
    excess = agreement - IDLE * max(best, 1e-3)
    first, end = _best_run(excess[_INSIDE], CELLS)
    needed = end - first + 1 < (1 - criterion.BRUSH) * CELLS
    if max(shortest, end - first + 1) < CELLS / 2:  # so much padding shuts out close repeats
        motif = _narrowed(excerpt, motif, Frame(first / CELLS, (end + 1) / CELLS, True))
    spacings = _spacings(motif) / cell
    period = float(np.median(spacings))

    if _is_regular(spacings) and period < min(criterion.STRETCH * longest, 4 * CELLS):
        width = min(max(period, shortest), longest)
        middle = _quietest_cut(activity, width) + width / 2
        needed |= period < 2 * CELLS
    else:
        inside = excess[_INSIDE][first:end].sum()
        first, end = _best_run(excess, int(max(CELLS, min(longest, np.quantile(spacings, 0.25)))))
        needed |= excess[first:end].sum() > 2 * inside  # most of the pattern is beside the frame
        middle, width = (first + end + 1) / 2, end + 1.0 - first
        if period < FILLED * CELLS:  # the frame holds the pattern more than once
            middle, width, needed = _SIDE + CELLS / 2, min(width, period), True
        width = min(max(width, shortest), longest)
    return Frame((middle - width / 2 - _SIDE) / CELLS, (middle + width / 2 - _SIDE) / CELLS, needed)


def _narrowed(excerpt: Excerpt, motif: Candidate, frame: Frame) -> Candidate:
    draft = Draft(motif.channels, frame.applied_to(motif.places, len(excerpt.series)))
    return refit(excerpt, draft, Rivals([], excerpt.task.overlap)) or motif


def _spacings(motif: Candidate) -> Floats:
    """From each repeat to the next, also where they come faster than their frames can follow."""
    overlapping = len(motif.matches) > criterion.STRETCH * len(motif.places)
    return np.diff(motif.matches if overlapping else middles(motif.places))


def _is_regular(spacings: Floats) -> bool:
    usual = np.abs(np.log((spacings + 1e-9) / np.median(spacings))) < math.log(criterion.STRETCH)
    return len(spacings) > 1 and bool(usual.mean() >= criterion.REGULAR)


def _slopes(excerpt: Excerpt, motif: Candidate) -> tuple[Floats, Floats]:
    """For each slope in and around the frame: how well the occurrences agree, and its energy."""
    places = motif.places[:: 1 + len(motif.places) // _MOST_PLACES]
    cells = excerpt.signal_of(motif.channels).surroundings(places, _SIDE + 1)
    slopes = cells[:, 3:] - cells[:, :-3]  # over three cells, or noise would hide a smooth pattern
    slopes /= criterion.norms(slopes[:, _INSIDE])[:, None, None]
    deviations = slopes - slopes.mean(axis=0)
    energy = np.einsum("ijc,ijc->j", slopes, slopes) / len(slopes)
    left = np.einsum("ijc,ijc->j", deviations, deviations) / (len(slopes) - 1)
    floor = criterion.LEAST_MISFIT / CELLS
    return np.log((_smoothed(energy, 5) + floor) / (_smoothed(left, 5) + floor)), energy


def _smoothed(values: Floats, width: int) -> Floats:
    window = np.hanning(width)
    return np.convolve(values, window, "same") / np.convolve(np.ones(len(values)), window, "same")


def _best_run(values: Floats, longest: int) -> tuple[int, int]:
    """The [first, end) of the run with the greatest sum, among those that reach the middle half."""
    totals, at = np.append(0.0, values.cumsum()), np.arange(len(values) + 1)
    sums, lengths = totals - totals[:, None], at - at[:, None]
    reach = (at[:, None] < (len(values) + CELLS / 2) / 2) & (at > (len(values) - CELLS / 2) / 2)
    first, end = divmod(
        int(np.where(reach & (lengths > 2) & (lengths <= longest), sums, -np.inf).argmax()), len(at)
    )
    return first, end


def _quietest_cut(activity: Floats, width: float) -> float:
    """Where to begin a frame of `width` so that least happens at its two ends."""
    starts = np.arange(max(0, int(len(activity) - width)))
    starts = starts[(starts <= _SIDE + CELLS / 2) & (starts + width >= _SIDE + CELLS / 2)]
    if not len(starts):
        return _SIDE + (CELLS - width) / 2
    nearby = _smoothed(activity, max(3, int(width / 2)))
    return float(starts[np.argmin(nearby[starts] + nearby[starts + int(width)])]) + 1
