"""The array types that kernels take, and what they lack without Numba's runtime."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from genmotif.compiled import inline

Floats = NDArray[np.float64]
Singles = NDArray[np.float32]
Integers = NDArray[np.int32]
Longs = NDArray[np.int64]


@inline
def copy(source: NDArray[Any], target: NDArray[Any]) -> None:
    """`target[:] = source`, without the temporary that Numba keeps ready for it."""
    for i in range(len(source)):
        target[i] = source[i]


@inline
def fill(target: NDArray[Any], value: float) -> None:
    """`target[:] = value`, as a loop that vectorises."""
    for i in range(len(target)):
        target[i] = value
