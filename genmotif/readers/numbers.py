"""Turning columns of text into numbers."""

import re
from collections import Counter

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from genmotif.errors import InputError
from genmotif.readers import arrow
from genmotif.readers.cells import MISSING, SPACES, UNIT, decimal_marks, number_pattern
from genmotif.readers.notes import Notes, quoted
from genmotif.readers.options import ReadOptions
from genmotif.readers.table import Table

_MARK_NAMES = {".": "point", ",": "comma"}


def parse_numbers(
    table: Table, samples: dict[int, list[str]], options: ReadOptions, notes: Notes
) -> dict[int, NDArray[np.float64]]:
    """The numbers in some text columns, given a sample of the cells of each. NaN is missing."""
    marked = {at: _marked_cells(table.columns[at], cells) for at, cells in samples.items()}
    shown = {at: options.decimal or _shown_mark(cells) for at, cells in marked.items()}
    agreed = set(filter(None, shown.values()))
    marks = {}
    for at, cells in marked.items():
        mark = shown[at] or (next(iter(agreed)) if len(agreed) == 1 else None)
        marks[at] = mark or (_likely_mark(table, at, cells, samples[at], notes) if cells else ".")
    if "," in marks.values():
        notes.say("Numbers were read with a decimal comma.")
    return {at: _parse(table, at, mark, options.missing_codes) for at, mark in marks.items()}


def present_cells(text: arrow.Text, codes: list[str]) -> tuple[arrow.Text, NDArray[np.bool_]]:
    """The cells that do not stand for a missing value, trimmed, and which rows they are in."""
    trimmed = pc.utf8_trim(text, f'{SPACES}\t"')
    words = [code.lower() for code in codes if not decimal_marks(code)]
    spellings = arrow.from_strings([*MISSING, *words])
    absent = pc.or_(pc.is_null(trimmed), pc.is_in(pc.utf8_lower(trimmed), value_set=spellings))
    if not pc.any(absent).as_py():
        return trimmed, np.ones(len(text), dtype=bool)
    return trimmed.filter(pc.invert(absent)), ~arrow.to_mask(absent)


def _marked_cells(text: arrow.Text, sample: list[str]) -> list[str]:
    """Some numbers in a column that hold a point or a comma."""
    if not re.search("[.,]", "".join(sample)):
        holds_mark = pc.or_(pc.match_substring(text, "."), pc.match_substring(text, ","))
        sample = arrow.sample(text.filter(holds_mark))
    return [cell for cell in sample if re.search("[.,]", cell) and decimal_marks(cell)]


def _shown_mark(cells: list[str]) -> str | None:
    """The decimal mark that cells such as 1.5 or 1.234,5 show, and those such as 1.234 do not."""
    votes = Counter(marks for marks in map(decimal_marks, cells) if len(marks) == 1)
    return votes.most_common(1)[0][0] if votes else None


def _likely_mark(table: Table, at: int, marked: list[str], sample: list[str], notes: Notes) -> str:
    """The decimal mark of a column in which every mark has three digits after it."""
    mark = "," if "," in marked[0] else "."
    if mark == "." and table.separator == ",":
        return mark
    doubt = (
        f"The {_MARK_NAMES[mark]} in {quoted(marked[0])}, in column {quoted(table.name(at))}, "
        "may be a decimal mark or may set thousands apart."
    )
    # Where every number has the mark, the choice only scales the column. A code or two aside.
    if len({cell for cell in sample if mark not in cell and decimal_marks(cell)}) > 2:
        raise InputError(f"{doubt} Give the file's decimal mark with --decimal . or --decimal ,")
    likely = "." if table.separator == "," else mark
    if mark == "," or table.separator == ";":
        notes.warn(f"{doubt} It was read as with --decimal {likely}")
    return likely


def _parse(table: Table, at: int, mark: str, codes: list[str]) -> NDArray[np.float64]:
    text = table.columns[at]
    if (numbers := _plain_numbers(text, mark)) is not None:
        return numbers
    cells, present = present_cells(text, codes)
    if (numbers := _plain_numbers(cells, mark)) is None:
        cells = pc.replace_substring_regex(cells, UNIT, "")
        wrong = ~arrow.to_mask(pc.match_substring_regex(cells, number_pattern(mark)))
        if wrong.any():
            raise _not_a_number(table, int(np.flatnonzero(present)[wrong.argmax()]), at, mark)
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
        numbers = arrow.to_numpy(text.cast(pa.float64()), np.float64)
    except pa.ArrowInvalid:
        return None
    if text.null_count:
        numbers[arrow.to_mask(pc.is_null(text))] = np.nan
    return numbers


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


def _not_a_number(table: Table, row: int, at: int, mark: str) -> InputError:
    if decimal_marks(table.columns[at][row].as_py()):
        return InputError(
            f"{table.cell(row, at)} is not a number with a decimal {_MARK_NAMES[mark]}, as the "
            "column is read. Mend it, or give the right mark with --decimal."
        )
    return InputError(
        f"{table.cell(row, at)} is not a number. If it stands for a missing value, give it with "
        "--missing. To leave the column out, give the others with --columns."
    )
