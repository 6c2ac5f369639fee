"""What normalising hides: how large segments are, and how alike in level."""

import math

from genmotif.fitness.distinct.traits import Traits
from genmotif.jit.arrays import Floats
from genmotif.jit.compiled import inline, subroutine
from genmotif.model.segments import Segments, segment
from genmotif.shapes.extraction import moments
from genmotif.shapes.space import Space

_AGREEMENT_FLOOR, _AGREEMENT_REACH = 0.004, 0.5
# The variance of a support counts where it is not ordinary, in units of a lively segment's.
_TINY, _ORDINARY, _HUGE = 1e-4, (0.3, 1.5), 10.0
_SIZE_POWER = 0.25
_DISTANCE_POWER = 0.6  # merit falls with about this power of the supports' distances


@subroutine
def credibility(space: Space, traits: Traits, supports: Segments) -> float:
    """The factor of a motif's merit for the size of its supports, and for their agreement."""
    support = len(supports.starts)
    live = size = disagreement = 0.0
    for channel in range(len(space.values)):
        typical = traits.variances[channel]
        if typical > 0:
            origin = space.values[channel, supports.starts[0]]
            level = deviation = power = 0.0
            for u in range(support):
                mean, spread = _level(space, channel, segment(supports, u), origin)
                level += mean / support
                deviation += math.sqrt(spread) / support
                power += (mean * mean + spread) / support
                size += _log_excess(spread / typical) / support
            live += 1
            disagreement += abs(power - level**2 - deviation**2) / typical
    if live == 0:
        return 1.0
    agreement = _agreement(disagreement * support / (support - 1) / live)
    return float(agreement**traits.steadiness * math.exp(_SIZE_POWER * size / live))


@subroutine
def measure_levels(space: Space, supports: Segments, levels: Floats) -> None:
    """Put the average mean and deviation of some supports in the row of each channel."""
    support = len(supports.starts)
    for channel in range(len(levels)):
        levels[channel, 0] = levels[channel, 1] = 0.0
        for u in range(support):
            mean, spread = _level(space, channel, segment(supports, u), 0.0)
            levels[channel, 0] += mean / support
            levels[channel, 1] += math.sqrt(spread) / support


@subroutine
def discord(space: Space, traits: Traits, levels: Floats, place: tuple[int, int]) -> float:
    """A factor on the distance of a match, for the merit that its level would cost a motif."""
    disagreement = 0.0
    for channel in range(len(levels)):
        if traits.variances[channel] > 0:
            mean, spread = _level(space, channel, place, levels[channel, 0])
            apart = mean**2 + (math.sqrt(spread) - levels[channel, 1]) ** 2
            disagreement += apart / traits.variances[channel] / (2 * len(levels))
    return float(_agreement(disagreement) ** (-traits.steadiness / _DISTANCE_POWER))


@subroutine
def stature(space: Space, traits: Traits, place: tuple[int, int]) -> float:
    """The factor that a segment's size would give a merit, were no size ordinary."""
    size = 0.0
    for channel in range(len(space.values)):
        if traits.variances[channel] > 0:
            spread = _level(space, channel, place, 0.0)[1] / traits.variances[channel]
            size += math.log(min(_HUGE, max(_TINY, spread))) / len(space.values)
    return math.exp(_SIZE_POWER * size)


@subroutine
def _level(
    space: Space, channel: int, place: tuple[int, int], origin: float
) -> tuple[float, float]:
    """The mean of a segment, measured from `origin`, and its variance."""
    samples = space.values[channel, place[0] : place[0] + place[1]]
    mean, variance = moments(samples)
    return mean + (samples[0] - origin), variance


@inline
def _agreement(disagreement: float) -> float:
    return 1 + _AGREEMENT_REACH / (disagreement + _AGREEMENT_FLOOR)


@subroutine
def _log_excess(size: float) -> float:
    """How far a size is below or above the ordinary ones."""
    return math.log(min(_HUGE, max(_TINY, size)) / min(_ORDINARY[1], max(_ORDINARY[0], size)))
