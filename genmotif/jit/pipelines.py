"""The Numba pipelines of kernels and subroutines.

They reach into Numba's internals, which is why its version is pinned.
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


class KernelCompiler(Compiler):
    """Gives a function's machine code the same name in every process.

    A kernel holds a copy of each kernel that it calls, optimised once more and so rounding
    differently. The linker prefers the original, if their names agree. Numba puts a counter and
    a set into each name, and these differ between processes that fill one cache at the same time.
    """

    def define_pipelines(self) -> Any:
        self.state.func_id.unique_id = 0
        fastmath = self.state.flags.fastmath
        fastmath.flags = sorted(fastmath.flags)
        return super().define_pipelines()


class SubroutineCompiler(KernelCompiler):
    """Compiles a function to code that other functions can link, and nothing can run.

    Numba optimises and emits each function together with all that it calls, so a call tree of
    depth d is compiled d times over. Doing it once, at the top, is about three times as fast.
    """

    def compile_extra(self, func: Any) -> Any:
        self.state.library = _DeferredLibrary(self.state.targetctx.codegen(), func.__qualname__)
        return super().compile_extra(func)
