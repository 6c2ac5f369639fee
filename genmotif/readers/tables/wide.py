"""Unfolding a table that has a day in each row, and a column for each time of day."""

import re
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from genmotif.readers.common import arrow
from genmotif.readers.common.cells import Kind
from genmotif.readers.common.notes import Notes, counted, listed
from genmotif.readers.common.numbers import parse_numbers
from genmotif.readers.common.options import ReadOptions, is_off
from genmotif.readers.common.table import Column, Table
from genmotif.readers.tables.keys import names_an_id
from genmotif.readers.times.calendar import spread_times, timedeltas
from genmotif.readers.times.clocks import may_tell_time
from genmotif.readers.times.timeline import find_timeline

_DAY = 86_400
_FEWEST_SLOTS = 12
_USUAL_SLOTS = (24, 48, 96, 144, 288)
_CLOCK = re.compile(r"(?i)\D*(\d\d?)[:h](\d\d)(?::00)? ?([ap]m)?|\D*(\d\d?) ?([ap]m)")
_NUMBERED = re.compile(r"(?i)(h|hr|hh|he|hour|stunde|uur|period|interval|slot|)[ _]?(\d{1,3})h?")


def unfolded(table: Table, options: ReadOptions, notes: Notes) -> Table:
    """The table with a row for each time of each day, if it has a day in each row."""
    slots = _clock_slots(table.columns) or _numbered_slots(table.columns)
    if not slots or is_off(options.time_column) or options.columns is not None:
        return table
    others = [column for column in table.columns if column not in slots]
    days, dating = _days(others, table, options, notes)
    numbers = parse_numbers(list(slots), table.separator, options, notes)
    values = np.column_stack(list(numbers.values()))
    is_bare = all(column.header.isdecimal() for column in slots)
    # Names such as 1 or h1 may as well number some sensors.
    if not _clock_slots(table.columns) and (days is None or (is_bare and not _follow_on(values))):
        return table
    seconds = np.array(list(slots.values()))
    if days is None:
        times = (np.arange(len(table))[:, None] * _DAY + seconds) * np.timedelta64(1, "s")
    else:
        times = days[:, None] + timedeltas(seconds, 1)
    rows = np.arange(len(table))
    if days is not None and (days[1:] < days[:-1]).sum() > len(days) / 2:
        rows = rows[::-1]
    codes = options.missing_codes
    labels = [
        column
        for column in others
        if column not in dating and (column.kind(codes) is Kind.TEXT or names_an_id(column.header))
    ]
    notes.say(
        f"Each row is a day of {counted(len(slots), 'reading')}, and they were read one after "
        "another. To take the columns as channels, give --time-column none."
    )
    if left_out := [column.name for column in others if column not in labels + dating]:
        notes.say(f"Left out {listed(left_out)}, with one value a day.")
    each = np.repeat(rows, len(slots))
    repeated = [
        arrow.rows_at(one.cells, each) if one.is_text else one.cells[each] for one in labels
    ]
    name = dating[0].name if dating else "time"
    return Table(
        [name, *(column.header for column in labels), "value"],
        [times[rows].ravel(), *repeated, values[rows].ravel()],
    )


def _clock_slots(columns: list[Column]) -> dict[Column, int]:
    """The columns that are named by evenly spaced times of day, and those times in seconds."""
    slots = {}
    for column in columns:
        if clock := _CLOCK.match(column.header):
            hour, half = int(clock[1] or clock[4]), (clock[3] or clock[5] or "").lower()
            hour = hour % 12 + 12 * (half == "pm") if half else hour
            slots[column] = hour * 3600 + int(clock[2] or 0) * 60
    seconds = np.array(list(slots.values()), dtype=int)
    steps = np.diff(seconds) % _DAY
    if len(slots) < _FEWEST_SLOTS or np.ptp(steps) or not 0 < steps.sum() < _DAY:
        return {}
    return dict(zip(slots, (seconds[0] + np.arange(len(slots)) * steps[0]).tolist(), strict=True))


def _numbered_slots(columns: list[Column]) -> dict[Column, int]:
    """The columns that number the hours, half-hours or the like of a whole day."""
    found = {each: match for each in columns if (match := _NUMBERED.fullmatch(each.header))}
    numbers = [int(match[2]) for match in found.values()]
    if len(found) not in _USUAL_SLOTS or numbers[0] > 1 or (np.diff(numbers) != 1).any():
        return {}
    return {column: at * _DAY // len(found) for at, column in enumerate(found)}


def _days(
    columns: list[Column], table: Table, options: ReadOptions, notes: Notes
) -> tuple[NDArray[np.datetime64] | None, list[Column]]:
    """The day of each row and the columns that give it, if some give whole days."""
    kinds = {column: column.kind(options.missing_codes) for column in columns}
    numeric = [each for each in columns if kinds[each] is Kind.NUMBER and may_tell_time(each)]
    dated = dict.fromkeys(each for each in columns if kinds[each] is Kind.TIME)
    clocks = dated | parse_numbers(numeric, table.separator, options, notes)
    timeline = find_timeline(clocks, replace(options, time_column=None), notes)
    times, dating = timeline[:2] if timeline else spread_times(columns) or (None, [])
    if times is None or times.dtype.kind != "M":
        return None, []
    steps = np.abs(np.diff(times))
    is_daily = not ((steps > np.timedelta64(0)) & (steps < np.timedelta64(23, "h"))).any()
    return (times, dating) if is_daily else (None, [])


def _follow_on(values: NDArray[np.float64]) -> bool:
    """Whether neighbouring columns are far more alike than distant ones, as times of day are."""
    far = np.roll(values, values.shape[1] // 3, axis=1)
    return bool(np.nansum(np.abs(np.diff(values))) < 0.7 * np.nansum(np.abs(values - far)))
