"""From a table to a series: which of its rows are samples."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from genmotif.model.errors import InputError
from genmotif.model.series import Series
from genmotif.readers.common.missing import mark_missing
from genmotif.readers.common.notes import Notes, counted
from genmotif.readers.common.options import ReadOptions
from genmotif.readers.common.table import Table
from genmotif.readers.tables.columns import assign_roles
from genmotif.readers.times.spacing import between_samples, find_breaks, is_newest_first


def series_from_table(table: Table, options: ReadOptions, notes: Notes) -> Series:
    """The measurements in a table, with their times and the breaks in those."""
    names, values, times = assign_roles(table, options, notes)
    if times is None:
        values = _without_empty_rows(values, table, options, notes)
    else:
        values, times = _timed_samples(values, times, table, notes)
    mark_missing(values, options.missing_codes, notes)
    return Series(values, names, times, () if times is None else find_breaks(times, notes))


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
