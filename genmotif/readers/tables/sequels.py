"""Reading the later parts of a table as its first part was read."""

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from genmotif.model.errors import InputError
from genmotif.model.series import Series
from genmotif.readers.common.missing import mark_missing
from genmotif.readers.common.notes import Notes, quoted
from genmotif.readers.common.options import ReadOptions
from genmotif.readers.common.table import Table
from genmotif.readers.tables.columns import Roles, assign_roles
from genmotif.readers.tables.rows import Rows, channel_names, clock_of, plain_table
from genmotif.readers.times.spacing import find_breaks, is_newest_first

# The spacing of new times is judged together with so many before them.
_TIMES_KEPT = 1000


class Sequel:
    """The roles that the first rows of a table gave to its columns, and its latest times."""

    def __init__(self, table: Table, roles: Roles, options: ReadOptions) -> None:
        timeline = roles.timeline
        self._names, self._clock = channel_names(roles, options), clock_of(roles, options)
        self._units = [column.unit for column in roles.channels]
        self._options = replace(
            options,
            columns=list(map(table.columns.index, roles.channels)),
            time_column=list(map(table.columns.index, timeline.columns)) if timeline else "none",
            channels_by="none",
        )
        self._times: NDArray[Any] | None = None

    @classmethod
    def of(cls, first: Table, options: ReadOptions, notes: Notes) -> "Sequel | None":
        """What follows from the first rows, unless they show that all must be read together."""
        said = Notes()
        try:
            table = plain_table(first, options, said)
            roles = assign_roles(table, options, said)
        except InputError:
            return None
        is_reversed = roles.timeline and is_newest_first(roles.timeline.times)
        if any(roles.keys) or len(table) != len(first) or options.resample or is_reversed:
            return None
        notes.add(said)
        return cls(table, roles, options)

    def samples(self, table: Table, repeated: int, notes: Notes) -> tuple[Series, bool]:
        """The samples in the next rows, and whether they follow on unbroken.

        The first `repeated` rows were given before. They help to settle dates and decimal marks.
        """
        options, unsaid = self._options, Notes()
        table = plain_table(table, options, unsaid)
        roles = assign_roles(table, options, unsaid)
        for column, unit in zip(roles.channels, self._units, strict=True):
            if unit and column.unit and unit != column.unit:
                raise InputError(
                    f"Column {quoted(column.name)} changes its unit. Read it from a file."
                )
        rows = Rows.of(table, roles, options)
        if rows.times is not None:
            rows = rows[~np.isnan(rows.times)]
        elif table.blank is not None and options.empty_rows != "missing":
            rows = rows[~table.blank]
        old, rows = rows[rows.places < repeated], rows[rows.places >= repeated]
        mark_missing(rows.values, options.missing_codes, unsaid)
        if rows.times is None:
            return Series(rows.values, self._names), True
        before = rows.times[:0] if self._times is None else self._times
        if before.dtype.kind != rows.times.dtype.kind:
            raise InputError(
                "The times change their form. To ignore them, give --time-column none."
            )
        times = rows.times
        if old.times is not None and len(old.times) and len(before):
            # Read by themselves, these rows do not show that a clock has passed midnight.
            times = times + (before[-1] - old.times[-1]) * (times.dtype.kind != "M")
        every = np.append(before, times)
        self._times = every[-_TIMES_KEPT:]
        breaks = [at - len(before) for at in find_breaks(every, self._clock, unsaid)]
        if any(at >= 0 for at in breaks):
            notes.say("The time jumps or goes back in places, which no occurrence crosses.")
        inner = tuple(at for at in breaks if at > 0)
        return Series(rows.values, self._names, times, inner), 0 not in breaks
