"""From a table to a series: which columns are channels, and which rows are samples."""

from collections import Counter, defaultdict
from typing import Any

import numpy as np
from numpy.typing import NDArray

from genmotif.errors import InputError
from genmotif.readers import arrow, limits
from genmotif.readers.cells import Kind, kind_of
from genmotif.readers.missing import mark_missing
from genmotif.readers.notes import Notes, counted, listed, quoted
from genmotif.readers.numbers import parse_numbers
from genmotif.readers.options import ReadOptions
from genmotif.readers.spacing import between_samples, find_breaks, is_newest_first
from genmotif.readers.table import Table, find_columns
from genmotif.readers.time_column import (
    Numbers,
    Timeline,
    find_times,
    is_bookkeeping,
    may_tell_time,
)
from genmotif.series import Series


def series_from_table(table: Table, options: ReadOptions, notes: Notes) -> Series:
    """The measurements in a table, with their times and the breaks in those."""
    limits.check_shape(len(table.columns[0]) if table.columns else 0, len(table.columns))
    if not table.columns or not len(table.columns[0]):
        raise InputError("It is empty.")
    channels, timeline = _assign_roles(table, options, notes)
    names = tuple(map(table.name, channels))
    if len(channels) == 1 and options.columns is None and not table.headers[min(channels)]:
        names = ("value",)
    values = np.stack(list(channels.values())).T
    channels.clear()
    if timeline is None:
        values, times = _without_empty_rows(values, table, options, notes), None
    else:
        values, times = _timed_samples(values, timeline.times, table, notes)
    mark_missing(values, options.missing_codes, notes)
    return Series(values, names, times, () if times is None else find_breaks(times, notes))


def _assign_roles(
    table: Table, options: ReadOptions, notes: Notes
) -> tuple[Numbers, Timeline | None]:
    names = list(map(table.name, range(len(table.columns))))
    texts = {
        at: column for at, column in enumerate(table.columns) if isinstance(column, arrow.Text)
    }
    samples = {at: arrow.sample(column) for at, column in texts.items()}
    kinds = [_kind(column, samples.get(at), options) for at, column in enumerate(table.columns)]
    wanted = None if options.columns is None else find_columns(options.columns, names, "--columns")
    clocks = _time_candidates(names, kinds, wanted or [], options)

    numeric = [at for at, kind in enumerate(kinds) if kind is Kind.NUMBER]
    if wanted is not None:
        numeric = wanted + [
            at for at in numeric if at in clocks and may_tell_time(table, at, options)
        ]
    if timed := [names[at] for at in numeric if kinds[at] is Kind.TIME]:
        raise InputError(f"Column {listed(timed)} holds times. Give --columns only measurements.")
    parsed = parse_numbers(
        table, {at: samples[at] for at in numeric if at in texts}, options, notes
    )
    numbers = {at: parsed[at] if at in texts else table.columns[at].astype(float) for at in numeric}

    moments = [at for at in clocks if kinds[at] is Kind.TIME]
    timeline = find_times(
        table, moments, {at: numbers[at] for at in clocks if at in numbers}, options, notes
    )
    if timeline:
        notes.say(f"The times come from {listed(names[at] for at in timeline.columns)}.")
    rest = [at for at in range(len(names)) if not timeline or at not in timeline.columns]
    if wanted is None:
        wanted = _measurements(table, {at: numbers[at] for at in rest if at in numbers}, timeline)
    _note_left_out(table, [at for at in rest if at not in wanted], kinds, samples, options, notes)
    if not wanted:
        raise _no_numbers(table, samples)
    return {at: numbers[at] for at in wanted}, timeline


def _kind(column: Any, sample: list[str] | None, options: ReadOptions) -> Kind:
    """What most of a column's cells hold."""
    if sample is None:
        return Kind.TIME if column.dtype.kind in "Mm" else Kind.NUMBER
    codes = options.missing_codes
    count = Counter(kind_of(cell, codes) for cell in sample)
    likeliest = max((Kind.NUMBER, Kind.TIME, Kind.TEXT), key=count.__getitem__)
    return likeliest if count[likeliest] or count[Kind.MISSING] else Kind.EMPTY


def _time_candidates(
    names: list[str], kinds: list[Kind], wanted: list[int], options: ReadOptions
) -> list[int]:
    if options.time_column is None:
        return [at for at in range(len(names)) if at not in wanted]
    if str(options.time_column).lower() == "none":
        return []
    chosen = find_columns(options.time_column, names, "--time-column")
    if wrong := [names[at] for at in chosen if kinds[at] not in (Kind.NUMBER, Kind.TIME)]:
        raise InputError(
            f"The time column {listed(wrong)} holds no dates, times or numbers in a known "
            "spelling. Write dates as 2024-01-31 18:00:00."
        )
    return chosen


def _measurements(table: Table, numbers: Numbers, timeline: Timeline | None) -> list[int]:
    data = [at for at in numbers if at not in table.index]
    measured = [at for at in data if not is_bookkeeping(table, at, numbers[at], bool(timeline))]
    return measured or data[-1:]


def _note_left_out(
    table: Table,
    positions: list[int],
    kinds: list[Kind],
    samples: dict[int, list[str]],
    options: ReadOptions,
    notes: Notes,
) -> None:
    reasons = {Kind.NUMBER: "row numbers or times", Kind.TIME: "times", Kind.TEXT: "text"}
    groups = defaultdict(list)
    for at in positions:
        if options.columns is None and (doubt := _doubt(table, at, kinds[at], samples.get(at, []))):
            notes.warn(doubt)
        else:
            reason = (
                "not chosen" if options.columns is not None else reasons.get(kinds[at], "empty")
            )
            groups[reason].append(table.name(at))
    for reason, names in groups.items():
        notes.say(f"Left out {counted(len(names), 'column')} ({reason}): {listed(names)}.")


def _doubt(table: Table, at: int, kind: Kind, sample: list[str]) -> str | None:
    """A warning about a column of text that may have been meant as numbers or times."""
    words = [cell for cell in sample if kind_of(cell) is Kind.TEXT]
    with_digits = sum(cell.lstrip("+-<>")[:1].isdigit() for cell in sample)
    if kind is not Kind.TEXT or with_digits <= len(sample) / 10:
        return None
    return (
        f"Left out column {quoted(table.name(at))}, since cells such as {quoted(words[0])} are "
        "neither numbers nor times. If they stand for a missing value, give them with --missing."
    )


def _no_numbers(table: Table, samples: dict[int, list[str]]) -> InputError:
    cells = [cells[len(cells) // 2] for cells in samples.values() if cells]
    example = f" A row holds {listed(cells)}." if cells else ""
    advice = " If columns run together, give --separator." if table.separator else ""
    return InputError(f"No column holds measurements as numbers.{example}{advice}")


def _without_empty_rows(
    values: NDArray[np.float64], table: Table, options: ReadOptions, notes: Notes
) -> NDArray[np.float64]:
    if table.blank is None or not table.blank.any() or table.blank.all():
        return values
    first, last = np.flatnonzero(~table.blank)[[0, -1]]
    values, inner = values[first : last + 1], table.blank[first : last + 1]
    if options.empty_rows == "missing" or not inner.any():
        return values
    (notes.say if options.empty_rows else notes.warn)(
        f"Left out {counted(int(inner.sum()), 'empty row')}, first at row "
        f"{table.first_row + first + inner.argmax():,}. If they are missing samples, give "
        "--empty-rows missing."
    )
    return values[~inner]


def _timed_samples(
    values: NDArray[np.float64], times: NDArray[Any], table: Table, notes: Notes
) -> tuple[NDArray[np.float64], NDArray[Any]]:
    """The rows that are samples, oldest first."""
    has_readings = np.logical_not(np.isnan(values).all(axis=1))
    if (untimed := np.isnan(times)).any():
        lost = untimed & has_readings
        if 2 * lost.sum() > has_readings.sum():
            raise InputError("Most rows have no time. To ignore times, give --time-column none.")
        if lost.any():
            notes.warn(
                f"Left out {counted(int(lost.sum()), 'row')} with readings but no time, first at "
                f"row {table.first_row + lost.argmax():,}. To keep them, give --time-column none."
            )
        if empty := int((untimed & ~lost).sum()):
            notes.say(f"Left out {counted(empty, 'empty row')}.")
        values, times, has_readings = values[~untimed], times[~untimed], has_readings[~untimed]
    if is_newest_first(times):
        notes.warn(
            "The times are sorted newest first, so the rows were reversed: "
            "position 0 is the last row."
        )
        values, times, has_readings = values[::-1], times[::-1], has_readings[::-1]
    if (events := between_samples(times, has_readings)).any():
        notes.say(
            f"Left out {counted(int(events.sum()), 'row')} between samples, with no readings."
        )
        values, times = values[~events], times[~events]
    return values, times
