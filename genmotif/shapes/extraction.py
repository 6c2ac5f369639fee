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
        total, squares = _upsample(samples, samples[0] if space.normalize else 0.0, out)
        if space.normalize:
            _z_normalize(out, total, squares)


@inline
def _upsample(samples: Floats, origin: float, out: Floats) -> tuple[float, float]:
    """Interpolate `samples - origin` linearly onto `out`, which has the same two ends.

    Returns the sum of the points and of their squares. The position is counted in whole numbers,
    which is exact, and faster than the gathers that this loop would otherwise be turned into.
    """
    last, stride = len(out) - 1, len(samples) - 1
    total = out[last] = samples[stride] - origin
    squares, share = total * total, 1.0 / last
    left, remainder = np.uint64(0), 0  # unsigned, so that Numba skips its check for a negative
    for i in range(last):
        below, above = samples[left], samples[left + np.uint64(1)]
        point = out[i] = (below - origin) + remainder * share * (above - below)
        total += point
        squares += point * point
        passed = remainder + stride >= last
        remainder += stride - last if passed else stride
        left += np.uint64(passed)
    return total, squares


@inline
def _z_normalize(shape: Floats, total: float, squares: float) -> None:
    """Scale `shape` to mean 0 and deviation 1. A flat one is zeros, and stays so."""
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
