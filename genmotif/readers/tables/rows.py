"""From a table to a series: which of its rows are samples, and of which recording and channel."""

from dataclasses import dataclass, replace
from itertools import accumulate
from typing import Any

import numpy as np
from numpy.typing import NDArray

from genmotif.model.errors import InputError
from genmotif.model.series import Recording, Series
from genmotif.readers.common import limits
from genmotif.readers.common.missing import mark_missing
from genmotif.readers.common.notes import Notes, counted, listed
from genmotif.readers.common.options import ReadOptions, is_off
from genmotif.readers.common.selection import find_columns
from genmotif.readers.common.table import Table
from genmotif.readers.tables.columns import Roles, assign_roles
from genmotif.readers.tables.keys import Key
from genmotif.readers.tables.layout import without_side_settings
from genmotif.readers.tables.long import Group, check_lined_up, rows_by_code, side_by_side
from genmotif.readers.tables.spellings import respelled
from genmotif.readers.tables.wide import unfolded
from genmotif.readers.times.resampling import readings_in, resampled
from genmotif.readers.times.spacing import Clock, between_samples, find_breaks, is_newest_first

_MANY_ROWS = 20


@dataclass(frozen=True)
class Rows:
    """Some rows of a table: their values, their times if known, and their places in the table."""

    values: NDArray[np.float64]
    times: NDArray[Any] | None
    _places: NDArray[np.int64] | None = None

    @classmethod
    def of(cls, table: Table, roles: Roles, options: ReadOptions) -> "Rows":
        """All the rows."""
        arrays = list(roles.channels.values())
        values = np.stack(arrays).T if len(arrays) > 1 else arrays[0][:, None]
        times = roles.timeline.times if roles.timeline else None
        if times is None and table.rate and not is_off(options.time_column):
            times = np.arange(len(values)) / table.rate
        return cls(values, times)

    @property
    def places(self) -> NDArray[np.int64]:
        """The position of each row in the table."""
        return np.arange(len(self.values)) if self._places is None else self._places

    def __getitem__(self, which: Any) -> "Rows":
        times = None if self.times is None else self.times[which]
        return Rows(self.values[which], times, self.places[which])

    def split(self, key: Key | None) -> list["Rows"]:
        """The rows for each value of a key."""
        if key is None:
            return [self]
        return [self[each] for each in rows_by_code(key.codes[self.places], len(key.labels))]


def series_from_table(table: Table, options: ReadOptions, notes: Notes) -> Series:
    """The measurements in a table, with their times and the breaks in those."""
    table = plain_table(table, options, notes)
    limits.check_shape(len(table), len(table.columns))
    try:
        find_columns(options.columns or 0, [column.name for column in table.columns], "--columns")
    except InputError as error:
        return _chosen_by_key(table, options, error, notes)
    return _series(table, assign_roles(table, options, notes), options, notes)


def plain_table(table: Table, options: ReadOptions, notes: Notes) -> Table:
    """The table with nothing beside it, plainly spelled values, and a reading in each row."""
    if options.legacy:
        return table
    return unfolded(respelled(without_side_settings(table, notes), options, notes), options, notes)


def channel_names(roles: Roles, options: ReadOptions) -> tuple[str, ...]:
    """What the channels are called."""
    columns, key = list(roles.channels), roles.keys.channels
    if key and len(columns) > 1:
        return tuple(f"{label} {column.name}" for label in key.labels for column in columns)
    if key:
        return tuple(key.labels)
    if len(columns) == 1 and options.columns is None and not columns[0].header:
        return ("value",)
    return tuple(column.name for column in columns)


def clock_of(roles: Roles, options: ReadOptions) -> Clock:
    """What else than a gap may make the table's times jump."""
    in_utc = bool(roles.timeline and roles.timeline.in_utc)
    return Clock(may_be_local=options.legacy or not in_utc, may_be_coarse=not options.legacy)


def _chosen_by_key(table: Table, options: ReadOptions, error: InputError, notes: Notes) -> Series:
    """The channels of a long table, where `--columns` names those and no columns."""
    every = replace(options, columns=None)
    try:
        roles = assign_roles(table, every, notes)
    except InputError:
        raise error from None
    if roles.keys.channels is None:
        raise error
    chosen = find_columns(options.columns or 0, list(channel_names(roles, every)), "--columns")
    return _series(table, roles, every, notes, chosen)


def _series(
    table: Table, roles: Roles, options: ReadOptions, notes: Notes, chosen: list[int] | None = None
) -> Series:
    rows = Rows.of(table, roles, options)
    if rows.times is None:
        rows = _without_empty_rows(rows, table, options, notes)
    else:
        rows = _timed_rows(rows, rows.times, table, notes)
    if rows.times is not None and not (roles.keys.channels or options.resample):
        rows = _without_events(rows, rows.times, notes)
    mark_missing(rows.values, options.missing_codes, notes)
    _note_keys(roles, notes)

    names, key = channel_names(roles, options), roles.keys.recordings
    parts = {
        label: _samples(part, roles.keys.channels, chosen, options, notes)
        for label, part in zip(key.labels if key else [""], rows.split(key), strict=True)
        if len(part.values) or not len(rows.values)
    }
    starts = [0, *accumulate(len(values) for values, _ in parts.values())][:-1]
    values, times = _one_after_another(list(parts.values()))
    jumps = () if times is None else find_breaks(times, clock_of(roles, options), notes, starts[1:])
    return Series(
        values,
        names if chosen is None else tuple(names[at] for at in chosen),
        times,
        tuple(sorted({*starts[1:], *jumps})),
        recordings=tuple(map(Recording, parts, starts)) if key else (),
        spare_clocks=tuple(column.name for column in roles.counters if times is None),
    )


def _samples(
    rows: Rows, key: Key | None, chosen: list[int] | None, options: ReadOptions, notes: Notes
) -> Group:
    """The values and times of one recording."""
    if key is None and options.resample is None:
        return rows.values, rows.times
    parts = rows.split(key)
    if key and not chosen:
        parts = _without_strays(parts, key, notes)
    groups = [
        (part.values[:, [at]], part.times) for part in parts for at in range(rows.values.shape[1])
    ]
    if options.resample is not None:
        channels = [each for part in parts for each in readings_in(part.values, part.times)]
        return resampled(
            [channels[at] for at in chosen or range(len(channels))], options.resample, notes
        )
    values, times = side_by_side([groups[at] for at in chosen or range(len(groups))], notes)
    check_lined_up(values, times, ",".join(column.name for column in key.columns) if key else "")
    return values, times


def _without_strays(parts: list[Rows], key: Key, notes: Notes) -> list[Rows]:
    """The rows of each channel, but none for a value that comes once, as a misspelt name does."""
    sizes = [len(part.values) for part in parts]
    if max(sizes) < _MANY_ROWS or 1 not in sizes:
        return parts
    strays = (label for label, size in zip(key.labels, sizes, strict=True) if size == 1)
    notes.warn(f"Left out {listed(strays)}, with only one row.")
    return [part[:0] if size == 1 else part for part, size in zip(parts, sizes, strict=True)]


def _one_after_another(parts: list[Group]) -> Group:
    if len(parts) == 1:
        return parts[0]
    limits.check_size(sum(len(values) for values, _ in parts), parts[0][0].shape[1])
    stamps = [times for _, times in parts if times is not None]
    return np.concatenate([values for values, _ in parts]), np.concatenate(
        stamps
    ) if stamps else None


def _note_keys(roles: Roles, notes: Notes) -> None:
    for noun, key in zip(("recording", "channel"), roles.keys, strict=True):
        if key:
            notes.say(
                f"Each value of column {listed(each.name for each in key.columns)} is a {noun} "
                "(see --recordings-by and --channels-by)."
            )


def _without_empty_rows(rows: Rows, table: Table, options: ReadOptions, notes: Notes) -> Rows:
    if table.blank is None or not table.blank.any() or table.blank.all():
        return rows
    first, last = np.flatnonzero(~table.blank)[[0, -1]]
    rows, inner = rows[first : last + 1], table.blank[first : last + 1]
    if options.empty_rows == "missing" or not inner.any():
        return rows
    (notes.say if options.empty_rows else notes.warn)(
        f"Left out {counted(int(inner.sum()), 'empty row')}, first at row "
        f"{table.first_row + first + inner.argmax():,}. If they are missing samples, give "
        "--empty-rows missing."
    )
    return rows[~inner]


def _timed_rows(rows: Rows, times: NDArray[Any], table: Table, notes: Notes) -> Rows:
    """The rows that have a time, oldest first."""
    if (untimed := np.isnan(times)).any():
        has_readings = ~np.isnan(rows.values).all(axis=1)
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
        rows, times = rows[~untimed], times[~untimed]
    if not is_newest_first(times):
        return rows
    notes.warn(
        "The times are sorted newest first, so the rows were reversed: position 0 is the last row."
    )
    return rows[::-1]


def _without_events(rows: Rows, times: NDArray[Any], notes: Notes) -> Rows:
    events = between_samples(times, np.logical_not(np.isnan(rows.values).all(axis=1)))
    if not events.any():
        return rows
    notes.say(f"Left out {counted(int(events.sum()), 'row')} between samples, with no readings.")
    return rows[~events]
