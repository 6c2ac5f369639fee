"""The time of each row, from one column or from several."""

from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from genmotif.model.errors import InputError
from genmotif.readers.common.notes import Notes, listed, quoted
from genmotif.readers.common.numbers import present_cells
from genmotif.readers.common.options import ReadOptions
from genmotif.readers.common.table import Column, Numbers
from genmotif.readers.times.counters import (
    CALENDAR,
    SECONDS,
    epoch_unit,
    tells_time,
    unit_in,
    words_in,
)
from genmotif.readers.times.dates import parse_times
from genmotif.readers.times.days import NotATimeError

_DAY = 86_400
_RANGES = ((1800, 2100), (1, 12), (1, 31), (0, 24), (0, 59), (0, 59))


class Timeline(NamedTuple):
    """The time of each row, as datetimes or as seconds, and the columns that give it."""

    times: NDArray[Any]
    columns: list[Column]


def find_timeline(
    clocks: dict[Column, NDArray[np.float64] | None], options: ReadOptions, notes: Notes
) -> Timeline | None:
    """The times that some columns give. Each comes with its numbers, unless it holds times."""
    numbers = {column: values for column, values in clocks.items() if values is not None}
    written = [column for column in clocks if column not in numbers]
    parts = [_parse_column(written[0], options, False, notes)] if written else []
    if not _has_dates(parts):
        parts = _from_numbers(numbers, options, notes, dates_only=bool(parts)) + parts
    for column in written[1:]:
        if not _has_dates(parts) or _are_whole_days(parts):
            part = [_parse_column(column, options, _has_dates(parts), notes)]
            parts = part if _has_dates(part) and not _are_whole_days(part) else parts + part
    if _are_whole_days(parts):
        parts += [
            Timeline(_timedeltas(values, 3600), [column])
            for column, values in numbers.items()
            if column.header.lower() in ("hour", "hr")
        ]
    if not parts:
        return None
    timeline = _combined(parts)
    notes.say(f"The times come from column {listed(column.name for column in timeline.columns)}.")
    return timeline


def _first(parts: list[Timeline], kind: str) -> Timeline | None:
    return next((part for part in parts if part.times.dtype.kind == kind), None)


def _has_dates(parts: list[Timeline]) -> bool:
    return _first(parts, "M") is not None


def _are_whole_days(parts: list[Timeline]) -> bool:
    """Whether there are dates, to which another column may add the time of day."""
    if (dates := _first(parts, "M")) is None:
        return False
    first = dates.times[:10_000]
    return not (first > first.astype("datetime64[D]")).any()


def _combined(parts: list[Timeline]) -> Timeline:
    """The first dates with the first clock, or whichever there is."""
    dates, clock = _first(parts, "M"), _first(parts, "m")
    if dates and clock and _are_whole_days(parts):
        # Some sheets give the date only on the first row of each day.
        days = dates.times
        if (undated := np.isnat(days)).any():
            days = days[np.maximum.accumulate(np.arange(len(days)) * ~undated)]
        return Timeline(days + clock.times, dates.columns + clock.columns)
    if dates or not clock:
        return dates or parts[0]
    seconds = clock.times / np.timedelta64(1, "s")
    known = ~np.isnan(seconds)
    if (seconds[known] <= _DAY).all():
        passes_midnight = np.diff(seconds[known], prepend=-np.inf) < -_DAY / 2
        seconds[known] += _DAY * np.cumsum(passes_midnight)
    return Timeline(seconds, clock.columns)


def _parse_column(column: Column, options: ReadOptions, dated: bool, notes: Notes) -> Timeline:
    if not column.is_text:
        return Timeline(
            column.cells.astype(f"{column.cells.dtype.kind}8[us]", copy=False), [column]
        )
    if not column.cells.null_count:
        # Trimming and looking for missing values takes as long as parsing, and is seldom needed.
        with suppress(NotATimeError):
            return Timeline(parse_times(column.cells, options.date_order, dated, notes), [column])
    cells, present = present_cells(column.cells, options.missing_codes)
    try:
        parsed = parse_times(cells, options.date_order, dated, notes)
    except NotATimeError as error:
        row = int(np.flatnonzero(present)[error.args[0]])
        raise InputError(
            f"{column.describe(row)} is not a date or a time like those before it. Mend it, or "
            "give --date-order, or ignore the times with --time-column none."
        ) from None
    if present.all():
        return Timeline(parsed, [column])
    times = np.full(len(present), "NaT", dtype=parsed.dtype)
    times[present] = parsed
    return Timeline(times, [column])


def _from_numbers(
    numbers: Numbers, options: ReadOptions, notes: Notes, dates_only: bool
) -> list[Timeline]:
    named = {column.header.lower(): column for column in numbers}
    year = named.get("year")
    if year and ("month" in named or tells_time(year, numbers[year])):
        columns = {part: named[part] for part in CALENDAR if part in named}
        times = _from_calendar({part: numbers[column] for part, column in columns.items()})
        return [Timeline(times, list(columns.values()))]
    for column, values in numbers.items():
        if options.time_column is None and not tells_time(column, values):
            continue
        unit = options.time_unit or unit_in(column.header)
        if (dates := _as_dates(column, values, unit)) is not None:
            return [Timeline(dates, [column])]
        if not dates_only:
            if unit is None:
                notes.say(f"The times in {quoted(column.name)} count as seconds (see --time-unit).")
            seconds = values * SECONDS[unit or "s"]
            return [Timeline(np.where(np.abs(seconds) < 1e18, seconds, np.nan), [column])]
    return []


def _as_dates(column: Column, values: NDArray[np.float64], unit: str | None) -> NDArray[Any] | None:
    """Numbers that are dates: packed digits, a spreadsheet's serial days, or Unix times."""
    known = values[np.isfinite(values)]
    if not len(known):
        raise InputError(f"The time column {quoted(column.name)} is empty.")
    if unit is None and (parts := _unpacked(values, known)):
        return _from_calendar(parts)
    if unit is None and _are_serial_days(column.header, known):
        # Ten decimals of a day, as spreadsheets write them, are good for milliseconds.
        return np.datetime64("1899-12-30") + _timedeltas(np.round(values * _DAY, 3), 1)
    if (epoch := epoch_unit(known)) and unit in (None, epoch):
        return np.datetime64("1970-01-01") + _timedeltas(values, SECONDS[epoch])
    return None


def _are_serial_days(header: str, known: NDArray[np.float64]) -> bool:
    if known.min() < 10_000 or known.max() > 80_000 or len(known) < 2:
        return False
    # A step such as 0.0208333 is a whole number of minutes, and no round number of seconds.
    step = np.median(np.diff(known[:1000]))
    in_minutes = abs(step * 1440 - round(step * 1440)) < 0.01 < abs(step * 1e4 - round(step * 1e4))
    return bool(in_minutes) or not {"date", "datetime", "datum"}.isdisjoint(words_in(header))


def _unpacked(
    values: NDArray[np.float64], known: NDArray[np.float64]
) -> dict[str, NDArray[np.float64]] | None:
    """The parts of dates such as 20240131, with or without a time of day after them."""
    digits = len(f"{known[0]:.0f}")
    if digits not in (8, 10, 12, 14) or (known % 1).any():
        return None
    parts = {}
    for part, shift, (low, high) in zip(CALENDAR, range(digits - 4, -1, -2), _RANGES, strict=False):
        parts[part] = values // 10**shift % (np.inf if part == "year" else 100)
        if np.nanmin(parts[part]) < low or np.nanmax(parts[part]) > high:
            return None
    return parts


def _from_calendar(parts: dict[str, NDArray[np.float64]]) -> NDArray[Any]:
    months = (parts["year"] - 1970) * 12 + parts.get("month", 1) - 1
    months = np.where(np.abs(months) < 1e5, months, np.nan)
    seconds = np.zeros(len(months)) + (parts.get("day", 1) - 1) * _DAY
    for part, size in (("hour", 3600), ("minute", 60), ("second", 1)):
        seconds += parts.get(part, 0) * size
    return np.datetime64("1970-01") + months.astype("timedelta64[M]") + _timedeltas(seconds, 1)


def _timedeltas(values: NDArray[np.float64], seconds: float) -> NDArray[Any]:
    microseconds = np.round(values * (seconds * 1e6))
    return np.where(np.abs(microseconds) < 1e18, microseconds, np.nan).astype("timedelta64[us]")
