"""Giving the columns of a table their roles: channels, times, keys, or none."""

import re
from collections import defaultdict
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from genmotif.model.errors import InputError
from genmotif.readers.common.cells import Kind, kind_of
from genmotif.readers.common.notes import Notes, counted, listed, quoted
from genmotif.readers.common.numbers import parse_numbers, present_cells
from genmotif.readers.common.options import Columns, ReadOptions, is_off
from genmotif.readers.common.selection import find_columns
from genmotif.readers.common.table import Column, Numbers, Table
from genmotif.readers.tables.bookkeeping import counts_rows, is_clock, is_date_part, is_id
from genmotif.readers.tables.keys import Key, Keys, find_key, find_recordings, key_of
from genmotif.readers.times.calendar import spread_times
from genmotif.readers.times.clocks import may_tell_time, resembles_time
from genmotif.readers.times.timeline import Timeline, find_timeline

Kinds = dict[Column, Kind]

_COUNTERS = "row numbers or times"
_REASONS = {Kind.TIME: "times", Kind.TEXT: "text", Kind.EMPTY: "empty"}


class Roles(NamedTuple):
    """What the columns of a table are for. The `counters` were left out, but may be clocks."""

    channels: Numbers
    timeline: Timeline | None
    keys: Keys
    counters: list[Column]


def assign_roles(table: Table, options: ReadOptions, notes: Notes) -> Roles:
    """Give each column its role, and say which have none."""
    kinds = {column: _kind(column, options.missing_codes) for column in table.columns}
    chosen = _chosen_channels(table, kinds, options)
    clocks = _possible_clocks(table, kinds, chosen, options)
    numeric = [each for each in (clocks if chosen else kinds) if kinds[each] is Kind.NUMBER]
    numbers = parse_numbers(chosen + numeric, table.separator, options, notes)

    timeline = _spread_timeline(kinds, chosen, clocks, options) or find_timeline(
        {each: numbers.get(each) for each in clocks}, options, notes
    )
    if timeline:
        notes.say(f"The times come from column {listed(each.name for each in timeline.columns)}.")
    rest = [each for each in kinds if not timeline or each not in timeline.columns]
    spare = [
        each for each in rest if each not in chosen and kinds[each] in (Kind.NUMBER, Kind.TEXT)
    ]
    keys = _keys(
        table, spare, timeline, {each: numbers[each] for each in rest if each in numbers}, options
    )
    rest = [each for each in rest if not any(key and each in key.columns for key in keys)]

    candidates = {each: numbers[each] for each in rest if each in numbers and not chosen}
    reasons = _bookkeeping(candidates, timeline, keys, options)
    channels = chosen or [each for each in candidates if each not in reasons]
    if not channels:
        raise _no_measurements(table)
    if not (chosen or timeline):
        _query_clocks({each: numbers[each] for each in channels}, notes)
    _note_left_out(
        {each: kinds[each] for each in rest if each not in channels}, reasons, chosen, notes
    )
    counters = [each for each, reason in reasons.items() if reason == _COUNTERS]
    return Roles({each: numbers[each] for each in channels}, timeline, keys, counters)


def _kind(column: Column, codes: list[str]) -> Kind:
    """What most of a column's cells hold."""
    if kind := column.kind(codes):
        return kind
    # A few readings may hide among many missing values.
    return Kind.NUMBER if len(present_cells(column.cells, codes)[0]) else Kind.EMPTY


def _find(table: Table, wanted: Columns, flag: str) -> list[Column]:
    names = [column.name for column in table.columns]
    return [table.columns[position] for position in find_columns(wanted, names, flag)]


def _chosen_channels(table: Table, kinds: Kinds, options: ReadOptions) -> list[Column]:
    chosen = [] if options.columns is None else _find(table, options.columns, "--columns")
    if timed := [column.name for column in chosen if kinds[column] is Kind.TIME]:
        raise InputError(
            f"Column {listed(timed)} holds times. Give --columns only measurements; "
            "their numbers count from 0."
        )
    return chosen


def _possible_clocks(
    table: Table, kinds: Kinds, chosen: list[Column], options: ReadOptions
) -> list[Column]:
    """The columns that the user gives for the times, or else those that may hold them."""
    if options.time_column is None:
        numeric = [column for column in kinds if kinds[column] is Kind.NUMBER]
        spare = [column for column in numeric if column not in chosen and len(numeric) > 1]
        dated = [column for column in kinds if kinds[column] is Kind.TIME]
        return dated + list(filter(may_tell_time, spare))
    if is_off(options.time_column):
        return []
    given = _find(table, options.time_column, "--time-column")
    if wrong := [column.name for column in given if kinds[column] not in (Kind.NUMBER, Kind.TIME)]:
        raise InputError(
            f"The time column {listed(wrong)} holds no dates, times or numbers in a known "
            "spelling. Write dates as 2024-01-31 18:00:00."
        )
    return given


def _spread_timeline(
    kinds: Kinds, chosen: list[Column], clocks: list[Column], options: ReadOptions
) -> Timeline | None:
    """The times in columns for the year, the month and so on, unless they are written out."""
    if options.legacy or any(kinds[column] is Kind.TIME for column in clocks):
        return None
    columns = clocks if options.time_column is not None else kinds
    spread = spread_times(
        [each for each in columns if each not in chosen and kinds[each] is Kind.NUMBER]
    )
    return Timeline(*spread) if spread else None


def _keys(
    table: Table,
    spare: list[Column],
    timeline: Timeline | None,
    numbers: Numbers,
    options: ReadOptions,
) -> Keys:
    """The keys that the user gives, and those that are clear. "none" for either means no guess."""
    wanted = {"--recordings-by": options.recordings_by, "--channels-by": options.channels_by}
    refused = [flag for flag, given in wanted.items() if is_off(given)]
    recordings, channels = (
        None if given is None or flag in refused else key_of(_find(table, given, flag))
        for flag, given in wanted.items()
    )
    if options.legacy or refused:
        return Keys(recordings, channels)
    spare = [
        each
        for each in spare
        if not any(key and each in key.columns for key in (recordings, channels))
    ]
    recordings = recordings or find_recordings(spare)
    if channels:
        return Keys(recordings, channels)
    spare = [each for each in spare if not recordings or each not in recordings.columns]
    keys = find_key(spare, timeline.times if timeline else None, list(numbers.values()), recordings)
    # A lone column of numbers is the measurement, whatever it looks like.
    if all(any(key and each in key.columns for key in keys) for each in numbers):
        return Keys(recordings if options.recordings_by is not None else None)
    return keys


def _bookkeeping(
    numbers: Numbers, timeline: Timeline | None, keys: Keys, options: ReadOptions
) -> dict[Column, str]:
    """Why each column of numbers that measures nothing is left out. One is always kept."""
    times = timeline.times if timeline else None
    plain = {
        column: _COUNTERS
        for column, values in numbers.items()
        if column.is_index or counts_rows(column, values, timeline is not None)
    }
    subtle = {}
    for column, values in () if options.legacy else numbers.items():
        if column in plain:
            continue
        if is_id(column, values) or any(key and _goes_with(key, values) for key in keys):
            subtle[column] = "ids"
        elif is_date_part(values, times):
            subtle[column] = "parts of the date"
        elif is_clock(values, times):
            subtle[column] = _COUNTERS
    for reasons in (subtle, plain):
        data = [column for column in numbers if column in reasons and not column.is_index]
        if data and len(plain) + len(subtle) == len(numbers):
            del reasons[data[-1]]
    return plain | subtle


def _goes_with(key: Key, values: NDArray[np.float64]) -> bool:
    """Whether a column has one value for each value of a key, as a station has a latitude."""
    each = np.full(len(key.labels), np.nan)
    known = ~np.isnan(values)
    each[key.codes[known]] = values[known]
    return bool((each[key.codes[known]] == values[known]).all())


def _query_clocks(channels: Numbers, notes: Notes) -> None:
    doubtful = [
        column.name for column, values in channels.items() if resembles_time(column, values)
    ]
    if doubtful and len(channels) > 1:
        notes.warn(
            f"Column {listed(doubtful)} may hold times, sorted or not, but is searched as a "
            "measurement. Name it with --time-column, or choose the others with --columns."
        )


def _note_left_out(
    kinds: Kinds, reasons: dict[Column, str], chosen: list[Column], notes: Notes
) -> None:
    groups = defaultdict(list)
    for column, kind in kinds.items():
        if chosen:
            groups["not chosen"].append(column.name)
        elif kind is Kind.TEXT and (doubt := _doubt(column)):
            notes.warn(f"Left out column {quoted(column.name)}, {doubt}")
        else:
            groups[reasons.get(column) or _REASONS[kind]].append(column.name)
    for reason, names in groups.items():
        notes.say(f"Left out {counted(len(names), 'column')} ({reason}): {listed(names)}.")


def _doubt(column: Column) -> str | None:
    """What to say of a column of text that may have been meant as numbers or times."""
    many = max(2, len(column.sample) / 10)
    words = [cell for cell in column.sample if kind_of(cell) is Kind.TEXT]
    cause = f"since cells such as {quoted(words[0])} are neither numbers nor times."
    if sum(kind_of(cell) in (Kind.NUMBER, Kind.TIME) for cell in column.sample) > many:
        return f"{cause} If they are missing values, give them with --missing."
    # Ids have digits too, but they repeat, or have letters among their digits.
    numeric = {
        cell for cell in words if re.fullmatch(r"[-+<>]?\d[^A-Za-z]*(T[^A-Za-z]*)?\D*", cell)
    }
    return cause if len(numeric) > many else None


def _no_measurements(table: Table) -> InputError:
    cells = [column.sample[len(column.sample) // 2] for column in table.columns if column.sample]
    example = f" A row holds {listed(cells)}." if cells else ""
    advice = " If columns run together, give --separator." if table.separator else ""
    return InputError(f"No column holds measurements as numbers.{example}{advice}")
