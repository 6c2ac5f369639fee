"""Studies: what an overlay in conf/experiment/ names in `study`, to be drawn from its sweep."""

from collections.abc import Callable
from pathlib import Path

from experiments.sweeps.stored import Sweep

# Each prints its verdict, and writes its figures and tables in the folder that it is given.
STUDIES: dict[str, Callable[[Sweep, Path], None]] = {}
