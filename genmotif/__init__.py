"""Find the patterns that repeat in a time series."""

from genmotif.errors import InputError, InputWarning
from genmotif.readers import as_series, join_recordings, read_series
from genmotif.series import Series

__all__ = [
    "InputError",
    "InputWarning",
    "Series",
    "as_series",
    "join_recordings",
    "read_series",
]
