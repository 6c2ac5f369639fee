"""Suggesting a range of lengths for a series."""

import math
from typing import NamedTuple

import numpy as np

from genmotif.discovery.criterion import lengths_near
from genmotif.discovery.excerpt import Excerpt
from genmotif.discovery.selection import Selection
from genmotif.model.errors import InputError
from genmotif.model.method import Method
from genmotif.model.series import Series
from genmotif.model.task import MIN_LENGTH, Task
from genmotif.search.problem import Problem
from genmotif.search.stepping import Search, warm_up

_EXCERPT, _EXCERPT_CHANNELS = 100_000, 8
_SHORTEST = 12
# A cycle repeats at least this often, and lifts the autocorrelation this far out of its trough.
_CYCLES, _LIFT = 8, 0.25
_CYCLE_RANGE = (0.95, 1.05)
_RUNGS = (12, 20, 32, 50, 80, 128, 200, 320, 512)  # each pilot search goes from one to twice it
_PILOT_GENERATIONS, _PILOT_SUPPORT = 200, 4
_LONGER_IS_BETTER = 0.4  # a part of a pattern is often as clear as the whole
_PILOT_RANGE = (0.8, 1.4)


class Suggestion(NamedTuple):
    """A range of lengths, and the reason for it."""

    shortest: int
    longest: int
    reason: str


_SHORTEST_LENGTHS = Suggestion(MIN_LENGTH, 2 * MIN_LENGTH, "nothing longer fits often enough")


def explaining_lengths(series: Series, task: Task) -> Suggestion:
    """Under `distinct`: around the length at which a quick try explains most of the series."""
    warm_up("guided")  # says why, if kernels are about to be compiled
    if len(series.stretches):
        excerpt = Excerpt(series, task)
        if length := Selection(excerpt, seed=0).promising_length():
            # The search must have room for the motifs and supports that are asked for.
            most = np.diff(series.stretches).sum() // (2 * task.motifs * excerpt.least)
            shortest, longest = lengths_near(min(length, most), excerpt.lengths)
            reason = f"a first try explained most at about {length:,.0f} samples"
            return Suggestion(round(shortest), round(longest), reason)
    return _SHORTEST_LENGTHS


def suggest_lengths(series: Series) -> Suggestion:
    """Under the paper's indices: about one cycle, or else the length that repeats best."""
    excerpt = _excerpt(series)
    if cycle := _cycle(excerpt):
        cycles = cycle * math.ceil(_SHORTEST / cycle)
        return _around(cycles, _CYCLE_RANGE, f"the series has a cycle of {cycle:,} samples")
    if length := _best_pilot(excerpt):
        reason = f"short trial searches found the clearest pattern at about {length:,} samples"
        return _around(length, _PILOT_RANGE, reason)
    return _SHORTEST_LENGTHS


def _around(length: int, shares: tuple[float, float], reason: str) -> Suggestion:
    return Suggestion(round(length * shares[0]), round(length * shares[1]), reason)


def _excerpt(series: Series) -> Series:
    """The part of a long series around the middle of its longest stretch, in its first channels."""
    starts, ends = series.stretches.T
    longest = np.argmax(ends - starts)
    middle = int(starts[longest] + ends[longest]) // 2
    first = max(0, min(len(series) - _EXCERPT, middle - _EXCERPT // 2))
    values = series.values[first : first + _EXCERPT, :_EXCERPT_CHANNELS]
    breaks = tuple(at - first for at in series.breaks if 0 < at - first < len(values))
    return Series(values, series.channels[:_EXCERPT_CHANNELS], breaks=breaks)


def _cycle(series: Series) -> int | None:
    """The first lag at which the autocorrelation lifts nearly as much as it does anywhere."""
    samples = len(series)
    centred = np.nan_to_num(series.values - np.nanmean(series.values, axis=0))
    norms = np.linalg.norm(centred, axis=0)
    spectra = np.fft.rfft(centred[:, norms > 0] / norms[norms > 0], 2 * samples, axis=0)
    if samples < 4 * _CYCLES or not spectra.size:
        return None
    correlation = np.fft.irfft((np.abs(spectra) ** 2).mean(axis=1))[: samples // _CYCLES + 2]
    lift = correlation - np.minimum.accumulate(correlation).clip(0)
    high = lift >= max(_LIFT, 0.7 * lift.max())
    if not high.any():
        return None
    first = int(high.argmax())
    peak = first + int(lift[first : first + first // 3 + 2].argmax())
    return peak if peak < len(lift) - 1 else None


def _best_pilot(series: Series) -> int | None:
    """The mean length of the best motif that a short search on each rung finds."""
    warm_up("guided")
    best, least = None, math.inf
    for rung in _RUNGS:
        if 4 * _PILOT_SUPPORT * rung > len(series):
            break
        task = Task(min_length=rung, max_length=2 * rung, motifs=1, support=_PILOT_SUPPORT)
        try:
            search = Search.start(Problem(series, task), Method(), seed=0)
        except InputError:  # the gaps leave no room
            break
        search.step(_PILOT_GENERATIONS)
        if (cost := search.fitness / rung**_LONGER_IS_BETTER) < least:
            best, least = round(search.best().solution.lengths.mean()), cost
    return best
