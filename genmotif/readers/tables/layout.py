"""Finding the table among the rows of a text file or a sheet: its title, header and footer."""

import re
from dataclasses import replace
from itertools import accumulate

import numpy as np

from genmotif.model.errors import InputError
from genmotif.readers.common import arrow
from genmotif.readers.common.cells import TIME_WORDS, Kind, kind_of
from genmotif.readers.common.notes import Notes, counted, quoted
from genmotif.readers.common.options import ReadOptions
from genmotif.readers.common.table import Column, Table
from genmotif.readers.tables.body import ROWS_JUDGED, Body, Row
from genmotif.readers.times.clocks import is_named_time

HEAD_ROWS = 1000
TAIL_ROWS = 20

_MOST_SETTINGS = 100
_TOTAL = re.compile(r"(?i)(grand )?(total|sum|summe|mean|average)s?:?")
_UNIT = re.compile(r"[(\[].*[)\]]|.{0,6}[°%/µ²³].{0,6}|[mkh]?(s|m|g|V|A|W|Pa|Hz)|sec|deg ?[CF]|-")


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


def stacked_names(names: Row, above: list[Row], body: Body) -> tuple[Row, Row]:
    """The names, told apart by another row of the header if some are alike, and their units."""
    stack = [(row + [""] * len(names))[: len(names)] for row in above[-5:] if len(row) > 1]
    units = next((row for row in stack if row != names and any(row) and _gives_units(row)), [])
    if body.options.legacy or not any(names):
        return names, []
    place = stack.index(names) if names in stack else len(stack)
    if stack and is_named_time(stack[-1][0]) and not is_named_time(names[0]):
        names = [stack[-1][0], *names[1:]]
    options = [names]
    for at in sorted(set(range(len(stack))) - {place}, key=lambda at: abs(at - place)):
        upper, lower = (stack[at], names) if at < place else (names, stack[at])
        # A cell that spans several columns is saved in the first of them.
        spread: Row = list(accumulate(upper, _this_or_left))
        options.append([" ".join(pair).strip() for pair in zip(spread, lower, strict=True)])
    valued = [at for at in body.value_columns if at < len(names)]
    distinct = (each for each in options if len({each[at] for at in valued}) == len(valued))
    return next(distinct, names), units


def _this_or_left(left: str, cell: str) -> str:
    return cell or left


def without_side_settings(table: Table, notes: Notes) -> Table:
    """The table, with any list of names and values that stands beside its first rows emptied."""
    columns, most = list(table.columns), min(_MOST_SETTINGS, len(table) // 4)
    settings: list[Column] = []
    for at, column in enumerate(table.columns):
        labels = column.cells[:most].to_pylist() if column.is_text else []
        begins = len({cell for cell in labels if cell and kind_of(cell) is Kind.TEXT}) > 2
        follows = at > 0 and table.columns[at - 1] in settings
        if (begins or follows) and _ends_by(column, most):
            settings.append(column)
            columns[at] = replace(column, cells=arrow.nulls(len(table)))
    # A lone column of text is remarks.
    if len(settings) < 2:
        return table
    notes.say("Left out the settings that stand beside the first rows.")
    return table.with_columns(columns)


def _ends_by(column: Column, row: int) -> bool:
    if column.is_text:
        return not any(arrow.sample(column.cells[row:]))
    return bool(np.isnan(column.cells[row:]).all())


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
    """The last row of words with the most names across the table, unless it only gives units."""
    spanning = [
        index
        for index in above
        if (len(rows[index]) > 1 or body.width == 1)
        and 2 * sum(map(bool, rows[index])) >= len(body.value_columns)
    ]
    names = [index for index in spanning if not _gives_units(rows[index])] or spanning
    if not body.options.legacy:
        names = [at for at in names if not _gives_settings(rows[at], at == names[-1], body)]
    names = [index for index in names if _names_times(rows[index], body)] or names
    counts = {index: min(_count_names(rows[index], body), body.width) for index in names}
    return max(names[::-1], key=counts.__getitem__, default=None)


def _count_names(row: Row, body: Body) -> int:
    if body.options.legacy:
        return sum(map(bool, row))
    return len({cell for cell in row if cell and not re.match(r"#\w", cell)})


def _gives_settings(row: Row, is_last: bool, body: Body) -> bool:
    """Whether a row has values among its words, and does not lie on the table as a header does."""
    filled = [at for at, cell in enumerate(row) if cell]
    values = [row[at] for at in filled if kind_of(row[at]) in (Kind.NUMBER, Kind.TIME)]
    if not values or filled[-1] + 1 < max(body.value_columns, default=0):
        return bool(values)
    is_wider = filled[-1] >= body.width
    if is_last:
        # Spaces may have cut a name such as "Probe 1" in two.
        return is_wider and sum(not each.isdecimal() for each in values) > 1
    return is_wider or 4 * len(values) >= len(filled)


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
    below = [row for row in rows[start + 1 : start + 1 + ROWS_JUDGED] if any(row)]
    if not below or not any(rows[start]):
        return None
    first = rows[start]
    names = first if first[0] else first[1:]
    counts_on = first[0] == "0" and below[0][0] == "1"
    origin = int(not first[0] and names[:1] == ["1"] and kind_of(below[0][0]) is Kind.TIME)
    numbering = [str(origin + at) for at in range(len(names))]
    if len(first) > 1 + origin and names == numbering and not counts_on:
        notes.say("The first row counts the columns, so it is their header (else, --header no).")
        return start
    if all(map(str.isdecimal, names)) and all(re.search(r"\d[.,]\d", row[-1]) for row in below):
        notes.warn(
            "The first row alone has only whole numbers, and was read as a sample. "
            "If it names the columns, give --header yes."
        )
    return None
