"""How kernels are compiled, and where their machine code is kept."""

import hashlib
import os
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba

from genmotif.jit.pipelines import KernelCompiler, SubroutineCompiler
from genmotif.jit.processor import choose_target

Function = TypeVar("Function", bound=Callable[..., Any])

_PACKAGE = Path(__file__).parents[1]
_TARGET = choose_target()
_OPTIONS: dict[str, Any] = {
    # Sums may be reordered so that they vectorise. NaN and infinity keep their meaning.
    "fastmath": {"reassoc", "contract", "nsz"},
    "error_model": "numpy",
    "nogil": True,
    "no_cfunc_wrapper": True,
    # Without Numba's runtime a kernel cannot allocate, and arrays need no reference counts.
    "_nrt": False,
    "pipeline_class": KernelCompiler,
}


def _fingerprint() -> str:
    """Name this version of the kernels, for this kind of processor.

    Numba checks only a function's own file, and would keep code that has a stale callee in it.
    Different processors that compile at once into a shared home could swap their files.
    """
    sources = (path.read_bytes() for path in sorted(_PACKAGE.rglob("*.py")))
    kernels = b"".join(s for s in sources if b"jit.compiled" in s or b"numba." in s)
    return hashlib.sha256(kernels + _TARGET.encode()).hexdigest()[:16]


def _cache_folder() -> Path | None:
    """The first usable of `NUMBA_CACHE_DIR`, the package's own folder and the user's cache."""
    user_cache = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")  # noqa: PTH111
    roots = [os.environ.get("NUMBA_CACHE_DIR"), _PACKAGE / "__pycache__", user_cache]
    name = Path("genmotif", _fingerprint())
    for root in filter(None, roots):
        folder = Path(root, name)
        try:
            folder.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=folder).close()
        except OSError:
            continue
        return folder
    return None


CACHE_FOLDER = _cache_folder()


def kernel(function: Function) -> Function:
    """Compile `function` when Python first calls it, and keep the machine code on disk."""
    # Numba reads this setting when it decorates, so the caller's own functions never see ours.
    config: Any = numba.config
    theirs, config.CACHE_DIR = config.CACHE_DIR, str(CACHE_FOLDER)
    try:
        return cast(Function, numba.njit(cache=CACHE_FOLDER is not None, **_OPTIONS)(function))
    finally:
        config.CACHE_DIR = theirs


def subroutine(function: Function, *, forceinline: bool = False) -> Function:
    """Compile `function` into each kernel that calls it. To Python it stays a plain function."""
    options: dict[str, Any] = _OPTIONS | {
        "no_cpython_wrapper": True,
        "pipeline_class": SubroutineCompiler,
    }
    dispatcher = numba.njit(forceinline=forceinline, **options)(function)
    # The type refers to the dispatcher weakly, so the function has to hold both.
    vars(function).update(dispatcher=dispatcher, _numba_type_=numba.typeof(dispatcher))
    return function


def inline(function: Function) -> Function:
    """A subroutine that is so hot and so small that a call would cost more than its body."""
    return subroutine(function, forceinline=True)
