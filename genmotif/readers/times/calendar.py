"""Times whose parts are numbers: a column for each part, or their digits packed together."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from genmotif.readers.common.numbers import whole_numbers
from genmotif.readers.common.table import Column
from genmotif.readers.times.clocks import CALENDAR, JUDGED, unit_in

Parts = dict[str, NDArray[np.float64]]

_DAY = 86_400
_NO_TIME = np.timedelta64(0, "us")
_TIME_OF_DAY = ("hour", "minute", "second", "hhmm")
_RANGES = {
    "year": (1800, 2100),
    "month": (1, 12),
    "day": (1, 31),
    "yearday": (1, 366),
    "hour": (0, 24),
    "minute": (0, 59),
    "second": (0, 59),
    "hhmm": (0, 2400),
}
_DATE_ORDERS = (
    ("year", "yearday", "month", "day"),
    ("year", "month", "day"),
    ("day", "month", "year"),
    ("month", "day", "year"),
    ("year", "yearday"),
    ("year", "month"),
)


def spread_times(columns: Sequence[Column]) -> tuple[NDArray[Any], list[Column]] | None:
    """The times that neighbouring columns give as year, month and so on, whatever their names."""
    numbers = {column: whole_numbers(column) for column in columns}
    readings = []
    for start in range(len(columns)):
        following = [numbers[column] for column in columns[start : start + 7]]
        for parts in _possible_parts(following):
            steps = np.diff(from_calendar({name: each[:JUDGED] for name, each in parts.items()}))
            back, ahead = sorted([(steps < _NO_TIME).sum(), (steps > _NO_TIME).sum()])
            if ahead > max(len(steps) / 10, 50 * back, 2):
                # A part must set rows apart or complete the date. Else it may be a measurement.
                dated = sum(name not in _TIME_OF_DAY for name in parts)
                readings.append(((ahead, dated, -len(parts)), start, parts))
    if not readings:
        return None
    _, start, parts = max(readings, key=lambda reading: reading[0])
    used = list(columns[start : start + len(parts)])
    for column in columns[start + len(parts) :][: list(parts)[-1] == "hour"]:
        # Hourly rows may all be stamped with one minute, which is 60 for the end of the hour.
        minutes = numbers[column]
        is_minute = not column.header or unit_in(column.header) == "m" or column.header == "mm"
        if (
            is_minute
            and minutes is not None
            and 0 <= np.nanmin(minutes) == np.nanmax(minutes) <= 60
        ):
            parts["minute"] = minutes % 60
            used.append(column)
    return from_calendar(parts), used


def _possible_parts(numbers: list[NDArray[np.float64] | None]) -> Iterator[Parts]:
    """Each way in which the first few of some columns lie in the ranges of a date's parts."""
    for date in _DATE_ORDERS:
        has_days = "day" in date or "yearday" in date
        for clock in (CALENDAR[3:], ("hhmm",)) if has_days else ((),):
            parts: Parts = {}
            for name, values in zip((*date, *clock), numbers, strict=False):
                if values is None or not _fits(name, values[:JUDGED]):
                    break
                parts[name] = values
                if len(parts) >= len(date) and _days_agree(parts):
                    yield dict(parts)


def _fits(part: str, values: NDArray[np.float64]) -> bool:
    low, high = _RANGES[part]
    if part == "hhmm" and packed_clock(values) is None:
        return False
    return bool(low <= np.fmin.reduce(values) and np.fmax.reduce(values) <= high)


def _days_agree(parts: Parts) -> bool:
    """Whether a day of the year, beside a month and a day, is the same day."""
    if not {"yearday", "day"} <= set(parts):
        return True
    both = (("year", "yearday"), ("year", "month", "day"))
    first, second = (from_calendar({name: parts[name][:1] for name in each}) for each in both)
    return bool(first == second)


def unpacked(values: NDArray[np.float64], known: NDArray[np.float64]) -> Parts | None:
    """The parts of dates such as 20240131, with or without a time of day after them."""
    digits = len(f"{known[0]:.0f}")
    if digits not in (8, 10, 12, 14) or (known % 1).any():
        return None
    parts = {}
    for part, shift in zip(CALENDAR, range(digits - 4, -1, -2), strict=False):
        parts[part] = values // 10**shift % (np.inf if part == "year" else 100)
        if not _fits(part, parts[part]):
            return None
    return parts


def packed_clock(values: NDArray[np.float64]) -> NDArray[np.float64] | None:
    """The seconds since midnight of clocks such as 9, 930 or 93000, if these are such."""
    latest = np.fmax.reduce(values)
    digits = values * (10_000 if latest <= 24 else 100 if latest <= 2400 else 1)
    hours, minutes, seconds = digits // 10_000, digits // 100 % 100, digits % 100
    if ((values % 1 > 0) | (values < 0) | (hours > 24) | (minutes > 59) | (seconds > 59)).any():
        return None
    return hours * 3600 + minutes * 60 + seconds


def from_calendar(parts: Parts) -> NDArray[Any]:
    """The datetimes with these parts, of which only the year is needed."""
    months = (parts["year"] - 1970) * 12 + parts.get("month", 1) - 1
    months = np.where(np.abs(months) < 1e5, months, np.nan)
    seconds = np.zeros(len(months)) + (parts.get("day", parts.get("yearday", 1)) - 1) * _DAY
    hours, minutes = np.divmod(parts.get("hhmm", 0), 100)
    seconds += parts.get("hour", hours) * 3600 + parts.get("minute", minutes) * 60
    seconds += parts.get("second", 0)
    return np.datetime64("1970-01") + months.astype("timedelta64[M]") + timedeltas(seconds, 1)


def timedeltas(values: NDArray[np.float64], seconds: float) -> NDArray[Any]:
    """Numbers in a unit of so many seconds."""
    microseconds = np.round(values * (seconds * 1e6))
    return np.where(np.abs(microseconds) < 1e18, microseconds, np.nan).astype("timedelta64[us]")
