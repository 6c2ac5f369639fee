"""Cutting the lines of a table into columns."""

import csv
import io
import re
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv
from numpy.typing import NDArray

from genmotif.model.errors import InputError
from genmotif.readers.common import arrow
from genmotif.readers.common.notes import Notes, counted, quoted
from genmotif.readers.common.streams import count_lines


class Grid(NamedTuple):
    """How the lines of a table are cut.

    Each has `width` cells, with numbers or times at `value_columns`. The first line is line
    `first_row` of the file. Only if `has_quotes` can a cell span several lines.
    """

    separator: str
    width: int
    value_columns: list[int]
    first_row: int
    has_quotes: bool


def cut_as_text(data: bytes, grid: Grid, header: bytes, notes: Notes) -> list[arrow.Text]:
    """Columns of text, from lines that may be uneven and have remarks between them."""
    data, remarks = _comments(grid).subn(b"\n", data.replace(b"\r\n", b"\n"))
    if header and (repeat := b"\n" + header + b"\n") in data:
        remarks += data.count(repeat)
        data = data.replace(repeat, b"\n\n")
    if remarks:
        notes.say(f"Took {counted(remarks, 'line')} of comments or repeated headers as empty.")
    conversion = pyarrow.csv.ConvertOptions(
        column_types={str(at): pa.string() for at in range(grid.width)},
        null_values=[""],
        strings_can_be_null=True,
        # In a lone column, "" is how a missing value differs from an empty line.
        quoted_strings_can_be_null=grid.width > 1,
    )
    try:
        return cut(data, grid, conversion, notes)
    except pa.ArrowInvalid:
        evened = _evened(data, grid, notes)
    return cut(evened, grid._replace(has_quotes=True), conversion, notes)


def cut(
    data: bytes | memoryview, grid: Grid, conversion: pyarrow.csv.ConvertOptions, notes: Notes
) -> list[pa.ChunkedArray]:
    """Columns named "0", "1" and so on, from even lines. An empty line is a row of nulls."""
    table = pyarrow.csv.read_csv(
        pa.BufferReader(data),
        pyarrow.csv.ReadOptions(column_names=list(map(str, range(grid.width))), block_size=1 << 22),
        pyarrow.csv.ParseOptions(
            delimiter=grid.separator, newlines_in_values=grid.has_quotes, ignore_empty_lines=False
        ),
        conversion,
    )
    if grid.has_quotes and (swallowed := count_lines(data) - len(table)) > 0:
        notes.warn(
            f"Read {counted(swallowed, 'line')} as part of a quoted cell. "
            "If no cell has several lines, a quote is left open."
        )
    return table.columns


def null_rows(columns: list[pa.ChunkedArray]) -> NDArray[np.bool_] | None:
    """Which rows are null in every column, unless plainly none is."""
    if not all(column.null_count for column in columns):
        return None
    return np.logical_and.reduce([arrow.to_mask(pc.is_null(column)) for column in columns])


def _comments(grid: Grid) -> re.Pattern[bytes]:
    """Lines that start with #, unless that begins an error such as #N/A, or a label such as #7."""
    exceptions = r"N/?[AVD]\b|[A-Z/0]+[!?]"
    if 0 not in grid.value_columns:
        separator = re.escape(grid.separator)
        exceptions += rf"|(?:[^{separator}\n]*{separator}){{{grid.width - 1}}}"
    return re.compile(rf"\n#(?!{exceptions})[^\n]*".encode())


def _evened(data: bytes, grid: Grid, notes: Notes) -> bytes:
    """The same rows, each padded or trimmed to the table's width."""
    separator, width, value_columns, first_row, _ = grid
    evened = io.StringIO()
    writer = csv.writer(evened, delimiter=separator, lineterminator="\n")
    reader = csv.reader(
        io.TextIOWrapper(io.BytesIO(data), "utf-8"), delimiter=separator, skipinitialspace=True
    )
    short = []
    try:
        for row in reader:
            line = first_row + reader.line_num - 1
            if any(cell.strip() for cell in row[width:]):
                raise InputError(
                    f"Row {line:,}, {quoted(separator.join(row))}, has {len(row)} cells where the "
                    f"table has {width}. Mend the row, or give --separator or --skip-rows."
                )
            if len(row) <= max(value_columns, default=0) and any(cell.strip() for cell in row):
                short.append(line)
            writer.writerow(row[:width] + [""] * (width - len(row)) if any(row) else [])
    except csv.Error:
        raise InputError(
            f"A quote is left open, or a cell is far too long, before row "
            f"{first_row + reader.line_num:,}."
        ) from None
    if short:
        notes.warn(
            f"Found {counted(len(short), 'row')} with too few cells, first at row {short[0]:,}. "
            "Their last columns count as missing."
        )
    return evened.getvalue().encode()
