"""`genmotif find`: from a file to its motifs."""

import importlib
import sys

from experiments.commands.find_flags import parse


def main(argv: list[str]) -> int:
    """Search the files that `argv` names."""
    flags = parse(argv)
    _load_numba_without_scipy()
    from experiments.commands.finding import find  # loads Numba, for which --help should not wait

    return find(flags, argv)


def _load_numba_without_scipy() -> None:
    """Numba imports SciPy just to see whether it has BLAS, which is a quarter of our start-up.

    No kernel uses BLAS, and this process is ours, so Numba is told that there is none.
    """
    blas = "scipy.linalg.cython_blas"
    if blas not in sys.modules:
        sys.modules[blas] = None  # type: ignore[assignment]
        try:
            importlib.import_module("numba.np.arraymath")
        finally:
            del sys.modules[blas]
