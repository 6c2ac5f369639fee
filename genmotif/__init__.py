"""Find the patterns that repeat in a time series.

The names in `__all__` are the public interface. The modules behind them are private.
"""

from genmotif.anytime import Progress
from genmotif.budget import Budget
from genmotif.errors import InputError, InputWarning
from genmotif.find import find_motifs
from genmotif.methods import Method
from genmotif.readers import as_series, join_recordings, read_series
from genmotif.result import Motif, Occurrence, Result, Segment
from genmotif.scoring import Score, score
from genmotif.series import Series
from genmotif.task import Task

__all__ = [
    "Budget",
    "InputError",
    "InputWarning",
    "Method",
    "Motif",
    "Occurrence",
    "Progress",
    "Result",
    "Score",
    "Segment",
    "Series",
    "Task",
    "as_series",
    "find_motifs",
    "join_recordings",
    "read_series",
    "score",
]
