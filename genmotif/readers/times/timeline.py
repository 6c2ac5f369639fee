"""The time of each row, from one column or from several."""

import re
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from genmotif.model.durations import SECONDS_IN
from genmotif.model.errors import InputError
from genmotif.readers.common.notes import Notes, quoted
from genmotif.readers.common.numbers import present_cells
from genmotif.readers.common.options import ReadOptions
from genmotif.readers.common.table import Column, Numbers
from genmotif.readers.times.calendar import from_calendar, packed_clock, timedeltas, unpacked
from genmotif.readers.times.clocks import (
    CALENDAR,
    beginning,
    epoch_unit,
    is_time_axis,
    tells_time,
    unit_in,
    words_in,
)
from genmotif.readers.times.dates import UTC_NOTE, parse_times
from genmotif.readers.times.days import NotATimeError

_DAY = 86_400
_CLOCK_NAMES = ("time", "hhmm", "hhmmss", "zeit", "uhrzeit", "hora", "heure")


class Timeline(NamedTuple):
    """The time of each row, as datetimes or as seconds, and the columns that give it."""

    times: NDArray[Any]
    columns: list[Column]
    in_utc: bool = False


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
            Timeline(clock, [column])
            for column, values in numbers.items()
            if (clock := _time_of_day(column, values, options)) is not None
        ]
    if not parts:
        return None
    timeline = _combined(parts)
    says_utc = any(
        re.search(r"(?i)\b(UTC|GMT)\b(?! ?[-+])|\dZ$", text.replace("_", " "))
        for column in timeline.columns
        for text in (column.header, column.unit, *column.sample[:1])
    )
    return timeline._replace(in_utc=timeline.in_utc or says_utc or UTC_NOTE in notes.sentences)


def _time_of_day(
    column: Column, values: NDArray[np.float64], options: ReadOptions
) -> NDArray[Any] | None:
    """What a column of numbers adds to a date: hours, or a clock such as 930 or 93000."""
    if column.header.lower() in ("hour", "hr"):
        return timedeltas(values, 3600)
    is_clock = options.time_column is not None or column.header.lower() in _CLOCK_NAMES
    seconds = packed_clock(values) if is_clock and not options.legacy else None
    return None if seconds is None else timedeltas(seconds, 1)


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
        times = from_calendar({part: numbers[column] for part, column in columns.items()})
        return [Timeline(times, list(columns.values()))]
    for column, values in numbers.items():
        is_axis = not options.legacy and (
            is_time_axis(column, values) or _packs_days(column, values)
        )
        if options.time_column is None and not (tells_time(column, values) or is_axis):
            continue
        unit = options.time_unit or unit_in(column.header) or unit_in(column.unit)
        if dates := _as_dates(column, values, unit, options):
            return [dates]
        if not dates_only:
            if unit is None:
                notes.say(f"The times in {quoted(column.name)} count as seconds (see --time-unit).")
            seconds = values * SECONDS_IN[unit or "s"]
            return [Timeline(np.where(np.abs(seconds) < 1e18, seconds, np.nan), [column])]
    return []


def _packs_days(column: Column, values: NDArray[np.float64]) -> bool:
    """Whether a first column has dates such as 20240131, which step as row numbers do."""
    known, steps = beginning(values)
    rises = column.is_first and len(steps) > 2 and (steps >= 0).all() and steps.any()
    return bool(rises and unpacked(known, known))


def _as_dates(
    column: Column, values: NDArray[np.float64], unit: str | None, options: ReadOptions
) -> Timeline | None:
    """Numbers that are dates: packed digits, a spreadsheet's serial days, or Unix times."""
    known = values[np.isfinite(values)]
    if not len(known):
        raise InputError(f"The time column {quoted(column.name)} is empty.")
    if unit is None and (parts := unpacked(values, known)):
        return Timeline(from_calendar(parts), [column])
    if unit is None and _are_serial_days(column.header, known, options):
        # Ten decimals of a day, as spreadsheets write them, are good for milliseconds.
        since = timedeltas(np.round(values * _DAY, 3), 1)
        return Timeline(np.datetime64("1899-12-30") + since, [column])
    if (epoch := epoch_unit(known)) and unit in (None, epoch):
        since = timedeltas(values, SECONDS_IN[epoch])
        return Timeline(np.datetime64("1970-01-01") + since, [column], in_utc=True)
    return None


def _are_serial_days(header: str, known: NDArray[np.float64], options: ReadOptions) -> bool:
    if known.min() < 10_000 or known.max() > 80_000 or len(known) < 2:
        return False
    words = set(words_in(header))
    step = np.median(np.diff(known[:1000]))
    minutes = round(step * 1440)
    in_minutes = abs(step * 1440 - minutes) < 0.01
    # A step such as 0.0208333 is a whole number of minutes, and no round number of seconds.
    if words & {"date", "datetime", "datum"} or (
        in_minutes and abs(step * 1e4 - round(step * 1e4)) > 0.01
    ):
        return True
    # One such as 0.25 may be either. Seconds seldom begin just where the days of our time lie.
    is_recent = known.min() > 36_525 and known.max() < 54_790
    in_hours = in_minutes and minutes > 0 and minutes % 60 == 0
    return bool(
        is_recent and in_hours and (step < 1 or "timestamp" in words) and not options.legacy
    )
