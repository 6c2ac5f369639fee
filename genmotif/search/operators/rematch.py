"""Rematch: keep some supports of a motif, and look through the series for better others."""

import math
from typing import NamedTuple

import numpy as np

from genmotif.fitness.distinct.levels import discord, measure_levels
from genmotif.fitness.goodness import Evaluator
from genmotif.fitness.indices import DISTINCT
from genmotif.jit.arrays import Floats
from genmotif.jit.compiled import inline, subroutine
from genmotif.jit.memory import fill
from genmotif.jit.randomness import Stream, below, cauchy, uniform
from genmotif.matching.fit import fit
from genmotif.matching.pyramid import Scale, coarsest_level, new_scale, window_count
from genmotif.matching.scan import BLOCK, Scanner, new_scanner, set_query
from genmotif.matching.shortlist import Shortlist, fill_shortlist
from genmotif.model.segments import Segments, copy_segments, put, segment, vacant_segments
from genmotif.shapes.distances import distance
from genmotif.shapes.extraction import extract
from genmotif.shapes.space import Space

_LENGTH_SCALE = 0.04  # of the Cauchy step from a support's length to the one scanned for
_FINER = 0.1  # the chance of scanning one level finer, for patterns that averaging blurs
# A scan does this many multiplications or, with chance 1 / m, m times as many.
_LEAST_WORK = 500_000
_MOST_WORK = 50_000_000
_CHOICE = 3  # where levels count too, a scan keeps this many rough matches for each that is fitted
_BLURRED = 0.02  # a rough match is at least about this far, in each channel, in what it cannot see


class Matcher(NamedTuple):
    """Room to look for the supports of one motif in."""

    scanner: Scanner
    shortlist: Shortlist
    taken: Segments  # the solution's segments, then the new matches
    distances: Floats  # from each of those to the target
    target: Floats
    levels: Floats  # (channels, 2): the mean and the deviation that go with the target
    shape: Floats


def new_matcher(space: Space, motifs: int, support: int) -> Matcher:
    """Prepare the series of `space` for matching."""
    taken, points = (motifs + 1) * support, len(space.values) * space.max_length
    return Matcher(
        scanner=new_scanner(space),
        shortlist=Shortlist(vacant_segments(_CHOICE * support), np.zeros(_CHOICE * support)),
        taken=vacant_segments(taken),
        distances=np.zeros(taken),
        target=np.zeros(points),
        levels=np.zeros((len(space.values), 2)),
        shape=np.zeros(points),
    )


@subroutine
def rematch(
    evaluator: Evaluator,
    matcher: Matcher,
    stream: Stream,
    segments: Segments,
    genes: tuple[int, int, int],
) -> bool:
    """Refill some genes with the places that are most like the mean of some others.

    `genes` is (first, loose, end). Those from `first` to `loose` stay. Those from there to `end`
    compete with new matches, or are vacant. False means that some still are.
    """
    space, (first, loose, end) = evaluator.space, genes
    taken, count = matcher.taken, len(segments.starts)
    fill(taken.lengths, 0)
    copy_segments(segments, taken)
    _aim(space, matcher, first, loose)
    model = segment(taken, first + below(stream, loose - first))
    _add_matches(evaluator, matcher, stream, model, range(count, count + end - loose + 1))
    fill(matcher.distances, math.inf)
    for i in range(loose, len(taken.starts)):
        if (i < end or i >= count) and taken.lengths[i] > 0:
            extract(space, segment(taken, i), matcher.shape)
            apart = distance(evaluator.metric, matcher.target, matcher.shape)
            matcher.distances[i] = apart * _discord(evaluator, matcher, segment(taken, i))
    for gene in range(loose, end):
        nearest = _nearest(matcher.distances)
        if not matcher.distances[nearest] < math.inf:
            return False
        put(segments, gene, segment(taken, nearest))
        matcher.distances[nearest] = math.inf
    return True


@subroutine
def _aim(space: Space, matcher: Matcher, first: int, end: int) -> None:
    """Make the target the mean shape of the genes that stay."""
    target, shape, share = matcher.target, matcher.shape, 1.0 / (end - first)
    staying = Segments(matcher.taken.starts[first:end], matcher.taken.lengths[first:end])
    measure_levels(space, staying, matcher.levels)
    fill(target, 0.0)
    for gene in range(first, end):
        extract(space, segment(matcher.taken, gene), shape)
        for i in range(len(target)):
            target[i] += shape[i] * share


@subroutine
def _add_matches(
    evaluator: Evaluator, matcher: Matcher, stream: Stream, model: tuple[int, int], room: range
) -> None:
    """Scan for the target, and put the fitted matches in the `room` of `matcher.taken`."""
    (starts, lengths), costs = matcher.shortlist
    space, wanted = (
        evaluator.space,
        len(room) * (_CHOICE if evaluator.index_kind == DISTINCT else 1),
    )
    best = Shortlist(Segments(starts[:wanted], lengths[:wanted]), costs[:wanted])
    scale = _draw_scale(space, stream, model[1])
    windows = _draw_windows(space, stream, scale, model[0])
    set_query(matcher.scanner, matcher.target, scale.taps)
    fill_shortlist(space, matcher.scanner, scale, windows, matcher.taken, best)
    blurred = _BLURRED * len(space.values)
    for i in range(wanted):
        if lengths[i] > 0:
            costs[i] = (costs[i] + blurred) * _discord(evaluator, matcher, segment(best.places, i))
    step = max(1, (1 << scale.level) // 4)
    for vacancy in room:
        i = _nearest(best.costs)
        if costs[i] < math.inf:
            costs[i], rough = math.inf, segment(best.places, i)
            match = fit(space, matcher.taken, matcher.target, rough, step, matcher.shape)
            put(matcher.taken, vacancy, match)


@inline
def _discord(evaluator: Evaluator, matcher: Matcher, place: tuple[int, int]) -> float:
    """A factor on the distance of a match. Only `distinct` minds its level."""
    if evaluator.index_kind != DISTINCT:
        return 1.0
    return discord(evaluator.space, evaluator.traits, matcher.levels, place)


@subroutine
def _draw_scale(space: Space, stream: Stream, length: int) -> Scale:
    """A length near `length`, and a resolution to look for it at."""
    stretch = math.exp(max(-5.0, min(5.0, _LENGTH_SCALE * cauchy(stream))))
    longest = min(space.max_length, space.values.shape[1])
    length = max(space.min_length, min(longest, round(length * stretch)))
    level = coarsest_level(length)
    while level > 0 and uniform(stream) < _FINER:
        level -= 1
    return new_scale(length, level)


@subroutine
def _draw_windows(space: Space, stream: Stream, scale: Scale, start: int) -> range:
    """A part of the series: as often around `start` as anywhere."""
    channels, samples = space.values.shape
    windows = max(0, window_count(scale, samples))
    work = min(_LEAST_WORK / (1.0 - uniform(stream)), _MOST_WORK)
    part = min(windows, BLOCK + int(work / (scale.taps * channels)))
    middle = start >> scale.level if uniform(stream) < 0.5 else below(stream, windows)
    first = max(0, min(windows - part, middle - part // 2))
    return range(first, first + part)


@subroutine
def _nearest(distances: Floats) -> int:
    nearest = 0
    for i in range(len(distances)):
        if distances[i] < distances[nearest]:
            nearest = i
    return nearest
