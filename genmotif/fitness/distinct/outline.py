"""The outline of a motif: the slopes of its supports, and of what lies around them.

Two halves of one pattern have little in common, but each shows in the other's surroundings.
"""

import math

from genmotif.fitness.distinct.traits import CORE, MARGIN, POINTS, SIDE, Traits
from genmotif.jit.arrays import Floats
from genmotif.jit.compiled import subroutine
from genmotif.jit.memory import fill
from genmotif.model.segments import Segments, segment
from genmotif.shapes.extraction import accumulate, moments
from genmotif.shapes.space import Space, stretch_at

# A slope is between the means of two boxes, and a support is this many boxes long. Wide ones
# hide the noise of a simple shape, but would also hide what tells two busy ones apart.
_LEAST_BOXES, _BOXES_A_SWING = 14.0, 8.0
_PULSE = 2.0  # swings


@subroutine
def trace(space: Space, traits: Traits, slot: int, supports: Segments) -> None:
    """Work out the outline of the motif in `slot`, on a scale that single precision can hold."""
    channels, energies = len(space.values), traits.energies[slot]
    slopes = traits.shape[: channels * POINTS]
    fill(slopes, 0.0)
    boxes = min(float(CORE), max(_LEAST_BOXES, _BOXES_A_SWING * (traits.swings[slot] - _PULSE)))
    for u in range(len(supports.starts)):
        place = segment(supports, u)
        box = max(1, int(place[1] / boxes + 0.5))
        for channel in range(channels):
            _add_slopes(space, channel, place, box, traits.sums, slopes[channel * POINTS :])
    power = 0.0
    for i in range(len(slopes)):
        power += slopes[i] ** 2
    scale = 1 / math.sqrt(power) if power > 0 else 0.0
    energy = 0.0
    for t in range(POINTS):
        for channel in range(channels):
            slope = traits.outlines[slot, channel, t] = slopes[channel * POINTS + t] * scale
            energy += slope**2
        energies[t + 1] = energy


@subroutine
def _add_slopes(
    space: Space, channel: int, place: tuple[int, int], box: int, sums: Floats, slopes: Floats
) -> None:
    """Add one channel of one support. Beyond a gap or an end of the series, it adds nothing."""
    (start, length), (first, end) = place, stretch_at(space, place[0])
    first, end = max(first, start - length), min(end, start + 2 * length)
    scale = 1.0
    if space.normalize:
        variance = moments(space.values[channel, start : start + length])[1]
        scale = 1 / math.sqrt(variance) if variance > 0 else 0.0
    scale /= box
    accumulate(space.values[channel, first:end], sums)
    for t in range(-SIDE, CORE + SIDE):
        i = start - first + box + (t * (length - 2 * box) + CORE // 2) // (CORE - 1)
        if box <= i <= end - first - box:
            slopes[MARGIN + SIDE + t] += (sums[i + box] - 2 * sums[i] + sums[i - box]) * scale
