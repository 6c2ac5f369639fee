"""The formats that can be read a piece at a time: .npy, Parquet, and text on standard input."""

import math
import select
import time
from collections.abc import Iterator
from contextlib import suppress
from itertools import chain
from typing import IO, TYPE_CHECKING, Any, NamedTuple

import numpy as np

from genmotif.model.errors import InputError
from genmotif.model.series import Series
from genmotif.readers.common import limits
from genmotif.readers.common.notes import Notes
from genmotif.readers.common.options import ReadOptions
from genmotif.readers.common.streams import (
    STANDARD_INPUT,
    format_of,
    is_packed,
    opened,
    read_all,
    refusing_damage,
    unpacked,
)
from genmotif.readers.formats.arrays import npy_header, series_from_samples
from genmotif.readers.formats.dispatch import (
    series_from_bytes,
    series_from_file,
)

if TYPE_CHECKING:
    from genmotif.readers.common.table import Table

_PROBE = 4096
# So many rows tell a counter from a measurement, and so many lines hold a table if any do.
_ROWS_JUDGED = 24
_LINES_JUDGED = 1000
_BYTES_A_ROW = 16
# The seconds for which rows are gathered into one piece.
_PATIENCE = 0.02


class Piece(NamedTuple):
    """Some samples, whether they follow on unbroken, and whether they are all that there are."""

    series: Series
    follows: bool = True
    is_whole: bool = False


def pieces_of(path: str, size: int, options: ReadOptions, notes: Notes) -> Iterator[Piece]:
    """The series in a file, in pieces of about `size` samples if its format allows."""
    with opened(path) as file:
        if path == STANDARD_INPUT or not file.seekable():
            yield from _from_pipe(file, size, options, notes)
            return
        read = {"npy": _from_npy, "parquet": _from_parquet}.get(format_of(file.read(_PROBE)))
        file.seek(0)
        pieces = read(file, size, options, notes) if read and not options.resample else iter(())
        if first := next(pieces, None):
            yield from chain([first], pieces)
        else:
            yield Piece(series_from_file(path, options, notes), is_whole=True)


def _from_npy(file: IO[bytes], size: int, options: ReadOptions, notes: Notes) -> Iterator[Piece]:
    """The array is read and not mapped, since the pages of a mapped file count as our memory."""
    with refusing_damage("NumPy file"):
        shape, by_column, dtype = npy_header(file)
    if dtype.kind not in "biuf" or not 1 <= len(shape) <= 2 or shape[0] <= size or 0 in shape:
        return
    rows, width, begin = shape[0], math.prod(shape[1:]), file.tell()
    limits.check_shape(min(rows, size + limits.MAX_CHANNELS), width)

    def values(at: int, count: int) -> Any:
        with refusing_damage("NumPy file"):
            file.seek(begin + at * dtype.itemsize)
            return np.frombuffer(file.read(count * dtype.itemsize), dtype, count)

    for start in range(0, rows, size):
        count = min(size, rows - start)
        if by_column:
            block = np.stack([values(at * rows + start, count) for at in range(width)]).T
        else:
            block = values(start * width, count * width).reshape(count, width)
        yield Piece(series_from_samples(block, options, Notes()))


def _from_parquet(
    file: IO[bytes], size: int, options: ReadOptions, notes: Notes
) -> Iterator[Piece]:
    from genmotif.readers.formats.frames import parquet_tables
    from genmotif.readers.tables.sequels import Sequel

    size = max(size, _ROWS_JUDGED)
    tables = parquet_tables(file, size, _ROWS_JUDGED, notes)
    first = next(tables, None)
    if first and len(first) == size and (sequel := Sequel.of(first, options, notes)):
        yield Piece(*sequel.samples(first, 0, notes))
        for table in tables:
            yield Piece(*sequel.samples(table, _ROWS_JUDGED, notes))


def _from_pipe(file: Any, size: int, options: ReadOptions, notes: Notes) -> Iterator[Piece]:
    from genmotif.readers.formats.text.decoding import decode, has_plain_lines
    from genmotif.readers.formats.text.delimited import cut_table, find_layout
    from genmotif.readers.tables.sequels import Sequel

    pipe, head, sequel = _Pipe(file, size * _BYTES_A_ROW), b"", None
    while not sequel and head.count(b"\n") <= _LINES_JUDGED and (lines := pipe.next_lines()):
        head += lines
        if (
            format_of(head) != "text"
            or is_packed(head)
            or not has_plain_lines(head, options.encoding)
        ):
            break
        # The table may not have begun yet. If it never does, reading the whole says why.
        with suppress(InputError):
            said = Notes()
            text = decode(head, options.encoding, said)
            layout = find_layout(text, options, said)
            if len(table := cut_table(text, layout, options, said)) >= _ROWS_JUDGED:
                sequel = Sequel.of(table, options, said)
                if not sequel:
                    break
    if not sequel:
        content = unpacked(read_all(file, head + pipe.rest))
        yield Piece(series_from_bytes(content, options, notes), is_whole=True)
        return
    notes.add(said)
    yield Piece(*sequel.samples(table, 0, notes))

    def cut(lines: bytes, row: int) -> "Table":
        # An empty line goes first, so that a comment may.
        text = decode(b"\n" + lines, options.encoding, Notes())
        return cut_table(text, layout._replace(begin=0, first_row=row - 1), options, Notes())

    recent, row = head.split(b"\n", layout.first_row - 1)[-1], head.count(b"\n") + 1
    while lines := pipe.next_lines():
        recent = b"\n".join(recent.rsplit(b"\n", _ROWS_JUDGED + 1)[-_ROWS_JUDGED - 1 :])
        first_row = row - recent.count(b"\n")
        repeated = len(cut(recent, first_row)) if b'"' in recent else recent.count(b"\n") + 1
        recent, row = recent + lines, row + lines.count(b"\n")
        yield Piece(*sequel.samples(cut(recent, first_row), repeated, notes))


class _Pipe:
    """Gives the whole lines that have arrived on a stream, about `size` bytes at most."""

    def __init__(self, file: Any, size: int) -> None:
        self._file, self._size = file, size
        self.rest = b""

    def next_lines(self) -> bytes:
        """Wait for a line, or for more than any line holds. At the end, this is empty."""
        arrived = bytearray(self.rest)
        deadline = time.monotonic() + _PATIENCE
        while more := self._file.read1(self._size):
            arrived += more
            end = arrived.rfind(b"\n") + 1 or (
                len(arrived) if len(arrived) > limits.MAX_LINE else 0
            )
            if end and (len(arrived) >= self._size or not self._has_more(deadline)):
                self.rest = bytes(arrived[end:])
                return bytes(arrived[:end])
        self.rest = b""
        return bytes(arrived)

    def _has_more(self, deadline: float) -> bool:
        patience = deadline - time.monotonic()
        with suppress(OSError, ValueError):  # a stream in memory, or a pipe on Windows
            return patience > 0 and bool(select.select([self._file], [], [], patience)[0])
        return False
