"""A Numba pipeline that leaves optimisation and machine code to the calling kernel.

Numba optimises and emits each function together with all that it calls, so a call tree of depth
d is compiled d times over. Doing it once, at the top, makes the first run about three times
shorter. This reaches into Numba's internals, which is why its version is pinned.
"""

from typing import Any

import llvmlite.binding as llvm
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler


class _DeferredLibrary(JITCodeLibrary):
    _final_module: Any

    def _optimize_final_module(self) -> None:
        """Set the code aside for callers to link, and emit only what Numba looks up."""
        self._finalized = True
        self._get_module_for_linking()
        variables = self._final_module.global_variables
        environments = (str(variable) for variable in variables if "NumbaEnv" in variable.name)
        self._final_module = llvm.parse_assembly("\n".join(environments))


class DeferringCompiler(Compiler):
    """Compiles a function to code that other functions can link, and nothing can run."""

    def compile_extra(self, func: Any) -> Any:
        self.state.library = _DeferredLibrary(self.state.targetctx.codegen(), func.__qualname__)
        return super().compile_extra(func)
