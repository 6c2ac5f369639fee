"""A user's distance, called through its address so that the kernels are not compiled again."""

import ctypes
import math
from typing import Any

import numba
import numpy as np
from llvmlite import ir
from numba.core.errors import NumbaError
from numba.extending import intrinsic, is_jitted

from genmotif.jit.arrays import Floats
from genmotif.jit.compiled import subroutine
from genmotif.model.errors import InputError
from genmotif.model.task import Distance

_ARRAY = ctypes.POINTER(ctypes.c_double)
_PROTOTYPE = ctypes.CFUNCTYPE(ctypes.c_double, _ARRAY, _ARRAY)


class Callback:
    """Keeps a user's function callable from compiled code, and holds what it raises."""

    def __init__(self, function: Distance, width: int, channels: int) -> None:
        self._function = function
        self._layout = (channels, width)
        self._failure: BaseException | None = None
        self._entry: Any = self._compile() if is_jitted(function) else _PROTOTYPE(self._interpret)
        pointer = getattr(self._entry, "ctypes", self._entry)
        self.address = ctypes.cast(pointer, ctypes.c_void_p).value or 0

    def raise_failure(self) -> None:
        """Raise what the function raised, which could not pass through compiled code."""
        if self._failure is not None:
            raise self._failure

    def _interpret(self, x: Any, y: Any) -> float:
        if self._failure is None:
            try:
                # Copies, so that the function can neither change nor outlive a kernel's memory.
                first, second = (np.ctypeslib.as_array(p, self._layout).T.copy() for p in (x, y))
                value = float(self._function(first, second))
                if value >= 0:
                    return value
                raise InputError(f"The distance function gave {value}. It must be 0 or more.")
            except BaseException as failure:
                self._failure = failure
        return math.inf

    def _compile(self) -> Any:
        function, layout = self._function, self._layout

        def entry(x: Any, y: Any) -> float:
            value = function(numba.carray(x, layout).T, numba.carray(y, layout).T)
            return value if value >= 0 else math.inf

        pointer = numba.types.CPointer(numba.float64)
        try:
            return numba.cfunc(numba.float64(pointer, pointer))(entry)
        except NumbaError as error:
            raise InputError(
                "The distance function does not compile for two arrays of shape "
                "(max_length, channels) and a number as its result."
            ) from error


@intrinsic
def _call_address(context: Any, address: Any, x: Any, y: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        prototype = ir.FunctionType(ir.DoubleType(), [value.type for value in arguments[1:]])
        return builder.call(builder.inttoptr(arguments[0], prototype.as_pointer()), arguments[1:])

    return numba.float64(address, x, y), generate


@subroutine
def call(address: int, x: Floats, y: Floats) -> float:
    """Call the function of a `Callback` on two shapes."""
    return _call_address(address, x.ctypes.data, y.ctypes.data)  # type: ignore[call-arg]
