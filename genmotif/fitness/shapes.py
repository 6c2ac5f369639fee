"""From a segment to its shape: upsampled and z-normalised (Algorithm 1, lines 3 and 4)."""

import math

import numpy as np

from genmotif.arrays import Floats
from genmotif.compiled import subroutine
from genmotif.space import Space


@subroutine
def resample(samples: Floats, origin: float, out: Floats) -> None:
    """Interpolate `samples - origin` linearly onto `len(out)` points with the same two ends."""
    last = len(out) - 1
    step = (len(samples) - 1) / last
    for i in range(last):
        position = i * step
        left = np.uint32(np.int32(position))  # unsigned, so that Numba skips its sign check
        below, above = samples[left], samples[left + np.uint32(1)]
        out[i] = (below - origin) + (position - np.int32(position)) * (above - below)
    out[last] = samples[len(samples) - 1] - origin


@subroutine
def z_normalize(shape: Floats) -> None:
    """Scale `shape` to mean 0 and deviation 1. A flat one must be zeros, and stays so."""
    total = 0.0
    for i in range(len(shape)):
        total += shape[i]
    mean = total / len(shape)
    squares = 0.0
    for i in range(len(shape)):
        squares += (shape[i] - mean) ** 2
    scale = math.sqrt(len(shape) / squares) if squares > 0 else 0.0
    for i in range(len(shape)):
        shape[i] = (shape[i] - mean) * scale


@subroutine
def extract(space: Space, place: tuple[int, int], shape: Floats) -> None:
    """Write the shape of a segment, one channel after the other."""
    (start, length), values, normalize = place, space.values, space.normalize
    width = len(shape) // len(values)
    for channel in range(len(values)):
        samples = values[channel, start : start + length]
        out = shape[channel * width : (channel + 1) * width]
        # Measuring from the first sample keeps the digits of a small pattern on a high level.
        resample(samples, samples[0] if normalize else 0.0, out)
        if normalize:
            z_normalize(out)


@subroutine
def moments(samples: Floats) -> tuple[float, float]:
    """The mean of `samples`, measured from the first, and their variance."""
    total = squares = 0.0
    for i in range(len(samples)):
        total += samples[i] - samples[0]
        squares += (samples[i] - samples[0]) ** 2
    mean = total / len(samples)
    return mean, abs(squares / len(samples) - mean * mean)
