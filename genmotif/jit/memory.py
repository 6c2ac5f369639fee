"""What arrays lack without Numba's runtime."""

from typing import Any

from numba.core.unsafe.bytes import memcpy_region
from numpy.typing import NDArray

from genmotif.jit.compiled import inline


@inline
def copy(source: NDArray[Any], target: NDArray[Any]) -> None:
    """Overwrite the beginning of `target`. Both must be contiguous, and of one type."""
    size = source.size * source.itemsize
    memcpy_region(target.ctypes.data, 0, source.ctypes.data, 0, size, 1)  # type: ignore[call-arg]


@inline
def fill(target: NDArray[Any], value: float) -> None:
    """`target[:] = value`, as a loop that vectorises."""
    for i in range(len(target)):
        target[i] = value
