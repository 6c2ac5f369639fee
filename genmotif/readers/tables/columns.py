"""Giving the columns of a table their roles: channels, times, or neither."""

from collections import Counter, defaultdict
from typing import Any

import numpy as np
from numpy.typing import NDArray

from genmotif.model.errors import InputError
from genmotif.readers.common.cells import Kind, kind_of
from genmotif.readers.common.notes import Notes, counted, listed, quoted
from genmotif.readers.common.numbers import parse_numbers, present_cells
from genmotif.readers.common.options import Columns, ReadOptions
from genmotif.readers.common.selection import find_columns
from genmotif.readers.common.table import Column, Numbers, Table
from genmotif.readers.times.counters import is_bookkeeping, may_tell_time, resembles_time
from genmotif.readers.times.timeline import find_timeline

Kinds = dict[Column, Kind]

_REASONS = {Kind.NUMBER: "row numbers or times", Kind.TIME: "times", Kind.TEXT: "text"}


def assign_roles(
    table: Table, options: ReadOptions, notes: Notes
) -> tuple[tuple[str, ...], NDArray[np.float64], NDArray[Any] | None]:
    """The names of the channels, their values, and the time of each row if known."""
    kinds = {column: _kind(column, options.missing_codes) for column in table.columns}
    chosen = _chosen_channels(table, kinds, options)
    clocks = _possible_clocks(table, kinds, chosen, options)
    numeric = [each for each in (clocks if chosen else kinds) if kinds[each] is Kind.NUMBER]
    numbers = parse_numbers(chosen + numeric, table.separator, options, notes)

    timeline = find_timeline({each: numbers.get(each) for each in clocks}, options, notes)
    rest = [each for each in kinds if not timeline or each not in timeline.columns]
    candidates = {each: numbers[each] for each in rest if each in numbers}
    channels = chosen or _measurements(candidates, timeline is not None, notes)
    if not channels:
        raise _no_measurements(table)
    _note_left_out({each: kinds[each] for each in rest if each not in channels}, chosen, notes)

    names = tuple(channel.name for channel in channels)
    if len(channels) == 1 and not chosen and not channels[0].header:
        names = ("value",)
    arrays = [numbers[channel] for channel in channels]
    values = np.stack(arrays).T if len(arrays) > 1 else arrays[0][:, None]
    return names, values, timeline.times if timeline else None


def _kind(column: Column, codes: list[str]) -> Kind:
    """What most of a column's cells hold."""
    if not column.is_text:
        return Kind.TIME if column.cells.dtype.kind in "Mm" else Kind.NUMBER
    count = Counter(kind_of(cell, codes) for cell in column.sample)
    likeliest = max((Kind.TEXT, Kind.NUMBER, Kind.TIME), key=count.__getitem__)
    if count[likeliest]:
        return likeliest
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
    if str(options.time_column).lower() == "none":
        return []
    given = _find(table, options.time_column, "--time-column")
    if wrong := [column.name for column in given if kinds[column] not in (Kind.NUMBER, Kind.TIME)]:
        raise InputError(
            f"The time column {listed(wrong)} holds no dates, times or numbers in a known "
            "spelling. Write dates as 2024-01-31 18:00:00."
        )
    return given


def _measurements(numbers: Numbers, timed: bool, notes: Notes) -> list[Column]:
    data = [column for column in numbers if not column.is_index]
    measured = [column for column in data if not is_bookkeeping(column, numbers[column], timed)]
    doubtful = [column.name for column in measured if resembles_time(column, numbers[column])]
    if doubtful and len(measured) > 1 and not timed:
        notes.warn(
            f"Column {listed(doubtful)} may hold times, sorted or not, but is searched as a "
            "measurement. Name it with --time-column, or choose the others with --columns."
        )
    return measured or data[-1:]


def _note_left_out(kinds: Kinds, chosen: list[Column], notes: Notes) -> None:
    groups = defaultdict(list)
    for column, kind in kinds.items():
        if chosen:
            groups["not chosen"].append(column.name)
        elif kind is Kind.TEXT and _has_many_digits(column):
            example = next(cell for cell in column.sample if kind_of(cell) is Kind.TEXT)
            notes.warn(
                f"Left out column {quoted(column.name)}, since cells such as {quoted(example)} are "
                "neither numbers nor times. If they are missing values, give them with --missing."
            )
        else:
            groups[_REASONS.get(kind, "empty")].append(column.name)
    for reason, names in groups.items():
        notes.say(f"Left out {counted(len(names), 'column')} ({reason}): {listed(names)}.")


def _has_many_digits(column: Column) -> bool:
    """Whether a column of text may have been meant as numbers or times."""
    with_digits = sum(cell.lstrip("+-<>")[:1].isdigit() for cell in column.sample)
    return with_digits > max(2, len(column.sample) / 10)


def _no_measurements(table: Table) -> InputError:
    cells = [column.sample[len(column.sample) // 2] for column in table.columns if column.sample]
    example = f" A row holds {listed(cells)}." if cells else ""
    advice = " If columns run together, give --separator." if table.separator else ""
    return InputError(f"No column holds measurements as numbers.{example}{advice}")
