"""The genmotif application: command line, configured runs, sweeps and studies.

The names in `__all__` are the public interface. The modules behind them are private.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from experiments.records.frames import SweepFrames, load_sweep

__all__ = ["SweepFrames", "load_sweep"]

if not TYPE_CHECKING:  # loaded at first use, so that `genmotif --help` does not wait for pandas

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module 'experiments' has no attribute {name!r}")
        return getattr(import_module("experiments.records.frames"), name)
