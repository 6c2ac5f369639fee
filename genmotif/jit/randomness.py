"""A random stream whose whole state is one array, so that it can be stored and sent."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from genmotif.jit.compiled import inline

Stream = NDArray[np.uint64]


def new_stream(seed: int | Sequence[int]) -> Stream:
    """The state of NumPy's SFC64 generator for `seed`."""
    return np.random.SFC64(seed).state["state"]["state"]


@inline
def uniform(stream: Stream) -> float:
    """U(0, 1): the next number of SFC64, in [0, 1)."""
    a, b, c, counter = stream[0], stream[1], stream[2], stream[3]
    bits = a + b + counter
    stream[0] = b ^ (b >> np.uint64(11))
    stream[1] = c + (c << np.uint64(3))
    stream[2] = ((c << np.uint64(24)) | (c >> np.uint64(40))) + bits
    stream[3] = counter + np.uint64(1)
    return np.int64(bits >> np.uint64(11)) * 2.0**-53


@inline
def below(stream: Stream, count: int) -> int:
    """A whole number in [0, count)."""
    return int(uniform(stream) * count)


@inline
def cauchy(stream: Stream) -> float:
    """C(0, 1): the slope of a point in a half disc, which is cheaper than two normal draws."""
    while True:
        x, y = 1.0 - uniform(stream), 2.0 * uniform(stream) - 1.0
        if x * x + y * y <= 1.0:
            return y / x


@inline
def genes_to_skip(stream: Stream, genes: int) -> int:
    """How many genes pass unchosen when each is chosen with probability 1 / `genes`."""
    return int(math.log(1.0 - uniform(stream)) / math.log(1.0 - 1.0 / genes))
