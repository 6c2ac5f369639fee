"""Telling the columns of numbers that count rows or tell the time from those that measure."""

import re

import numpy as np
from numpy.typing import NDArray

from genmotif.model.durations import SECONDS_IN
from genmotif.readers.common.cells import TIME_WORDS
from genmotif.readers.common.table import Column

CALENDAR = ("year", "month", "day", "hour", "minute", "second")
SECONDS = {"ns": 1e-9, "us": 1e-6, **SECONDS_IN}

_UNITS = {
    "ns": "ns|nanos|nanoseconds?",
    "us": "us|µs|μs|usec|micros|microseconds?",
    "ms": "ms|msec|millis|milliseconds?",
    "s": "s|secs?|seconds?",
    "m": "mins?|minutes?",
    "h": "h|hrs?|hours?",
    "d": "d|days?",
}
_ROW_NUMBER = re.compile(r"(?i)#|n|nr|no\.?|id|idx|index|row|record|sample|unnamed: 0")
_JUDGED = 10_000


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
        if 1e9 <= values.min() * SECONDS[unit] <= values.max() * SECONDS[unit] < 4e9:
            return unit
    return None


def may_tell_time(column: Column) -> bool:
    """Whether a column of numbers has the name or the place of times."""
    by_name = _is_named_time(column.header) or column.header.lower() in CALENDAR
    return by_name or column.is_first or column.is_index


def tells_time(column: Column, values: NDArray[np.float64]) -> bool:
    """Whether such a column has the values of times too."""
    values, steps = _beginning(values)
    if not steps.any():
        return False
    if column.header.lower() in CALENDAR:
        # An hour that starts over each day, or a year that repeats, is no time by itself.
        return bool((steps > 0).all()) and column.header.lower() != "month"
    if _is_named_time(column.header):
        return bool(max((steps > 0).sum(), (steps < 0).sum()) > 0.8 * np.count_nonzero(steps))
    if epoch_unit(values):
        return bool(len(steps) > 2 and (steps >= 0).mean() > 0.99)
    usual = np.median(steps)
    ticks = usual > 0 and (np.abs(steps - usual) < 0.2 * usual).mean() > 0.9
    counts = usual == 1 or (column.is_index and (values % 1 == 0).all())
    return bool(ticks and not counts and not column.header and len(steps) > 2)


def resembles_time(column: Column, values: NDArray[np.float64]) -> bool:
    """Whether a column that was not taken for times might be them all the same."""
    _, steps = _beginning(values)
    rises = column.is_first and len(steps) > 20 and (steps > 0).mean() > 0.99
    return bool(rises) or column.header.lower() in TIME_WORDS


def is_bookkeeping(column: Column, values: NDArray[np.float64], timed: bool) -> bool:
    """Whether a column only counts the rows, or repeats the times."""
    header, is_first = column.header, column.is_first
    values, steps = _beginning(values)
    is_whole = bool((values % 1 == 0).all())
    if (timed and header.lower() in TIME_WORDS) or (is_whole and header.lower() in CALENDAR):
        return True
    if len(steps) < 2 or not steps.any():
        return False
    if _is_named_time(header) and (steps >= 0).mean() > 0.9 and (steps > 0).mean() > 0.5:
        return True
    if (_ROW_NUMBER.fullmatch(header) or (is_first and not header)) and is_whole:
        # Rows may have been dropped, large counts rounded, and several files joined.
        rounded = abs(np.ptp(values) / len(steps) - 1) < 0.1 and (steps >= 0).all()
        return bool(rounded or (steps > 0).all() or (steps == 1).mean() > 0.9)
    if is_whole and len(steps) > 20 and (steps == 1).all():
        return True
    return bool(is_first and np.allclose(steps, abs(steps[0]), rtol=1e-6, atol=0))


def _beginning(values: NDArray[np.float64]) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """The first values of a column, which are enough to tell its role, and their steps."""
    first = values[:_JUDGED][np.isfinite(values[:_JUDGED])]
    return first, np.diff(first)


def _is_named_time(header: str) -> bool:
    words, has_unit = words_in(header), unit_in(header) is not None
    if words[:1] in (["t"], ["ts"]):
        # T alone is a temperature.
        return has_unit or header in ("t", "ts")
    is_unit = has_unit and len(words) == 1 and len(words[0]) > 1
    return is_unit or not TIME_WORDS.isdisjoint(words)
