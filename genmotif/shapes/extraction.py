"""From a segment to its shape: upsampled and z-normalised (Algorithm 1, lines 3 and 4)."""

import math

import numpy as np

from genmotif.jit.arrays import Floats
from genmotif.jit.compiled import inline, subroutine
from genmotif.shapes.space import Space


@subroutine
def extract(space: Space, place: tuple[int, int], shape: Floats) -> None:
    """Write the shape of a segment, one channel after the other."""
    (start, length), values = place, space.values
    width = len(shape) // len(values)
    for channel in range(len(values)):
        samples = values[channel, start : start + length]
        out = shape[channel * width : (channel + 1) * width]
        # Measuring from the first sample keeps the digits of a small pattern on a high level.
        _upsample(samples, samples[0] if space.normalize else 0.0, out)
        if space.normalize:
            _z_normalize(out)


@inline
def _upsample(samples: Floats, origin: float, out: Floats) -> None:
    """Interpolate `samples - origin` linearly onto `out`, which has the same two ends.

    Positions are in fixed point, so that no point waits for the one before it.
    """
    bits = 52 if len(samples) <= 1 << 11 else 45  # of the fraction; the whole part has the rest
    last, unit = len(out) - 1, 1 << bits
    stride, grain = (len(samples) - 1) * unit // last, 1 / unit
    for i in range(last):
        left = np.uint64(i * stride >> bits)  # unsigned: no check for a negative
        below, above = samples[left], samples[left + np.uint64(1)]
        out[i] = (below - origin) + (i * stride & (unit - 1)) * grain * (above - below)
    out[last] = samples[-1] - origin


@inline
def _z_normalize(shape: Floats) -> None:
    """Scale `shape` to mean 0 and deviation 1. A flat one is zeros, and stays so."""
    total = squares = 0.0
    for i in range(len(shape)):
        total += shape[i]
        squares += shape[i] * shape[i]
    mean = total / len(shape)
    variance = squares / len(shape) - mean * mean
    scale = 1 / math.sqrt(variance) if variance > 0 else 0.0
    for i in range(len(shape)):
        shape[i] = (shape[i] - mean) * scale


@subroutine
def moments(samples: Floats) -> tuple[float, float]:
    """The mean of `samples`, measured from the first, and their variance."""
    total = squares = 0.0
    for i in range(len(samples)):
        total += samples[i] - samples[0]
        squares += (samples[i] - samples[0]) ** 2
    mean = total / len(samples)
    return mean, abs(squares / len(samples) - mean * mean)


@subroutine
def accumulate(samples: Floats, sums: Floats) -> None:
    """Make `sums[i]` the sum of the first i samples, each measured from the very first."""
    origin = samples[0]
    total = sums[0] = 0.0
    for i in range(len(samples)):
        total = sums[i + 1] = total + (samples[i] - origin)
