"""The table that every format is read into, before its columns are given their roles."""

import copy
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from genmotif.model.errors import InputError
from genmotif.readers.common import arrow, limits
from genmotif.readers.common.cells import Kind, kind_of
from genmotif.readers.common.notes import quoted


@dataclass(frozen=True, eq=False)
class Column:
    """One column of a table.

    Attributes
    ----------
    header
        Its name as it was given, or "" if it has none.
    name
        What it is called: its header, told apart from any twin, or else its position.
    cells
        An Arrow column of text, or a NumPy array of numbers, datetimes or timedeltas that the
        reader is free to change.
    first_row
        The number by which the user knows the first cell's row: its line in a text file.
    is_first
        Whether only empty columns stand before it.
    is_index
        Whether it labels a data frame's rows. It may then give times, but not measurements.
    unit
        Its unit, if that was given apart from the header.
    factors
        What each number is multiplied by, if the cells mix units such as W and kW.
    """

    header: str
    name: str
    cells: Any
    first_row: int
    is_first: bool
    is_index: bool
    unit: str = ""
    factors: NDArray[np.float64] | None = None

    @property
    def is_text(self) -> bool:
        """Whether the cells are yet to be parsed."""
        return isinstance(self.cells, arrow.Text)

    @cached_property
    def sample(self) -> list[str]:
        """Some cells of text, from all parts of the column."""
        return arrow.sample(self.cells) if self.is_text else []

    def kind(self, codes: Collection[str]) -> Kind | None:
        """What most cells hold that are not missing, or None if the sample shows none."""
        if not self.is_text:
            return Kind.TIME if self.cells.dtype.kind in "Mm" else Kind.NUMBER
        count: Counter[Kind] = Counter()
        for cell, (kind, repeats) in self._kinds.items():
            is_code = kind is not Kind.NUMBER and (cell in codes or cell.lower() in codes)
            count[Kind.MISSING if is_code else kind] += repeats
        likeliest = max((Kind.TEXT, Kind.NUMBER, Kind.TIME), key=count.__getitem__)
        return likeliest if count[likeliest] else None

    @cached_property
    def _kinds(self) -> dict[str, tuple[Kind, int]]:
        return {cell: (kind_of(cell), repeats) for cell, repeats in Counter(self.sample).items()}

    def describe(self, row: int) -> str:
        """A cell of text and where it is, for a message."""
        text = self.cells[row].as_py()
        return f"{quoted(text)} in row {self.first_row + row:,} of column {quoted(self.name)}"


Numbers = dict[Column, NDArray[np.float64]]


class Table:
    """Columns of equal length.

    Parameters
    ----------
    first_row
        The number by which the user knows the first row.
    index
        The positions of the columns that label a data frame's rows.
    blank
        Which rows of a text file or a sheet are wholly empty.
    separator
        What separated the cells of a text file.
    units
        The unit of each column, if a row gives them.
    rate
        The samples in a second, if the file says.
    """

    def __init__(
        self,
        headers: Sequence[str],
        cells: Sequence[Any],
        *,
        first_row: int = 0,
        index: Collection[int] = (),
        blank: NDArray[np.bool_] | None = None,
        separator: str | None = None,
        units: Sequence[str] = (),
        rate: float | None = None,
    ) -> None:
        if not cells or not len(cells[0]):
            raise InputError("It is empty.")
        limits.check_table(len(cells[0]), len(cells))
        headers = [" ".join(header.split()) for header in headers]
        first = next((at for at, each in enumerate(cells) if not _is_empty(each)), 0)
        names, units = distinct_names(headers), units or [""] * len(cells)
        self.columns = [
            Column(header, names[at], cells[at], first_row, at == first, at in index, units[at])
            for at, header in enumerate(headers)
        ]
        self.first_row = first_row
        self.blank = blank
        self.separator = separator
        self.rate = rate

    def __len__(self) -> int:
        return len(self.columns[0].cells)

    def with_columns(self, columns: Sequence[Column]) -> "Table":
        """The same rows with other columns."""
        first = next((column for column in columns if not _is_empty(column.cells)), None)
        table = copy.copy(self)
        table.columns = [
            each if each.is_first == (each is first) else replace(each, is_first=each is first)
            for each in columns
        ]
        return table


def _is_empty(cells: Any) -> bool:
    return isinstance(cells, arrow.Text) and not any(arrow.sample(cells))


def distinct_names(headers: Sequence[str]) -> list[str]:
    """What to call each column: its header, told apart from any twin, or else its position."""
    return [
        f"{header} ({at})" if header and headers.count(header) > 1 else header or str(at)
        for at, header in enumerate(headers)
    ]
