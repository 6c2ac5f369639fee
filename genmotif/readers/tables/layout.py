"""Finding the table among the rows of a text file or a sheet: its title, header and footer."""

import re
from collections import Counter
from dataclasses import dataclass

from genmotif.model.errors import InputError
from genmotif.readers.common.cells import TIME_WORDS, VALUES, Kind, kind_of
from genmotif.readers.common.notes import Notes, counted, quoted
from genmotif.readers.common.options import ReadOptions

HEAD_ROWS = 1000
TAIL_ROWS = 20

Row = list[str]

_ROWS_JUDGED = 40
_TOTAL = re.compile(r"(?i)(grand )?(total|sum|summe|mean|average)s?:?")
_UNIT = re.compile(r"[(\[].*[)\]]|.{0,6}[°%/µ²³].{0,6}|[mkh]?(s|m|g|V|A|W|Pa|Hz)|sec|deg ?[CF]|-")


@dataclass(frozen=True)
class Body:
    """What a typical row of the table is like."""

    width: int
    value_columns: list[int]
    codes: list[str]

    @classmethod
    def of(cls, rows: list[Row], options: ReadOptions) -> "Body":
        """Judge from the later of the first rows, which lie below any title."""
        filled = [row for row in rows if any(row)]
        if not filled:
            raise InputError("It is empty.")
        later = filled[len(filled) // 2 :][-_ROWS_JUDGED:]
        width = Counter(map(len, later)).most_common(1)[0][0]
        codes = options.missing_codes
        columns = zip(*(row for row in later if len(row) == width), strict=True)
        kinds = [Counter(kind_of(cell, codes) for cell in column) for column in columns]
        values = [
            position
            for position, count in enumerate(kinds)
            if count[Kind.NUMBER] + count[Kind.TIME] >= max(count[Kind.TEXT], 1)
            or count[Kind.MISSING] > count[Kind.TEXT]
        ]
        return cls(width, values, codes)

    def kinds(self, row: Row) -> list[Kind]:
        """What a row holds where the table has values."""
        return [kind_of(row[at], self.codes) for at in self.value_columns if at < len(row)]

    def is_words(self, row: Row) -> bool:
        """Whether a row is a title, a header or a footer rather than a sample."""
        kinds = [kind for kind in self.kinds(row) if kind is not Kind.EMPTY]
        if not kinds:
            return any(row)
        if Kind.NUMBER in kinds and re.search(r"\d", row[self.value_columns[0]]):
            # At worst a sample with a spoiled cell, which is better refused than dropped.
            return False
        return kinds[0] is Kind.TEXT or 2 * kinds.count(Kind.TEXT) > len(kinds)

    def is_sample(self, row: Row) -> bool:
        """Whether a row is beyond doubt one of the table's."""
        filled = sum(kind in VALUES for kind in self.kinds(row))
        return 2 * filled > len(self.value_columns) and not self.is_words(row)


def find_header(
    rows: list[Row], body: Body, options: ReadOptions, notes: Notes
) -> tuple[int | None, int]:
    """The position of the row that names the columns, if one does, and of the first sample."""
    top = int(options.skip_rows or 0)
    filled = [index for index in range(top, len(rows)) if any(rows[index])]
    if not filled:
        raise InputError(f"There is nothing below the {top:,} rows that --skip-rows leaves out.")
    start = _first_sample(rows, filled, body)
    above = [index for index in filled if index < start]
    header = None if options.header == "no" else _best_header(rows, above, body)
    if options.header == "yes" and (header is None or options.skip_rows is not None):
        header = filled[0] if options.skip_rows is not None else start
        start = max(start, header + 1)
    elif options.header is None and header is None:
        header = _numeric_header(rows, start, notes)
        start += header is not None
    if header is not None and start == header + 1 and _has_no_units(rows[start : start + 2]):
        above.append(start)
        start += 1
    if header is not None and options.header is None:
        _query_header(rows[header], notes)
    if left_out := [rows[index] for index in above if index != header]:
        _note_rows(left_out, "above", notes)
    return header, start


def count_footer(tail: list[Row], body: Body, notes: Notes) -> int:
    """How many of the last rows are totals or remarks, or empty rows below those."""
    count = 0
    for back, row in enumerate(reversed(tail if body.value_columns else []), 1):
        if body.is_words(row) or any(map(_TOTAL.fullmatch, set(row) - set(tail[0]))):
            count = back
        elif any(row):
            break
    if count:
        _note_rows([row for row in tail[-count:] if any(row)], "below", notes)
    return count


def _note_rows(rows: list[Row], where: str, notes: Notes) -> None:
    first = quoted(" ".join(filter(None, rows[0])))
    notes.say(f"Left out {counted(len(rows), 'row')} {where} the table, starting with {first}.")


def _first_sample(rows: list[Row], filled: list[int], body: Body) -> int:
    sure = next((at for at, index in enumerate(filled) if body.is_sample(rows[index])), None)
    if sure is None:
        return filled[0] + body.is_words(rows[filled[0]])
    # Rows that lack most of their readings may come before the first full one.
    while sure and not body.is_words(rows[filled[sure - 1]]):
        if len(rows[filled[sure - 1]]) == 1 < body.width:
            break
        sure -= 1
    return filled[sure]


def _best_header(rows: list[Row], above: list[int], body: Body) -> int | None:
    """The last row of words that spans the table, unless it only gives units."""
    spanning = [
        index
        for index in above
        if (len(rows[index]) > 1 or body.width == 1)
        and 2 * sum(map(bool, rows[index])) >= len(body.value_columns)
    ]
    names = [index for index in spanning if not _gives_units(rows[index])] or spanning
    names = [index for index in names if _names_times(rows[index], body)] or names
    most = max((min(sum(map(bool, rows[index])), body.width) for index in names), default=0)
    return next((index for index in names[::-1] if sum(map(bool, rows[index])) >= most), None)


def _names_times(row: Row, body: Body) -> bool:
    only_words = len(row) >= body.width and set(body.kinds(row)) == {Kind.TEXT}
    return only_words and any(cell.lower() in TIME_WORDS for cell in row)


def _gives_units(row: Row) -> bool:
    cells = [cell for cell in row if cell]
    return 2 * sum(bool(_UNIT.fullmatch(cell)) for cell in cells) >= len(cells)


def _query_header(row: Row, notes: Notes) -> None:
    if any(re.search(r"(^|[\s<>~])-?\d+[.,]\d+$", cell) for cell in row):
        notes.warn(
            f"The row {quoted(' '.join(row))} was read as the header, though it holds a number. "
            "If it is a sample, mend it. If it is the header, --header yes says so."
        )


def _has_no_units(rows: list[Row]) -> bool:
    """Whether the first of two rows is a row of units that has a dash for every column."""
    return len(rows) == 2 and set(rows[0]) == {"-"} and "-" not in rows[1]


def _numeric_header(rows: list[Row], start: int, notes: Notes) -> int | None:
    """Recognise the header 0,1,2 that pandas gives to unnamed columns, and query others like it."""
    below = [row for row in rows[start + 1 : start + 1 + _ROWS_JUDGED] if any(row)]
    if not below or not any(rows[start]):
        return None
    first = rows[start]
    names = first if first[0] else first[1:]
    counts_on = first[0] == "0" and below[0][0] == "1"
    if len(first) > 1 and names == list(map(str, range(len(names)))) and not counts_on:
        notes.say("The first row counts the columns, so it is their header (else, --header no).")
        return start
    if all(map(str.isdecimal, names)) and all(re.search(r"\d[.,]\d", row[-1]) for row in below):
        notes.warn(
            "The first row alone has only whole numbers, and was read as a sample. "
            "If it names the columns, give --header yes."
        )
    return None
