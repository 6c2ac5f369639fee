"""Reading delimited text into a table."""

import csv
import io
import re
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv
from numpy.typing import NDArray

from genmotif.errors import InputError
from genmotif.readers import arrow, limits
from genmotif.readers.cells import Kind, kind_of
from genmotif.readers.decoding import decode
from genmotif.readers.layout import HEAD_ROWS, TAIL_ROWS, Body, Row, count_footer, find_header
from genmotif.readers.notes import Notes, counted, quoted
from genmotif.readers.options import ReadOptions
from genmotif.readers.separators import SPACE, counts_up, find_separator, split
from genmotif.readers.streams import count_lines
from genmotif.readers.table import Table

_HEAD_BYTES = 1 << 20
# A line that starts with #, other than a spreadsheet's error such as #N/A or #DIV/0!.
_COMMENT = re.compile(rb"\n#(?!N/?[AVD]\b|[A-Z/0]+[!?])[^\n]*")


class _Grid(NamedTuple):
    """How the rows are cut: into `width` cells, of which the first `needed` hold the values."""

    separator: str
    width: int
    needed: int
    first_row: int


def read_text(content: bytes, options: ReadOptions, notes: Notes) -> Table:
    """The table in a CSV, TSV or whitespace-separated file, with every cell as text."""
    content = decode(content, options.encoding, notes)
    if not re.search(rb"[^\s,;]", content):
        raise InputError("It is empty.")
    top = int(options.skip_rows or 0)
    lines = _first_lines(content, top + HEAD_ROWS)
    separator = find_separator(lines[top:], options)
    rows = [_cells(line, separator) for line in lines]
    _check_size(content, rows[top:])

    body = Body.of(rows[top:] or rows, options)
    header, start = find_header(rows, body, options, notes)
    names = [] if header is None else _names(lines[header], rows[start:], body, separator)
    begin = sum(len(line.encode()) + 1 for line in lines[:start])
    tail = _last_lines(content, begin)
    footer = count_footer([_cells(line.decode(), separator) for line in tail], body, notes)
    end = len(content) + 1 - sum(len(line) + 1 for line in tail[len(tail) - footer :])
    if not re.compile(rb"\S").search(content, begin, end):
        raise InputError("It has no rows of numbers.")

    data = _without_remarks(content, begin, end, "" if header is None else lines[header], notes)
    headers = names + [""] * (body.width - len(names))
    grid = _Grid(separator, len(headers), max(body.value_columns, default=0) + 1, start + 1)
    columns = _parse(data, grid, notes)
    blank = _blank_rows(columns)
    return Table(headers, columns, first_row=start + 1, blank=blank, separator=separator)


def _check_size(content: bytes, rows: list[Row]) -> None:
    """Refuse a table that is over the limits before any more of it is parsed."""
    lines = count_lines(content)
    width = max(map(len, rows[len(rows) // 2 :]), default=0)
    if width > limits.MAX_CHANNELS:
        limits.check_shape(lines, width)
    limits.check_size(lines - 1, width)


def _first_lines(content: bytes, count: int) -> list[str]:
    stream = io.BytesIO(content)
    lines: list[str] = []
    while len(lines) < count and (line := stream.readline()):
        lines.append(line.decode().removesuffix("\n"))
        if stream.tell() > _HEAD_BYTES and len(lines) > count - HEAD_ROWS + 2:
            break
    return lines


def _last_lines(content: bytes, begin: int) -> list[bytes]:
    """The last few whole lines, which never include the table's first."""
    return content[max(begin, len(content) - _HEAD_BYTES) :].rsplit(b"\n", TAIL_ROWS)[1:]


def _cells(line: str, separator: str) -> Row:
    if separator == SPACE:
        line = re.sub(r" (?=[AP]M\b)", "", line)
    return split(line, separator)


def _names(line: str, rows: list[Row], body: Body, separator: str) -> list[str]:
    """The header's names, lined up with the columns."""
    line = re.sub(r"^(#+ +|% +|#(?=[^\W\d]))(?![,;\t|])", "", line)
    names = split(line, separator)
    while len(names) > body.width and not names[-1]:
        names.pop()
    if separator == SPACE and len(names) > body.width:
        wide_apart = re.split(r"\s{2,}|\t", line.strip())
        with_units = re.split(r"\s+(?![(\[])", line.strip())
        names = next((cut for cut in (wide_apart, with_units) if len(cut) == body.width), [])
    samples = [row for row in rows[:TAIL_ROWS] if any(row)]
    if not names or len(names) > max(body.value_columns, default=0) or not samples:
        return names
    if len(names) == body.width - 1:
        if separator == SPACE and all(kind_of(cell) is Kind.TIME for cell in samples[0][:2]):
            return [names[0], "", *names[1:]]
        # R writes no name above its row numbers, and a blank one is lost among spaces.
        if separator == SPACE or counts_up([row[0] for row in samples]):
            return ["", *names]
    raise InputError(
        f"The header {quoted(line)} has {counted(len(names), 'name')}, but the rows have "
        f"{body.width} cells. If a number holds the separator, save the file with another. "
        "Otherwise give --separator, or --header no."
    )


def _without_remarks(
    content: bytes, begin: int, end: int, header: str, notes: Notes
) -> bytes | memoryview:
    """The table's lines, with comments and repeats of the header made empty."""
    repeat = b"\n" + header.encode() + b"\n"
    repeats = content.count(repeat, begin, end) if header else 0
    if not repeats and content.find(b"#", begin, end) < 0:
        return memoryview(content)[begin:end]
    data = content[begin:end].replace(repeat, b"\n\n") if repeats else content[begin:end]
    data, comments = _COMMENT.subn(b"\n", data)
    if count := repeats + comments:
        notes.say(f"Took {counted(count, 'comment or repeated header')} for empty rows.")
    return data


def _parse(data: bytes | memoryview, grid: _Grid, notes: Notes) -> list[arrow.Text]:
    if grid.separator == SPACE:
        data = _single_spaced(bytes(data))
    try:
        columns = _parse_even_rows(data, grid.separator, grid.width)
    except pa.ArrowInvalid:
        data = _evened(bytes(data), grid, notes)
        columns = _parse_even_rows(data, grid.separator, grid.width)
    # An unclosed quote swallows the lines after it.
    if (swallowed := count_lines(data) - len(columns[0])) > 0:
        notes.warn(
            f"Read {counted(swallowed, 'line')} as part of a quoted cell. "
            "If no cell has several lines, a quote is left open."
        )
    return columns


def _single_spaced(data: bytes) -> bytes:
    data = data.replace(b"\t", b" ")
    if b" " not in data:
        return data
    while b"  " in data:
        data = data.replace(b"  ", b" ")
    if b"M" in data:
        data = data.replace(b" AM", b"AM").replace(b" PM", b"PM")
    return data.replace(b"\n ", b"\n").replace(b" \n", b"\n").strip(b" ")


def _parse_even_rows(data: bytes | memoryview, separator: str, width: int) -> list[arrow.Text]:
    names = list(map(str, range(width)))
    table = pyarrow.csv.read_csv(
        pa.BufferReader(data),
        pyarrow.csv.ReadOptions(column_names=names, block_size=1 << 23, use_threads=False),
        pyarrow.csv.ParseOptions(
            delimiter=separator, newlines_in_values=True, ignore_empty_lines=False
        ),
        pyarrow.csv.ConvertOptions(
            check_utf8=False,
            column_types=dict.fromkeys(names, pa.string()),
            null_values=[""],
            strings_can_be_null=True,
            # In a lone column, "" is how a missing value differs from an empty line.
            quoted_strings_can_be_null=width > 1,
        ),
    )
    return table.columns


def _evened(data: bytes, grid: _Grid, notes: Notes) -> bytes:
    """The same rows, each padded or trimmed to the table's width."""
    separator, width, needed, first_row = grid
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
            if len(row) < needed and any(cell.strip() for cell in row):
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


def _blank_rows(columns: list[arrow.Text]) -> NDArray[np.bool_] | None:
    if not all(column.null_count for column in columns):
        return None
    return np.logical_and.reduce([arrow.to_mask(pc.is_null(column)) for column in columns])
