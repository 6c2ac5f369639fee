"""The last look at a series: refusing what cannot be searched, and saying what was read."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from genmotif.model.durations import format_duration
from genmotif.model.errors import InputError
from genmotif.model.series import Series
from genmotif.readers.common.missing import warn_of_codes
from genmotif.readers.common.notes import Notes, counted, listed, quoted
from genmotif.readers.times.spacing import format_time

_FEWEST_RISES = 20
_MOST_RESETS = 3


def checked(series: Series, notes: Notes) -> Series:
    """The series without its wholly missing channels, and with all its notes."""
    if not len(series):
        raise InputError("The series is empty.")
    extremes = np.array([(np.fmin.reduce(row), np.fmax.reduce(row)) for row in series.values.T])
    names = np.array(series.channels, dtype=object)
    absent = np.isnan(extremes[:, 0])
    if absent.all():
        raise InputError(f"Every value is missing, in {listed(names)}.")
    if absent.any():
        notes.say(f"Left out {listed(names[absent])}, in which every value is missing.")
        names, extremes = names[~absent], extremes[~absent]
        values = series.values.T[~absent].T
        filled = None if series.filled is None else series.filled[:, ~absent]
        series = replace(series, values=values, channels=tuple(names), filled=filled)
    constant = extremes[:, 0] == extremes[:, 1]
    if constant.all():
        raise InputError(
            f"The series is constant, so it has no patterns: {quoted(names[0])} is "
            f"{extremes[0, 0]:g} in {counted(len(series), 'sample')}."
        )
    if constant.any():
        notes.say(f"The value never changes in {listed(names[constant])}.")
    warn_of_codes(series, extremes, notes)
    if rising := [
        name for name, each in zip(names, series.values.T, strict=True) if _only_rises(each)
    ]:
        notes.warn(
            f"The value only rises in {listed(rising)}, as on a meter or a counter, so its motifs "
            "are ramps. To search how fast it rises, give --diff"
        )
    if len(names) > 1:
        _check_channels(series, extremes, notes)
    return replace(
        series, notes=(_summary(series), *notes.sentences), warnings=tuple(notes.warnings)
    )


def _only_rises(channel: NDArray[np.float64]) -> bool:
    """Whether a channel never falls, but for a reset or two and some slips."""
    # The beginning rules out most channels, at no cost.
    for part in (channel[:10_000], channel):
        steps = np.diff(part[~np.isnan(part)])
        rises, falls = steps[steps > 0], steps[steps < 0]
        is_seldom = len(falls) <= min(_MOST_RESETS, len(rises) / 100)
        with np.errstate(over="ignore"):
            if not (is_seldom or -100 * falls.sum() < rises.sum()):
                return False
    return len(rises) >= _FEWEST_RISES


def _check_channels(series: Series, extremes: NDArray[np.float64], notes: Notes) -> None:
    """Point out channels that would spoil the search of the others."""
    absences = np.isnan(series.values).mean(axis=0)
    if series.missing == len(series):
        raise InputError(
            "Every sample is missing from some channel, most often from "
            f"{quoted(series.channels[absences.argmax()])}. Choose fewer with --columns."
        )
    if absences.max() > 0.5 > absences.min():
        sparse = (
            name for name, share in zip(series.channels, absences, strict=True) if share > 0.5
        )
        notes.warn(
            f"Most values are missing in {listed(sparse)}, and a sample counts only if every "
            "channel has it. To search more of the series, choose the others with --columns."
        )
    labels = [
        name
        for name, channel, (low, high) in zip(
            series.channels, series.values.T, extremes, strict=True
        )
        if low.is_integer() and high.is_integer() and 0 < high - low <= 30
        if np.count_nonzero(np.diff(channel) > 0) < len(channel) / 1000
    ]
    if 0 < len(labels) < len(series.channels):
        notes.warn(
            f"The few, steady values in {listed(labels)} look like labels, but are searched as "
            "measurements. To leave them out, choose the others with --columns."
        )


def _summary(series: Series) -> str:
    summary = f"Read {counted(len(series), 'sample')}"
    if len(series.recordings) > 1:
        summary += f" from {len(series.recordings):,} recordings"
    if series.times is not None and series.step:
        summary += f", one every {format_duration(series.step)}"
        if len(series.recordings) <= 1:
            summary += f" from {format_time(series.times[0])} to {format_time(series.times[-1])}"
    summary += f", in {counted(len(series.channels), 'channel')}: {listed(series.channels)}."
    return f"{summary} Missing: {counted(series.missing, 'sample')}." if series.missing else summary
