"""Find the patterns that repeat in a time series.

The names in `__all__` are the public interface. The modules behind them are private.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from genmotif.discovery.scoring import Score, score
    from genmotif.find import find_motifs
    from genmotif.model.budget import Budget
    from genmotif.model.errors import InputError, InputWarning
    from genmotif.model.method import Method
    from genmotif.model.motif import Motif, Occurrence, Segment
    from genmotif.model.series import Series
    from genmotif.model.solution import Member, Solution
    from genmotif.model.task import Task
    from genmotif.readers import as_series, join_recordings, read_series
    from genmotif.result import Matches, Result, find_matches
    from genmotif.search.anytime import Progress
    from genmotif.search.custom.context import Context

__all__ = [
    "Budget",
    "Context",
    "InputError",
    "InputWarning",
    "Matches",
    "Member",
    "Method",
    "Motif",
    "Occurrence",
    "Progress",
    "Result",
    "Score",
    "Segment",
    "Series",
    "Solution",
    "Task",
    "as_series",
    "find_matches",
    "find_motifs",
    "join_recordings",
    "read_series",
    "score",
]

# Loaded at first use, so that `genmotif find --help` does not wait for Numba. Lightest first.
_HOMES = (
    *(f"model.{name}" for name in ("errors", "series", "task", "budget", "method", "motif")),
    *("readers", "discovery.scoring", "result", "find", "search.custom.context"),
)

if not TYPE_CHECKING:  # or a type checker would accept any name

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module 'genmotif' has no attribute {name!r}")
        homes = (import_module(f"genmotif.{home}") for home in _HOMES)
        return next(getattr(home, name) for home in homes if hasattr(home, name))

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
