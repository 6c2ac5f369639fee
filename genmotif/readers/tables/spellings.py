"""Values that are spelled as text: booleans, numbers with a unit, and rarer forms of a time."""

import re
from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pyarrow.compute as pc

from genmotif.readers.common import arrow
from genmotif.readers.common.cells import SPACES, Kind, kind_of
from genmotif.readers.common.notes import Notes, quoted
from genmotif.readers.common.numbers import present_cells
from genmotif.readers.common.options import ReadOptions
from genmotif.readers.common.table import Column, Table
from genmotif.readers.times.clocks import is_named_time


class Spelling(NamedTuple):
    """Patterns that both Python and Arrow can run, each with what replaces it."""

    rules: tuple[tuple[str, str], ...]
    unit: str = ""

    def rewrite(self, cell: str) -> str:
        """A cell in the plain spelling."""
        for pattern, replacement in self.rules:
            cell = re.sub(pattern, replacement, cell)
        return cell


def _two_states(yes: str, no: str) -> Spelling:
    return Spelling(((f"(?i)^(?:{yes})$", "1"), (f"(?i)^(?:{no})$", "0")))


def _time(pattern: str, replacement: str) -> Spelling:
    return Spelling(((f"^{pattern}$", replacement),))


_BOOLEAN = _two_states("true|wahr|vrai", "false|falsch|faux")
_STATES = _two_states("on|yes|open|high", "off|no|closed|low")
_DATE = r"(\d{8}|\d{4}[-/]\d\d[-/]\d\d)[-:T_ ]"
_ZONE = r"(Z|[-+]\d\d:?\d\d|)"
_PACKED_TIMES = (
    _time(rf"{_DATE}(\d\d)(\d\d)(\d\d)([.,]\d+|){_ZONE}", r"\1 \2:\3:\4\5\6"),
    _time(rf"{_DATE}(\d\d)h?(\d\d){_ZONE}", r"\1 \2:\3\4"),
)
_OTHER_TIMES = (
    _time(rf"{_DATE}(\d\d)h?{_ZONE}", r"\1 \2:00\3"),
    _time(r"(\d{6})[-T_ ](\d\d)(\d\d)(\d\d)", r"20\1 \2:\3:\4"),
    _time(r"(\d{4})\D(\d\d)\D(\d\d)\D(\d\d)\D(\d\d)\D(\d\d)([.,]\d+|)", r"\1-\2-\3 \4:\5:\6\7"),
    _time(r"(\d{4})\D(\d\d)\D(\d\d)\D(\d\d)\D(\d\d)", r"\1-\2-\3 \4:\5"),
    _time(r"([^:]{6,}?) ?[-:] ?(\d\d?:\d\d.*)", r"\1 \2"),
    _time(r"(.*\d) ?\[[A-Za-z_/]+\]", r"\1"),
    # A period counts from its start.
    _time(r"(.*?\d:\d\d[^/]*?) ?(?:to|bis|tot|-|–|/) ?\d.*:\d\d.*", r"\1"),
)
_NUMBER = r"[-+−]?[\d.,]*\d(?:[eE][-+]?\d+)?"
_WITH_UNIT = re.compile(rf"{_NUMBER}[{SPACES}]?([^\W\d_][^\s\d]{{0,9}}[23]?|[°%][^\s\d]{{1,8}})")
_PREFIXES = {"": 0, "n": -9, "u": -6, "µ": -6, "μ": -6, "m": -3, "k": 3, "K": 3, "M": 6, "G": 9}


def spelling_of(cells: Collection[str], codes: Collection[str]) -> Spelling | None:
    """The spelling by which nearly all of some cells are values, if they need one."""
    kinds = {cell: kind_of(cell, codes) for cell in set(cells)}
    words = [cell for cell in cells if kinds[cell] is Kind.TEXT]
    if not words:
        return None
    for spelling in _spellings(words):
        fits = {Kind.NUMBER, Kind.TIME}
        if sum(kind_of(spelling.rewrite(cell)) in fits for cell in words[:40]) > 0.9 * len(
            words[:40]
        ):
            return spelling
    return None


def _spellings(words: list[str]) -> Iterator[Spelling]:
    if not re.search(r"\d", words[0]):
        yield from (_BOOLEAN, _STATES)
        return
    yield from _PACKED_TIMES + _OTHER_TIMES
    units = Counter(match[1] for match in map(_WITH_UNIT.fullmatch, words) if match)
    if units:
        shortest = min(units, key=len)
        base = shortest[1:] if shortest[0] in _PREFIXES and len(shortest) > 1 else shortest
        pattern = rf"^({_NUMBER})[{SPACES}]?[{''.join(_PREFIXES)}]?{re.escape(base)}$"
        yield Spelling(((pattern, r"\1"),), base)


def respelled(table: Table, options: ReadOptions, notes: Notes) -> Table:
    """The table with such values in the plain spelling of numbers and times."""
    codes = options.missing_codes
    kinds = {column: column.kind(codes) for column in table.columns}
    # Beside measurements, words such as "on" or "high" are more often remarks.
    wants_states = options.columns is not None or not any(
        kind is Kind.NUMBER
        and not (
            is_named_time(column.header)
            or column.is_index
            or (column.is_first and not column.header)
        )
        for column, kind in kinds.items()
    )
    columns = []
    for column, kind in kinds.items():
        spelling = spelling_of(column.sample, codes) if kind is Kind.TEXT else None
        if kind is Kind.TIME and column.is_text:
            fitting = (
                each for each in _PACKED_TIMES if each.rewrite(column.sample[0]) != column.sample[0]
            )
            spelling = next(fitting, None)
        is_wanted = spelling is not _STATES or wants_states
        # What never changes is a setting, such as "50 Hz", unless the user asks for it.
        if spelling and is_wanted and (options.columns is not None or _varies(column, codes)):
            column = _rewritten(column, spelling, notes)
        columns.append(column)
    return table.with_columns(columns)


def _varies(column: Column, codes: list[str]) -> bool:
    return bool(pc.count_distinct(present_cells(column.cells, codes)[0]).as_py() > 1)


def _rewritten(column: Column, spelling: Spelling, notes: Notes) -> Column:
    cells = written = pc.utf8_trim_whitespace(column.cells)
    for pattern, replacement in spelling.rules:
        cells = pc.replace_substring_regex(cells, pattern, replacement)
    if spelling in (_BOOLEAN, _STATES):
        notes.say(f"The two states in {quoted(column.name)} were read as 0 and 1.")
    if not spelling.unit:
        return replace(column, cells=cells)
    distinct, which = arrow.encoded(
        pc.replace_substring_regex(written, rf"^{_NUMBER}[{SPACES}]?", "")
    )
    units = [*distinct.to_pylist(), ""]
    powers = {prefix + spelling.unit: power for prefix, power in _PREFIXES.items()}
    counts = np.bincount(which[which >= 0], minlength=len(units)) * [
        each in powers for each in units
    ]
    unit = units[counts.argmax()]
    factors = np.array([10.0 ** (powers.get(each, powers[unit]) - powers[unit]) for each in units])
    notes.say(f"The numbers in {quoted(column.name)} were read in {quoted(unit)}.")
    return replace(column, cells=cells, unit=unit, factors=factors[which])
