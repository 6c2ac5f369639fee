"""The merit of one motif: how clear, how whole and how characteristic its pattern is."""

import math

from genmotif.fitness.distinct.levels import credibility, stature
from genmotif.fitness.distinct.traits import Traits
from genmotif.jit.arrays import Floats
from genmotif.jit.compiled import subroutine
from genmotif.model.segments import Segments
from genmotif.shapes.distances import DTW, Metric, distance, squared_euclidean
from genmotif.shapes.extraction import accumulate, extract
from genmotif.shapes.space import Space

_NOISE_FLOOR = 0.0025  # cleaner counts for little, or a clean fragment would beat a whole
# Noise counts against the curved share of a centre. These spare a gentle curve, but not a line.
_CURVE_ALLOWANCE, _LINE_NOISE = 0.2, 0.0007
_NOISE_WEIGHT = 6.0
_EXTENT_POWER, _SWINGS_POWER = 0.7, 0.2
_BOXES = 24  # a centre is smoothed over this share of its width
_MOST_SLOPES = 64


@subroutine
def assess(
    space: Space,
    metric: Metric,
    traits: Traits,
    slot: int,
    supports: Segments,
    centre: Floats,
    scatter: float,
) -> None:
    """Work out the traits of the motif in `slot`."""
    support, samples = len(supports.lengths), 0
    for length in supports.lengths:
        samples += length
    mirrored = traits.shape[: len(centre)]
    curved = _mirror(centre, metric.width, mirrored)
    if metric.kind == DTW:  # warping would turn a wave into its mirror image
        signal = squared_euclidean(centre, mirrored) / 4
    else:
        signal = distance(metric, centre, mirrored) / 4
    relative = scatter * support / (support - 1) / signal
    noise = (relative + _NOISE_FLOOR) / (curved + _CURVE_ALLOWANCE) + _LINE_NOISE / max(curved, 0.0)
    extent, swings = _movement(centre, metric.width, traits.sums)
    extent *= samples / (support * metric.width)
    merit = math.log1p(1 / (_NOISE_WEIGHT * noise)) * extent**_EXTENT_POWER * swings**_SWINGS_POWER
    merit *= credibility(space, traits, supports)
    traits.samples[slot], traits.signals[slot] = samples, signal
    # A flat or straight centre leads to 0 / 0 on the way, and is worth nothing.
    if not merit > 0:
        noise = swings = merit = 0.0
    traits.noises[slot], traits.swings[slot], traits.merits[slot] = noise, swings, merit


@subroutine
def prospect(space: Space, traits: Traits, place: tuple[int, int]) -> float:
    """What one segment says of the merit of a motif like it, before any match is sought."""
    shape = traits.shape[: len(space.values) * space.max_length]
    extract(space, place, shape)
    extent = _movement(shape, space.max_length, traits.sums)[0] * place[1]
    return float(extent**_EXTENT_POWER * stature(space, traits, place))


@subroutine
def _mirror(centre: Floats, width: int, mirrored: Floats) -> float:
    """Turn each channel over about its mean. Returns the share of variance off a line."""
    variation = straight = 0.0
    middle = (width - 1) / 2
    for first in range(0, len(centre), width):
        points, out = centre[first : first + width], mirrored[first : first + width]
        mean = tilt = 0.0
        for i in range(width):
            mean += points[i]
        mean /= width
        for i in range(width):
            out[i] = 2 * mean - points[i]
            variation += (points[i] - mean) ** 2
            tilt += (points[i] - mean) * (i - middle)
        straight += 12 * tilt * tilt / (width * (width * width - 1.0))
    return 1 - straight / variation


@subroutine
def _movement(shape: Floats, width: int, sums: Floats) -> tuple[float, float]:
    """The extent and the swings of a shape, from its slopes when smoothed.

    The extent is the share of its width over which it changes: near 0 for a step or a spike.
    The swings are how many times it travels its range: 1 for a ramp and 2 for a pulse.
    """
    box = max(1, round(width / _BOXES))
    points = min(_MOST_SLOPES, width - 2 * box + 1)
    stride = (width - 2 * box) / (points - 1)
    travel = reach = energy = first_moment = second_moment = 0.0
    for first in range(0, len(shape), width):
        accumulate(shape[first : first + width], sums)
        low, high = math.inf, -math.inf
        for t in range(points):
            i = int(t * stride + 0.5) + box
            before, after = sums[i] - sums[i - box], sums[i + box] - sums[i]
            low, high = min(low, min(before, after)), max(high, max(before, after))
            travel += abs(after - before)
            energy += (after - before) ** 2
            first_moment += (after - before) ** 2 * t
            second_moment += (after - before) ** 2 * t * t
        reach += high - low
    variance = abs(second_moment / energy - (first_moment / energy) ** 2)
    return math.sqrt(12 * variance + 1) / points, travel / reach * (width - box) / (box * points)
