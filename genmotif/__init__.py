"""Find the patterns that repeat in a time series."""

from genmotif.errors import InputError
from genmotif.series import Series, as_series

__all__ = ["InputError", "Series", "as_series"]
