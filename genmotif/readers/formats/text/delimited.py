"""Reading delimited text into a table."""

import re
from codecs import BOM_UTF8
from typing import NamedTuple

import pyarrow as pa

from genmotif.model.errors import InputError
from genmotif.readers.common import limits
from genmotif.readers.common.cells import Kind, kind_of
from genmotif.readers.common.notes import Notes, counted, quoted
from genmotif.readers.common.options import ReadOptions
from genmotif.readers.common.streams import Content, count_lines
from genmotif.readers.common.table import Table
from genmotif.readers.formats.text.grid import Grid, cut_as_text, null_rows
from genmotif.readers.formats.text.separators import SPACE, counts_up, find_separator, split
from genmotif.readers.formats.text.tidy import cut_as_values
from genmotif.readers.tables.body import Body, Row
from genmotif.readers.tables.layout import (
    HEAD_ROWS,
    TAIL_ROWS,
    count_footer,
    find_header,
    stacked_names,
)

_HEAD_BYTES = 1 << 20


class Layout(NamedTuple):
    """How the table in a text is written, where it begins, and its first rows."""

    names: list[str]
    units: list[str]
    body: Body
    separator: str
    header_line: str
    begin: int
    first_row: int
    rows: list[Row]


def read_text(content: Content, options: ReadOptions, notes: Notes) -> Table:
    """The table in a CSV, TSV or whitespace-separated file that has been decoded."""
    return cut_table(content, find_layout(content, options, notes), options, notes)


def find_layout(content: Content, options: ReadOptions, notes: Notes) -> Layout:
    """What the first lines of a text show of its table."""
    if not re.search(rb"[^\s,;\xef\xbb\xbf]", content):
        raise InputError("It is empty.")
    top = int(options.skip_rows or 0)
    lines, starts = _first_lines(content, top)
    separator = find_separator(lines[top:], options)
    rows = [_cells(line, separator) for line in lines]
    _check_size(content, rows[top:])

    body = Body.of(rows[top:] or rows, options)
    header, start = find_header(rows, body, options, notes)
    header_line = "" if header is None else lines[header]
    names = _names(header_line, rows[start:], body, separator)
    names += [""] * (body.width - len(names))
    names, units = stacked_names(names, rows[top:start], body)
    # In a lone column, "" is a missing value, also at its start.
    while body.width == 1 and start > top and lines[start - 1] == '""' and not options.legacy:
        start -= 1
    return Layout(
        names, units, body, separator, header_line, starts[start], start + 1, rows[start:]
    )


def cut_table(content: Content, layout: Layout, options: ReadOptions, notes: Notes) -> Table:
    """The table in a text whose layout is known."""
    names, units, body, separator, header_line, begin, first_row, rows = layout
    data = _down_to_footer(content, begin, body, separator, notes)
    has_quotes = content.find(b'"', begin) >= 0
    grid = Grid(separator, len(names), body.value_columns, first_row, has_quotes)
    if tidy := cut_as_values(data, grid, rows, options, notes):
        columns, blank = tidy
    else:
        repeat = (
            _single_spaced(header_line.encode()) if separator == SPACE else header_line.encode()
        )
        columns = cut_as_text(bytes(data), grid, repeat, notes)
        blank = null_rows(columns)
    # Arrow would keep what it has freed, which is about the size of the file, from the search.
    pa.default_memory_pool().release_unused()
    return Table(names, columns, first_row=first_row, blank=blank, separator=separator, units=units)


def _check_size(content: Content, rows: list[Row]) -> None:
    """Refuse a table that is over the limits before any more of it is parsed."""
    width = max(map(len, rows[len(rows) // 2 :]), default=0)
    if width > limits.MAX_CHANNELS:
        limits.check_shape(count_lines(content), width)
    if len(content) > limits.MAX_SAMPLES:
        limits.check_size(count_lines(content) - 1, width)


def _first_lines(content: Content, skipped: int) -> tuple[list[str], list[int]]:
    """Enough lines to find the table in, and the byte at which each begins and the last ends."""
    lines: list[str] = []
    starts = [len(BOM_UTF8) if content[:3] == BOM_UTF8 else 0]
    while starts[-1] < len(content) and len(lines) < skipped + HEAD_ROWS:
        end = content.find(b"\n", starts[-1]) + 1 or len(content)
        limits.check_line(end - starts[-1])
        lines.append(content[starts[-1] : end].decode().rstrip("\r\n"))
        starts.append(end)
        if len(lines) > skipped + 2 and end - starts[skipped] > _HEAD_BYTES:
            break
    return lines, starts


def _down_to_footer(
    content: Content, begin: int, body: Body, separator: str, notes: Notes
) -> bytes | memoryview:
    """The table's lines, from the byte at which they begin."""
    tail = content[max(begin, len(content) - _HEAD_BYTES) :].rsplit(b"\n", TAIL_ROWS)[1:]
    footer = count_footer(
        [_cells(line.decode(errors="replace"), separator) for line in tail], body, notes
    )
    end = len(content) + 1 - sum(len(line) + 1 for line in tail[len(tail) - footer :])
    data = memoryview(content)[begin:end]
    if not re.search(rb"\S", data):
        raise InputError("It has no rows of numbers.")
    return _single_spaced(bytes(data)) if separator == SPACE else data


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
        labels = [row[0] for row in samples]
        if counts_up(labels) or (separator == SPACE and kind_of(labels[0]) is not Kind.NUMBER):
            return ["", *names]
    raise InputError(
        f"The header {quoted(line)} has {counted(len(names), 'name')}, but the rows have "
        f"{body.width} cells. If a number holds the separator, save the file with another. "
        "Otherwise give --separator, or --header no."
    )


def _single_spaced(data: bytes) -> bytes:
    data = data.replace(b"\t", b" ").replace(b"\r\n", b"\n")
    if b" " not in data:
        return data
    while b"  " in data:
        data = data.replace(b"  ", b" ")
    if b"M" in data:
        data = data.replace(b" AM", b"AM").replace(b" PM", b"PM")
    return data.replace(b"\n ", b"\n").replace(b" \n", b"\n").strip(b" ")
