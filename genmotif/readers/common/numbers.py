"""Turning columns of text into numbers."""

import re
from collections import Counter

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from genmotif.model.errors import InputError
from genmotif.readers.common import arrow
from genmotif.readers.common.cells import MISSING, SPACES, UNIT, decimal_marks, number_pattern
from genmotif.readers.common.notes import Notes, quoted
from genmotif.readers.common.options import ReadOptions
from genmotif.readers.common.table import Column, Numbers

COMMA_NOTE = "Numbers were read with a decimal comma."

_MARK_NAMES = {".": "point", ",": "comma"}


def parse_numbers(
    columns: list[Column], separator: str | None, options: ReadOptions, notes: Notes
) -> Numbers:
    """The numbers in some columns of one table. NaN is missing."""
    marked = {column: _marked_cells(column) for column in columns if column.is_text}
    shown = {column: options.decimal or shown_mark(cells) for column, cells in marked.items()}
    elsewhere = {mark for mark in shown.values() if mark}
    marks = {
        column: mark or _likely_mark(column, marked[column], elsewhere, separator, notes)
        for column, mark in shown.items()
    }
    if "," in marks.values():
        notes.say(COMMA_NOTE)
    return {
        column: _scaled(_parse(column, marks[column], options.missing_codes), column)
        if column.is_text
        else column.cells.astype(float, copy=False)
        for column in columns
    }


def whole_numbers(column: Column) -> NDArray[np.float64] | None:
    """A column's numbers, if they are plainly spelled and the first of them are whole."""
    values = _plain_numbers(column.cells, ".") if column.is_text else column.cells
    if values is None or values.dtype.kind != "f" or (values[:10_000] % 1 > 0).any():
        return None
    return values


def present_cells(text: arrow.Text, codes: list[str]) -> tuple[arrow.Text, NDArray[np.bool_]]:
    """The cells that do not stand for a missing value, trimmed, and which rows they are in."""
    trimmed = pc.utf8_trim(text, f'{SPACES}\t"')
    words = [code.lower() for code in codes if not decimal_marks(code)]
    spellings = arrow.from_strings([*MISSING, *words])
    absent = pc.or_(pc.is_null(trimmed), pc.is_in(pc.utf8_lower(trimmed), value_set=spellings))
    if not pc.any(absent).as_py():
        return trimmed, np.ones(len(text), dtype=bool)
    return trimmed.filter(pc.invert(absent)), ~arrow.to_mask(absent)


def _marked_cells(column: Column) -> list[str]:
    """Some numbers in a column that hold a point or a comma."""
    text, sample = column.cells, column.sample
    if not re.search("[.,]", "".join(sample)):
        holds_mark = pc.or_(pc.match_substring(text, "."), pc.match_substring(text, ","))
        sample = arrow.sample(text.filter(holds_mark))
    return [cell for cell in sample if re.search("[.,]", cell) and decimal_marks(cell)]


def shown_mark(cells: list[str]) -> str | None:
    """The decimal mark that cells such as 1.5 or 1.234,5 show, and those such as 1.234 do not."""
    votes = Counter(marks for marks in map(decimal_marks, cells) if len(marks) == 1)
    return votes.most_common(1)[0][0] if votes else None


def _likely_mark(
    column: Column, marked: list[str], elsewhere: set[str], separator: str | None, notes: Notes
) -> str:
    """The decimal mark of a column in which any mark has three digits after it."""
    if not marked:
        return "."
    mark = "," if "," in marked[0] else "."
    if len(elsewhere) == 1 and mark not in elsewhere:
        return min(elsewhere)
    if mark == "." and separator == ",":
        return mark
    doubt = (
        f"The {_MARK_NAMES[mark]} in {quoted(marked[0])}, in column {quoted(column.name)}, "
        "may be a decimal mark or may set thousands apart."
    )
    # If all numbers but a code or two have the mark, a wrong choice only scales the column.
    if len({cell for cell in column.sample if mark not in cell and decimal_marks(cell)}) > 2:
        raise InputError(f"{doubt} Give the file's decimal mark with --decimal . or --decimal ,")
    if elsewhere == {mark}:
        return mark
    likely = "." if separator == "," else mark
    if mark == "," or separator == ";":
        notes.warn(f"{doubt} It was read as with --decimal {likely}")
    return likely


def _scaled(values: NDArray[np.float64], column: Column) -> NDArray[np.float64]:
    return values if column.factors is None else values * column.factors


def _parse(column: Column, mark: str, codes: list[str]) -> NDArray[np.float64]:
    text = column.cells
    if (numbers := _plain_numbers(text, mark)) is not None:
        return numbers
    cells, present = present_cells(text, codes)
    if (numbers := _plain_numbers(cells, mark)) is None:
        cells = pc.replace_substring_regex(cells, UNIT, "")
        wrong = ~arrow.to_mask(pc.match_substring_regex(cells, number_pattern(mark)))
        if wrong.any():
            raise _not_a_number(column, int(np.flatnonzero(present)[wrong.argmax()]), mark)
        numbers = arrow.to_numpy(_respelled(cells, mark).cast(pa.float64()), np.float64)
    values = np.full(len(text), np.nan)
    values[present] = numbers
    return values


def _plain_numbers(text: arrow.Text, mark: str) -> NDArray[np.float64] | None:
    """The numbers, if all are spelled as a program spells them, which is quick to read."""
    if mark == ",":
        if pc.any(pc.match_substring(text, ".")).as_py():
            return None
        text = pc.replace_substring(text, ",", ".")
    try:
        # A cast that fails is slow, so a short one goes first.
        text[:1000].cast(pa.float64())
        return arrow.to_numpy(text.cast(pa.float64()), np.float64, null=np.nan)
    except pa.ArrowInvalid:
        return None


def _respelled(cells: arrow.Text, mark: str) -> arrow.Text:
    """Valid numbers, without grouping and with a plain point, sign and exponent."""
    for pattern, replacement in (
        (rf"[^-+−–0-9eEdD(){mark}]", ""),
        ("[−–]", "-"),
        (r"^\((.*)\)$|^(.*)-$", r"-\1\2"),
        ("[dD]", "e"),
        (",", "."),
    ):
        cells = pc.replace_substring_regex(cells, pattern, replacement)
    return cells


def _not_a_number(column: Column, row: int, mark: str) -> InputError:
    if decimal_marks(column.cells[row].as_py()):
        return InputError(
            f"{column.describe(row)} is not a number with a decimal {_MARK_NAMES[mark]}, as the "
            "column is read. Mend it, or give the right mark with --decimal."
        )
    return InputError(
        f"{column.describe(row)} is not a number. If it stands for a missing value, give it with "
        "--missing. To leave the column out, give the others with --columns."
    )
