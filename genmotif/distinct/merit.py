"""The merit of one motif: how clear, how whole and how characteristic its pattern is."""

import math

from genmotif.arrays import Floats, Singles
from genmotif.compiled import subroutine
from genmotif.distinct.traits import Traits
from genmotif.fitness.distances import DTW, Metric, distance, squared_euclidean
from genmotif.fitness.shapes import moments
from genmotif.segments import Segments, segment
from genmotif.space import Space

_NOISE_FLOOR = 0.003  # cleaner than this counts for little, or a clean fragment would beat a whole
# Noise counts against the curved share of a centre. These spare a gentle curve, but not a line.
_CURVE_ALLOWANCE, _LINE_NOISE = 0.2, 0.0007
_NOISE_WEIGHT = 5.0
_EXTENT_POWER, _SWINGS_POWER = 0.7, 0.2
_AGREEMENT_FLOOR, _AGREEMENT_REACH = 0.005, 0.3
# The variance of a support counts where it is not ordinary, in units of a lively segment's.
_TINY, _ORDINARY, _HUGE = 1e-4, (0.3, 1.5), 10.0
_SIZE_POWER = 0.25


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
    support, span = len(supports.lengths), 0.0
    for length in supports.lengths:
        span += length / support
    mirrored = traits.shape[: len(centre)]
    curved = _mirror(centre, metric.width, mirrored)
    if metric.kind == DTW:  # warping would turn a wave into its mirror image
        signal = squared_euclidean(centre, mirrored) / 4
    else:
        signal = distance(metric, centre, mirrored) / 4
    relative = scatter * support / (support - 1) / signal
    noise = (relative + _NOISE_FLOOR) / (curved + _CURVE_ALLOWANCE) + _LINE_NOISE / max(curved, 0.0)
    swings = _outline(centre, traits.box, traits.shape, traits.outlines[slot])
    extent = _extent(traits.outlines[slot]) * span / metric.width
    merit = math.log1p(1 / (_NOISE_WEIGHT * noise)) * extent**_EXTENT_POWER * swings**_SWINGS_POWER
    merit *= _credibility(space, traits, supports)
    traits.spans[slot], traits.signals[slot] = span, signal
    # A flat or straight centre leads to 0 / 0 on the way, and is worth nothing.
    traits.noises[slot], traits.merits[slot] = (noise, merit) if merit > 0 else (0.0, 0.0)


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
def _outline(centre: Floats, box: int, sums: Floats, outline: Singles) -> float:
    """Take the slopes of the smoothed centre, in units of its range.

    Returns its swings: how many times it travels that range. A ramp has 1 and a pulse has 2.
    """
    channels, points = outline.shape
    width = len(centre) // channels
    stride = (width - 2 * box) / (points - 1)
    slopes = sums[width:]
    travel = reach = 0.0
    for channel in range(channels):
        values, total = centre[channel * width : (channel + 1) * width], 0.0
        for i in range(width):
            total += values[i] - values[0]
            sums[i] = total
        low, high = math.inf, -math.inf
        for t in range(points):
            i = int(t * stride + 0.5)
            before = sums[i + box - 1] - (sums[i - 1] if i else 0.0)
            after = sums[i + 2 * box - 1] - sums[i + box - 1]
            low, high = min(low, min(before, after)), max(high, max(before, after))
            slopes[channel * points + t] = after - before
            travel += abs(after - before)
        reach += high - low
    for channel in range(channels):
        for t in range(points):
            outline[channel, t] = slopes[channel * points + t] / reach
    return travel / reach * (width - box) / (box * points)


@subroutine
def _extent(outline: Singles) -> float:
    """The share of a centre over which its changes are spread: near 0 for a step or a spike."""
    channels, points = outline.shape
    weight = first_moment = second_moment = 0.0
    for channel in range(channels):
        for t in range(points):
            energy = float(outline[channel, t]) ** 2
            weight += energy
            first_moment += energy * t
            second_moment += energy * t * t
    return math.sqrt(12 * abs(second_moment / weight - (first_moment / weight) ** 2) + 1) / points


@subroutine
def _credibility(space: Space, traits: Traits, supports: Segments) -> float:
    """A factor for what normalising hides: how large the supports are, and how alike in level."""
    support = len(supports.starts)
    live = size = disagreement = 0.0
    for channel in range(len(space.values)):
        typical = traits.variances[channel]
        if typical > 0:
            values = space.values[channel]
            level = deviation = power = 0.0
            for u in range(support):
                start, length = segment(supports, u)
                mean, spread = moments(values[start : start + length])
                mean += values[start] - values[supports.starts[0]]
                level += mean / support
                deviation += math.sqrt(spread) / support
                power += (mean * mean + spread) / support
                size += _log_excess(spread / typical) / support
            live += 1
            disagreement += abs(power - level**2 - deviation**2) / typical
    if live == 0:
        return 1.0
    disagreement *= support / (support - 1) / live
    agreement = 1 + _AGREEMENT_REACH / (disagreement + _AGREEMENT_FLOOR)
    return float(agreement**traits.steadiness * math.exp(_SIZE_POWER * size / live))


@subroutine
def _log_excess(size: float) -> float:
    """How far a size is below or above the ordinary ones."""
    return math.log(min(_HUGE, max(_TINY, size)) / min(_ORDINARY[1], max(_ORDINARY[0], size)))
