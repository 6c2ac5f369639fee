"""The quick way through a tidy text file: Arrow converts each cell as it cuts it.

Only spellings that can mean one thing are read here. At the first cell that does not fit, the
file is read as text instead, which gives the same table more slowly.
"""

import re
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.csv
from numpy.typing import NDArray

from genmotif.readers.common import arrow
from genmotif.readers.common.cells import decimal_marks
from genmotif.readers.common.notes import Notes
from genmotif.readers.common.numbers import COMMA_NOTE, shown_mark
from genmotif.readers.common.options import ReadOptions
from genmotif.readers.formats.text.grid import Grid, cut, null_rows
from genmotif.readers.tables.body import Row
from genmotif.readers.times.dates import UTC_NOTE

_NULLS = ("", "NA", "N/A", "n/a", "#N/A", "NULL", "null", "None", "?")
_NUMBER = re.compile(r"-?\d*[.,]?\d+([eE][-+]?\d+)?|nan|NaN")
_ISO_TIME = re.compile(r"\d{4}-\d\d-\d\d(?:[T ][\d:.]+(Z|[-+][\d:]+)?)?")
_ROWS_JUDGED = 200


def cut_as_values(
    data: bytes | memoryview, grid: Grid, rows: list[Row], options: ReadOptions, notes: Notes
) -> tuple[list[Any], NDArray[np.bool_] | None] | None:
    """The columns and the empty rows, if the whole table is as tidy as its first `rows`."""
    even = [row for row in rows[:_ROWS_JUDGED] if len(row) == grid.width]
    samples = [[row[at] for row in even if row[at] not in _NULLS] for at in range(grid.width)]
    marks = [_mark(cells, grid, options) for cells in samples]
    types = list(map(_type, samples, marks))
    # Numbers in any other spelling may need those of all columns to settle their decimal mark.
    as_text = (cells for cells, kind in zip(samples, types, strict=True) if kind == pa.string())
    if not even or {".", ","} <= set(marks) or any(map(_are_numbers, as_text)):
        return None
    conversion = pyarrow.csv.ConvertOptions(
        check_utf8=False,
        column_types={str(at): kind for at, kind in enumerate(types)},
        null_values=_NULLS,
        strings_can_be_null=True,
        decimal_point="," if "," in marks else ".",
    )
    try:
        columns = cut(data, grid, conversion, notes)
    except pa.ArrowInvalid:
        return None
    if (blank := null_rows(columns)) is not None and blank.any():
        # A row of NA is a missing sample, and an empty row is not.
        empty = _count_empty_lines(data, grid)
        if empty not in (0, blank.sum()):
            return None
        blank = blank if empty else None
    if "," in marks:
        notes.say(COMMA_NOTE)
    if pa.timestamp("us", "UTC") in types:
        notes.say(UTC_NOTE)
    return list(map(_converted, columns)), blank


def _count_empty_lines(data: bytes | memoryview, grid: Grid) -> int:
    filler = re.escape(grid.separator + ('"' if grid.width > 1 else "")).encode()
    return len(re.findall(rb"\n(?:[%b]*\r?(?=\n)|[%b]+\Z)" % (filler, filler), data))


def _mark(cells: list[str], grid: Grid, options: ReadOptions) -> str | None:
    """The decimal mark of a column of plain numbers: "" if it has none, None if in doubt."""
    if not cells or not all(map(_NUMBER.fullmatch, cells)):
        return None
    if options.decimal:
        return options.decimal
    if grid.separator == "," and not grid.has_quotes:
        return "."
    marked = [cell for cell in cells if re.search("[.,]", cell)]
    return shown_mark(marked) if marked else ""


def _are_numbers(cells: list[str]) -> bool:
    return 2 * sum(bool(decimal_marks(cell)) for cell in cells) > len(cells)


def _type(cells: list[str], mark: str | None) -> pa.DataType:
    if mark is not None:
        return pa.float64() if mark else pa.int64()
    if cells and all(times := [_ISO_TIME.fullmatch(cell) for cell in cells]):
        return pa.timestamp("us", "UTC" if any(time and time[1] for time in times) else None)
    return pa.string()


def _converted(column: pa.ChunkedArray) -> Any:
    if column.type == pa.string():
        return column
    if pa.types.is_timestamp(column.type):
        return arrow.to_numpy(column, "datetime64[us]", null=np.datetime64("NaT"))
    return arrow.to_numpy(column.cast(pa.float64(), safe=False), np.float64, null=np.nan)
