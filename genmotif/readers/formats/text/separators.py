"""Finding what separates the columns of a text file."""

import csv
import re
from itertools import pairwise

from genmotif.model.errors import InputError
from genmotif.readers.common.cells import VALUES, Kind, kind_of
from genmotif.readers.common.notes import quoted
from genmotif.readers.common.options import ReadOptions

SPACE = " "
# The unit separator of ASCII, which text does not hold: each line is then one cell.
ONE_COLUMN = "\x1f"

_CANDIDATES = "\t;|,"
_NAMED = {"tab": "\t", r"\t": "\t", "space": SPACE}
_LINES_JUDGED = 40
_CHARACTERS_JUDGED = 1000


def split(line: str, separator: str) -> list[str]:
    """The cells of one line."""
    if separator == SPACE:
        line = line.replace("\t", SPACE).strip()
    try:
        cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])
    except csv.Error:
        cells = line.split(separator)
    return [cell.strip() for cell in cells]


def find_separator(lines: list[str], options: ReadOptions) -> str:
    """The separator that makes most sense of the first lines of a file."""
    if options.separator is not None:
        return _NAMED.get(options.separator, options.separator)
    filled = [line for line in lines if line.strip(' \t;|,"')]
    body = [line[:_CHARACTERS_JUDGED] for line in filled[len(filled) // 2 :][-_LINES_JUDGED:]]
    splitting = [
        separator
        for separator in _CANDIDATES
        if 2 * sum(len(split(line, separator)) > 1 for line in body) > len(body)
    ]
    best = max(splitting, key=lambda separator: _score(body, separator), default=SPACE)
    if best in (",", SPACE) and _is_one_column(filled, body, best, options):
        return ONE_COLUMN
    return SPACE if _spaces_fit_better(body, best) else best


def _cells(lines: list[str], separator: str) -> list[str]:
    return [cell for line in lines for cell in split(line, separator)]


def _score(lines: list[str], separator: str) -> int:
    """How many characters end up in cells that are values."""
    return sum(len(cell) for cell in _cells(lines, separator) if kind_of(cell) in VALUES)


def _spaces_fit_better(body: list[str], rival: str) -> bool:
    """Whether the rival is only a decimal comma, or tabs and spaces line the columns up."""
    words = [cell for cell in _cells(body, SPACE) if kind_of(cell) is Kind.TEXT]
    if any(re.search(r"[,;|]", word) for word in words):
        return False
    spared = sum(kind_of(cell) is Kind.TEXT for cell in _cells(body, rival)) - len(words)
    return spared > len(body) / 2 and _score(body, SPACE) > _score(body, rival)


def _is_one_column(lines: list[str], body: list[str], rival: str, options: ReadOptions) -> bool:
    """Whether lines such as 1,5 or 1 024 are one value each, and not two."""
    kinds = [kind_of(line) for line in body]
    if kinds.count(Kind.TEXT) > max(len(body) // 10, len(body) > 2):
        return False
    rows = [split(line, rival) for line in lines if kind_of(line) is Kind.NUMBER]
    if not rows or max(map(len, rows)) == 1:
        return False
    first = next(index for index, line in enumerate(lines) if kind_of(line) is Kind.NUMBER)
    names = len(split(lines[first - 1], rival)) if first else 0
    if options.decimal == rival and max(map(len, rows)) == 2:
        return True
    if (shown := _digits_show_one(rows, names)) is not None:
        return shown
    if rival == SPACE or len(rows[0]) > 2 or any("." in "".join(row) for row in rows):
        return False
    if options.decimal or names == 1:
        return options.decimal is None
    raise InputError(
        f"A line such as {quoted(lines[first])} may be one number or several columns. "
        "Give --decimal , for one number with a decimal comma, or --separator , for columns."
    )


def _digits_show_one(rows: list[list[str]], names: int) -> bool | None:
    """Whether these are the pieces of one number a row, if their digits or the header tell."""
    ends = [row[-1] for row in rows]
    if len(set(map(len, rows))) > 1 or any(row[0] == "-0" for row in rows):
        return True
    if names == len(rows[0]) or not any(ends) or counts_up([row[0] for row in rows]):
        return False
    if any(re.match(r"0\d", end) for end in ends):
        return True
    # Decimals have one width, or else no trailing zeros. Whole numbers keep to neither.
    if len(set(map(len, ends))) > 1 and any(re.search(r"\d0$", end) for end in ends):
        return False
    return None


def counts_up(cells: list[str]) -> bool:
    """Whether these cells number their rows."""
    numbers = [int(cell) for cell in cells if cell.isdecimal() and len(cell) < 20]
    return len(numbers) > 2 and all(after == before + 1 for before, after in pairwise(numbers))
