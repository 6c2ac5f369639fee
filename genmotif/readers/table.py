"""The table that every format is read into, before its columns are given their roles."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from genmotif.errors import InputError
from genmotif.readers.notes import listed, quoted
from genmotif.readers.options import Columns, as_list


@dataclass(frozen=True)
class Table:
    """Columns of equal length.

    Attributes
    ----------
    headers
        The name of each column as it was given, or "" if it has none.
    columns
        Each is a NumPy array of numbers, datetimes or timedeltas, or an Arrow column of text.
    first_row
        The number by which the user knows the first row: its line in a text file.
    blank
        Which rows of a text file or a sheet are wholly empty.
    index
        The columns that label a data frame's rows. They may be times, but are not measurements.
    separator
        What separated the cells of a text file.
    """

    headers: list[str]
    columns: list[Any]
    first_row: int = 0
    blank: NDArray[np.bool_] | None = None
    index: frozenset[int] = frozenset()
    separator: str | None = None

    def name(self, position: int) -> str:
        """What a column is called: its header, told apart from any twin, or else its number."""
        header = self.headers[position]
        if self.headers.count(header) > 1 and header:
            return f"{header} ({position})"
        return header or str(position)

    def cell(self, row: int, position: int) -> str:
        """A cell of text and where it is, for a message."""
        text, name = self.columns[position][row].as_py(), self.name(position)
        return f"{quoted(text)} in row {self.first_row + row:,} of column {quoted(name)}"


def find_columns(wanted: Columns, names: list[str], flag: str) -> list[int]:
    """The positions of the columns that a user asks for, by name or by number from 0."""
    found: list[int] = []
    for given in as_list(wanted):
        if isinstance(given, str):
            found += _find_in_text(given, names, flag)
        else:
            found.append(_find_number(str(given), names, flag))
    if not found or len(set(found)) < len(found):
        raise InputError(f"{flag} must name at least one column, and each only once.")
    return found


def _find_in_text(text: str, names: list[str], flag: str) -> list[int]:
    """Split a list at its commas, but for those that are part of a name."""
    pieces = text.split(",")
    found = []
    while pieces:
        for count in range(len(pieces), 0, -1):
            if (position := _find_name(",".join(pieces[:count]), names)) is not None:
                break
        found.append(_find_number(pieces[0], names, flag) if position is None else position)
        del pieces[:count]
    return found


def _find_name(wanted: str, names: list[str]) -> int | None:
    if wanted in names:
        return names.index(wanted)
    plain = " ".join(wanted.split()).casefold()
    alike = [position for position, name in enumerate(names) if name.casefold() == plain]
    return alike[0] if len(alike) == 1 else None


def _find_number(wanted: str, names: list[str], flag: str) -> int:
    if wanted.strip() in map(str, range(len(names))):
        return int(wanted)
    raise InputError(
        f"There is no column {quoted(wanted)}. Give {flag} a name from {listed(names)}, "
        f"or a number from 0 to {len(names) - 1}."
    )
