"""The table that every format is read into, before its columns are given their roles."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from genmotif.model.errors import InputError
from genmotif.readers.common import arrow, limits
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
    """

    header: str
    name: str
    cells: Any
    first_row: int
    is_first: bool
    is_index: bool

    @property
    def is_text(self) -> bool:
        """Whether the cells are yet to be parsed."""
        return isinstance(self.cells, arrow.Text)

    @cached_property
    def sample(self) -> list[str]:
        """Some cells of text, from all parts of the column."""
        return arrow.sample(self.cells) if self.is_text else []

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
    ) -> None:
        if not cells or not len(cells[0]):
            raise InputError("It is empty.")
        limits.check_shape(len(cells[0]), len(cells))
        headers = [" ".join(header.split()) for header in headers]
        first = next((at for at, each in enumerate(cells) if not _is_empty(each)), 0)
        self.columns = [
            Column(header, _name(at, headers), cells[at], first_row, at == first, at in index)
            for at, header in enumerate(headers)
        ]
        self.first_row = first_row
        self.blank = blank
        self.separator = separator


def _is_empty(cells: Any) -> bool:
    return isinstance(cells, arrow.Text) and not any(arrow.sample(cells))


def _name(position: int, headers: list[str]) -> str:
    header = headers[position]
    if header and headers.count(header) > 1:
        return f"{header} ({position})"
    return header or str(position)
