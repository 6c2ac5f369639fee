"""Finding the columns that say when a row was taken, or only count the rows."""

import re
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from genmotif.durations import SECONDS_IN
from genmotif.errors import InputError
from genmotif.readers import arrow
from genmotif.readers.dates import NotATimeError, parse_times
from genmotif.readers.notes import Notes, quoted
from genmotif.readers.numbers import present_cells
from genmotif.readers.options import ReadOptions
from genmotif.readers.table import Table

Numbers = dict[int, NDArray[np.float64]]

_SECONDS = {"ns": 1e-9, "us": 1e-6, **SECONDS_IN}
_UNIT_WORDS = {
    "ns": "ns|nanos|nanoseconds?",
    "us": "us|µs|μs|usec|micros|microseconds?",
    "ms": "ms|msec|millis|milliseconds?",
    "s": "s|secs?|seconds?",
    "m": "min|mins|minutes?",
    "h": "h|hrs?|hours?",
    "d": "d|days?",
}
_TIME_WORDS = "time|timestamp|datetime|date|epoch|unix|unixtime|elapsed|zeit|datum|temps|fecha"
_CALENDAR = ("year", "month", "day", "hour", "minute", "second")
_INDEX_NAME = re.compile(r"(?i)|#|n|nr|no\.?|id|idx|index|row|record|sample|unnamed: 0")
# Numbers in this range, in some unit, are seconds since 1970: from 2001 to 2096.
_EPOCH = (1e9, 4e9)
_JUDGED = 10_000


class Timeline(NamedTuple):
    """The time of each row, as datetimes or as seconds, and the columns that give it."""

    times: NDArray[Any]
    columns: list[int]


def find_times(
    table: Table, moments: list[int], numbers: Numbers, options: ReadOptions, notes: Notes
) -> Timeline | None:
    """The times in a table, given the columns that hold dates or clocks, and those of numbers."""
    chosen = options.time_column is not None
    named = {table.headers[at].lower(): at for at in numbers}
    if moments:
        timeline = _from_moments(table, moments, options, notes)
        hour = named.get("hour", named.get("hr"))
        if hour is None or not _is_dates(timeline.times):
            return timeline
        return Timeline(
            timeline.times + _timedeltas(numbers[hour], 3600), [*timeline.columns, hour]
        )
    if "year" in named and "month" in named:
        parts = {part: named[part] for part in _CALENDAR if part in named}
        return Timeline(
            _from_calendar({p: numbers[at] for p, at in parts.items()}), [*parts.values()]
        )
    for at, values in numbers.items():
        if chosen or _is_time(table, at, values):
            return Timeline(_from_numbers(table, at, values, options, notes), [at])
    return None


def may_tell_time(table: Table, at: int, options: ReadOptions) -> bool:
    """Whether a column of numbers is worth parsing for times, though it is not to be searched."""
    header = table.headers[at]
    by_name = _names_time(header) or header.lower() in _CALENDAR
    return by_name or at == 0 or at in table.index or options.time_column is not None


def is_bookkeeping(table: Table, at: int, values: NDArray[np.float64], timed: bool) -> bool:
    """Whether a column of numbers counts the rows or tells the time, and so measures nothing."""
    header = table.headers[at]
    if timed and header.lower() in (*_CALENDAR, *_TIME_WORDS.split("|")):
        return True
    values = _judged(values)
    if len(values) < 3:
        return False
    steps = np.diff(values)
    if _names_time(header) and (steps >= 0).mean() > 0.9 and steps.any():
        return True
    if _INDEX_NAME.fullmatch(header) and (header or at == 0) and (values % 1 == 0).all():
        # Rows may have been dropped, and large counts may have been rounded.
        spans_rows = abs(np.ptp(values) / len(steps) - 1) < 0.1 and (steps >= 0).all()
        rises = (steps > 0).all() and any(table.headers)
        return bool(spans_rows or rises or (steps == 1).mean() > 0.9)
    return bool(steps[0] > 0 and np.allclose(steps, steps[0], rtol=1e-6, atol=0) and at == 0)


def _judged(values: NDArray[np.float64]) -> NDArray[np.float64]:
    """The first values of a column, which are enough to tell its role."""
    return values[:_JUDGED][np.isfinite(values[:_JUDGED])]


def _words(header: str) -> list[str]:
    return re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", header).lower())


def _names_time(header: str) -> bool:
    words = _words(header)
    if words[:1] in (["t"], ["ts"]):
        return header[0] == "t" and (len(words) == 1 or _unit_in(header) is not None)
    is_unit = len(words) == 1 and len(words[0]) > 1 and _unit_in(header) is not None
    return is_unit or any(re.fullmatch(_TIME_WORDS, word) for word in words)


def _unit_in(header: str) -> str | None:
    words = _words(header)
    units = (u for u, names in _UNIT_WORDS.items() if any(re.fullmatch(names, w) for w in words))
    return next(units, None)


def _is_time(table: Table, at: int, values: NDArray[np.float64]) -> bool:
    """Whether a column is named as times and runs one way, or comes first and ticks like them."""
    values = _judged(values)
    steps = np.diff(values)
    if len(table.columns) == 1 or not steps.any():
        return False
    header = table.headers[at]
    if _names_time(header):
        return bool(max((steps > 0).sum(), (steps < 0).sum()) > 0.8 * np.count_nonzero(steps))
    if (at and at not in table.index) or len(steps) < 2:
        return False
    usual = np.median(steps)
    ticks = usual > 0 and (np.abs(steps - usual) < 0.2 * usual).mean() > 0.9
    if _epoch_unit(values):
        return bool(ticks)
    counts = usual == 1 or (any(table.headers) and (values % 1 == 0).all())
    return bool(ticks and not counts and not header)


def _epoch_unit(values: NDArray[np.float64]) -> str | None:
    low, high = values.min(), values.max()
    units = ("s", "ms", "us", "ns")
    return next(
        (u for u in units if _EPOCH[0] <= low * _SECONDS[u] <= high * _SECONDS[u] < _EPOCH[1]), None
    )


def _from_numbers(
    table: Table, at: int, values: NDArray[np.float64], options: ReadOptions, notes: Notes
) -> NDArray[Any]:
    header, known = table.headers[at], np.isfinite(values)
    if not known.any():
        raise InputError(f"The time column {quoted(table.name(at))} is empty.")
    low, high = values[known].min(), values[known].max()
    unit = options.time_unit or _unit_in(header)
    if unit is None and (dates := _packed_dates(values, known)) is not None:
        return dates
    if unit is None and "date" in _words(header) and low > 10_000 and high < 80_000:
        # A spreadsheet's serial days, which are exact to about a microsecond.
        return np.datetime64("1899-12-30") + _timedeltas(np.round(values * 86_400, 3), 1)
    if (epoch := _epoch_unit(values[known])) and unit in (None, epoch):
        return np.datetime64("1970-01-01") + _timedeltas(values, _SECONDS[epoch])
    if unit is None:
        notes.say(f"The times in {quoted(table.name(at))} are taken as seconds (see --time-unit).")
    return np.where(known, values * _SECONDS[unit or "s"], np.nan)


def _packed_dates(values: NDArray[np.float64], known: NDArray[np.bool_]) -> NDArray[Any] | None:
    """Dates written as 20240131, with or without hours, minutes and seconds after them."""
    digits = len(f"{values[known][0]:.0f}")
    if digits not in (8, 10, 12, 14) or (values[known] % 1).any():
        return None
    parts = {"year": values // 10 ** (digits - 4)}
    for part, shift in zip(_CALENDAR[1:], range(digits - 6, -1, -2), strict=False):
        parts[part] = values // 10**shift % 100
    ranges = [(1800, 2100), (1, 12), (1, 31), (0, 24), (0, 59), (0, 59)]
    for part, (low, high) in zip(parts.values(), ranges, strict=False):
        if part[known].min() < low or part[known].max() > high:
            return None
    return _from_calendar(parts)


def _from_calendar(parts: dict[str, NDArray[np.float64]]) -> NDArray[Any]:
    months = (parts["year"] - 1970) * 12 + parts["month"] - 1
    times = np.where(np.abs(months) < 1e5, months, np.nan).astype("timedelta64[M]")
    seconds = (parts.get("day", 1) - 1) * 86_400 + np.zeros(len(months))
    for part, size in (("hour", 3600), ("minute", 60), ("second", 1)):
        seconds += parts.get(part, 0) * size
    return np.datetime64("1970-01") + times + _timedeltas(seconds, 1)


def _timedeltas(values: NDArray[np.float64], seconds: float) -> NDArray[Any]:
    microseconds = np.round(values * (seconds * 1e6))
    return np.where(np.abs(microseconds) < 1e18, microseconds, np.nan).astype("timedelta64[us]")


def _is_dates(times: NDArray[Any]) -> bool:
    """Whether these are whole days, to which another column may add the time of day."""
    first = times[:_JUDGED][~np.isnan(times[:_JUDGED])]
    return times.dtype.kind == "M" and bool((first == first.astype("datetime64[D]")).all())


def _from_moments(table: Table, moments: list[int], options: ReadOptions, notes: Notes) -> Timeline:
    """Take the first column of dates, with the first of clocks if the dates have no time."""
    found: dict[str, Timeline] = {}
    for at in moments:
        times = _parse_column(table, at, options, "M" in found, notes)
        found.setdefault(times.dtype.kind, Timeline(times, [at]))
        if "M" in found and not _is_dates(found["M"].times):
            return found["M"]
    dates, clock = found.get("M"), found.get("m")
    if dates and clock:
        # Some sheets give the date only on the first row of each day.
        latest = np.maximum.accumulate(np.arange(len(dates.times)) * ~np.isnat(dates.times))
        return Timeline(dates.times[latest] + clock.times, dates.columns + clock.columns)
    if dates:
        return dates
    seconds = found["m"].times / np.timedelta64(1, "s")
    known = ~np.isnan(seconds)
    if (seconds[known] <= 86_400).all():
        passes_midnight = np.diff(seconds[known], prepend=-np.inf) < -43_200
        seconds[known] += 86_400 * np.cumsum(passes_midnight)
    return Timeline(seconds, found["m"].columns)


def _parse_column(
    table: Table, at: int, options: ReadOptions, dated: bool, notes: Notes
) -> NDArray[Any]:
    column = table.columns[at]
    if not isinstance(column, arrow.Text):
        return column.astype("datetime64[us]" if column.dtype.kind == "M" else "timedelta64[us]")
    cells, present = present_cells(column, options.missing_codes)
    try:
        parsed = parse_times(cells, options.date_order, dated, notes)
    except NotATimeError as error:
        row = int(np.flatnonzero(present)[error.args[0]])
        raise InputError(
            f"{table.cell(row, at)} is not a date or a time like those before it. Mend it, or "
            "give --date-order, or ignore the times with --time-column none."
        ) from None
    if present.all():
        return parsed
    times = np.full(len(column), "NaT", dtype=parsed.dtype)
    times[present] = parsed
    return times
