"""Finding the tables of a file that has several, or has settings that look like samples."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import islice
from typing import NamedTuple, TypeVar

from genmotif.model.errors import InputError
from genmotif.readers.common.notes import Notes, counted, quoted
from genmotif.readers.common.options import ReadOptions
from genmotif.readers.common.streams import Content, count_lines

Read = TypeVar("Read")

_FEWEST_ROWS = 10
_MOST_LISTED = 5
_MOST_HEADINGS = 10_000
_CELL_ENDS = r"[,;\t|]"
# A line that has letters, and in which no cell begins as a number or a time does.
_WORDS = rf"""(?!(?:[^\n]*{_CELL_ENDS})? *["'(]?[-+$]?\.?\d)[^\nA-Za-z]*[A-Za-z][^\n]*(?:\n|\Z)"""
_HEADING = re.compile(rf"(?m)^{_WORDS}(?:[^\n0-9A-Za-z]*\n|{_WORDS})*+".encode())


class Span(NamedTuple):
    """The bytes of one table with its heading, and the last line of that heading."""

    begin: int
    end: int
    header: str


def read_one_table(
    read: Callable[[int | None, ReadOptions, Notes], Read],
    text: Callable[[], Content],
    options: ReadOptions,
    notes: Notes,
) -> Read:
    """Read a text as one table or, failing that, its only long table or the one that is asked for.

    `read` takes the byte of `text` at which to stop. Looking for headings takes as long as reading
    does, so it is done only if the whole is no table.
    """
    if options.table is None:
        attempt = Notes()
        try:
            whole = read(None, options, attempt)
        except InputError as error:
            content = text()
            spans = [] if options.skip_rows is not None else list(_tables(content))
            if len(spans) > 1:
                raise InputError(
                    f"It holds {len(spans)} tables. {_choice(spans, content)}"
                ) from None
            if not spans or spans[0][:2] == (0, len(content)):
                raise
            try:
                return _read_span(read, content, spans[0], options, notes)
            except InputError:
                raise error from None
        notes.add(attempt)
        return whole
    content = text()
    spans = list(_tables(content)) or [Span(0, len(content), "")]
    if int(options.table) >= len(spans):
        raise InputError(f"There is no table {options.table}. {_choice(spans, content)}")
    return _read_span(read, content, spans[int(options.table)], options, notes)


def _read_span(
    read: Callable[[int | None, ReadOptions, Notes], Read],
    content: Content,
    span: Span,
    options: ReadOptions,
    notes: Notes,
) -> Read:
    above, last = _row_at(content, span.begin) - 1, count_lines(memoryview(content)[: span.end])
    if others := count_lines(content) - last + above:
        notes.say(f"Read rows {above + 1:,} to {last:,}, and left out {counted(others, 'other')}.")
    return read(span.end, replace(options, skip_rows=above) if above else options, notes)


def _tables(content: Content) -> Iterator[Span]:
    """The stretches from one heading to the next that have enough rows of values."""
    spans = [Span(0, 0, "")]
    for heading in islice(_HEADING.finditer(content), _MOST_HEADINGS):
        lines = [line.strip() for line in heading[0].decode(errors="replace").splitlines()]
        lines = [line for line in lines if re.search(r"\w", line)]
        before = content[max(heading.start() - 200, 0) : heading.start()]
        if heading.start() and not _begins_a_table(lines, spans[-1].header, before):
            continue
        spans[-1] = spans[-1]._replace(end=heading.start())
        spans.append(Span(heading.start(), 0, lines[-1]))
    spans[-1] = spans[-1]._replace(end=len(content))
    return (span for span in spans if _has_rows(content, span))


def _begins_a_table(lines: list[str], header: str, before: bytes) -> bool:
    """Whether lines of words are more than a comment, a repeat of the header or a spoiled row."""
    if lines == [header] or (len(lines) == 1 and lines[0].startswith("#")):
        return False
    names = [name for name in re.split(rf"{_CELL_ENDS}| {{2,}}", lines[-1]) if name.strip()]
    is_apart = len(lines) > 1 or re.search(rb"\n[ ,;\t|\r]*\n\Z", before)
    return len(set(lines)) == len(lines) and (len(set(names)) > 1 or bool(is_apart))


def _has_rows(content: Content, span: Span) -> bool:
    """Whether enough lines have values, and do not each begin with the name of a setting."""
    lines = content[span.begin : min(span.end, span.begin + (1 << 20))].split(b"\n", 1000)[:1000]
    rows = [line for line in lines if re.search(rb"\d", line) and not _HEADING.match(line)]
    firsts = [re.split(_CELL_ENDS.encode(), row)[0] for row in rows]
    settings = {first for first in firsts if re.match(rb"\W*[A-Za-z]\D*\d?\D*$", first)}
    return len(rows) - len(settings) >= _FEWEST_ROWS


def _row_at(content: Content, byte: int) -> int:
    return count_lines(memoryview(content)[: byte + 1])


def _choice(spans: list[Span], content: Content) -> str:
    places = (
        f"{quoted(_title(content, span))} at row {_row_at(content, span.begin):,}"
        for span in spans[:_MOST_LISTED]
    )
    choices = [f"--table {number} for {place}" for number, place in enumerate(places)]
    return f"Give {', or '.join(choices)}{', and so on' * (len(spans) > _MOST_LISTED)}."


def _title(content: Content, span: Span) -> str:
    line = content[span.begin : span.begin + 200].split(b"\n")[0]
    return line.decode(errors="replace").strip(" ,;\t\r\ufeff")
