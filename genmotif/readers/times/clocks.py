"""Telling which columns of numbers give the time, by their names and their values."""

import re

import numpy as np
from numpy.typing import NDArray

from genmotif.model.durations import SECONDS_IN
from genmotif.readers.common.cells import TIME_WORDS
from genmotif.readers.common.table import Column

CALENDAR = ("year", "month", "day", "hour", "minute", "second")

_UNITS = {
    "ns": "ns|nanos|nanoseconds?",
    "us": "us|µs|μs|usec|micros|microseconds?",
    "ms": "ms|msec|millis|milliseconds?",
    "s": "s|secs?|seconds?",
    "m": "mins?|minutes?",
    "h": "h|hrs?|hours?",
    "d": "d|days?",
}
JUDGED = 10_000


def words_in(header: str) -> list[str]:
    """The words of a name such as "Time (ms)", "time_ms" or "timeMs"."""
    return re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", header).lower())


def unit_in(header: str) -> str | None:
    """The unit of time that a name gives."""
    words = words_in(header)
    for unit, spellings in _UNITS.items():
        if any(re.fullmatch(spellings, word) for word in words):
            return unit
    return None


def epoch_unit(values: NDArray[np.float64]) -> str | None:
    """The unit in which numbers are Unix times, between the years 2001 and 2096."""
    for unit in ("s", "ms", "us", "ns"):
        if 1e9 <= values.min() * SECONDS_IN[unit] <= values.max() * SECONDS_IN[unit] < 4e9:
            return unit
    return None


def may_tell_time(column: Column) -> bool:
    """Whether a column of numbers has the name or the place of times."""
    by_name = is_named_time(column.header) or column.header.lower() in CALENDAR
    return by_name or column.is_first or column.is_index


def tells_time(column: Column, values: NDArray[np.float64]) -> bool:
    """Whether such a column has the values of times too."""
    values, steps = beginning(values)
    if not steps.any():
        return False
    if column.header.lower() in CALENDAR:
        # An hour that starts over each day, or a year that repeats, is no time by itself.
        return bool((steps > 0).all()) and column.header.lower() != "month"
    if is_named_time(column.header):
        return bool(max((steps > 0).sum(), (steps < 0).sum()) > 0.8 * np.count_nonzero(steps))
    if epoch_unit(values):
        return bool(len(steps) > 2 and (steps >= 0).mean() > 0.99)
    usual = np.median(steps)
    ticks = usual > 0 and (np.abs(steps - usual) < 0.2 * usual).mean() > 0.9
    counts = usual == 1 or (column.is_index and (values % 1 == 0).all())
    return bool(ticks and not counts and not column.header and len(steps) > 2)


def is_time_axis(column: Column, values: NDArray[np.float64]) -> bool:
    """Whether a first column ticks, and has a unit of time or is called the axis of a plot."""
    words = words_in(column.header)
    has_unit = unit_in(column.unit) or (len(words) == 2 and unit_in(words[1]))
    if not column.is_first or not (has_unit or words in (["x", "value"], ["x", "axis"])):
        return False
    _, steps = beginning(values)
    usual = np.median(steps) if len(steps) > 2 else 0
    return bool(
        usual > 0
        and (np.abs(steps - usual) < 0.5 * usual).mean() > 0.9
        and (has_unit or usual != 1)
    )


def resembles_time(column: Column, values: NDArray[np.float64]) -> bool:
    """Whether a column that was not taken for times might be them all the same."""
    _, steps = beginning(values)
    rises = column.is_first and len(steps) > 20 and (steps > 0).mean() > 0.99
    return bool(rises) or column.header.lower() in TIME_WORDS


def beginning(values: NDArray[np.float64]) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """The first values of a column, which are enough to tell its role, and their steps."""
    first = values[:JUDGED][np.isfinite(values[:JUDGED])]
    return first, np.diff(first)


def is_named_time(header: str) -> bool:
    """Whether a name is one that times are given."""
    words, has_unit = words_in(header), unit_in(header) is not None
    if words[:1] in (["t"], ["ts"]):
        # T alone is a temperature.
        return has_unit or header in ("t", "ts")
    is_unit = has_unit and len(words) == 1 and len(words[0]) > 1
    return is_unit or not TIME_WORDS.isdisjoint(words)
