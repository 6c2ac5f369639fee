"""What is done to a series of any origin, if the user asks: bridging gaps, and differencing."""

from dataclasses import replace

import numpy as np

from genmotif.model.series import Series
from genmotif.readers.common.notes import Notes
from genmotif.readers.common.options import ReadOptions
from genmotif.readers.gaps import bridged, longest_gap


def prepared(series: Series, options: ReadOptions, notes: Notes) -> Series:
    """The series with its short gaps bridged, and then as differences, where the options say so."""
    if options.bridge is not None and len(series):
        series = bridged(series, longest_gap(series, options.bridge), notes)
    if options.diff and len(series):
        notes.say(
            "Each value is the change since the sample before, which the first does not have."
        )
        series = differences(series)
    return series


def differences(series: Series) -> Series:
    """Each sample less the one before. The first after a gap is missing, so positions stay."""
    values = np.diff(series.values, axis=0, prepend=np.nan)
    values[list(series.breaks)] = np.nan
    values[np.isinf(values)] = np.nan
    filled = series.filled
    if filled is not None:
        filled = filled | np.vstack([filled[:1], filled[:-1]])
    return replace(series, values=values, filled=filled)
