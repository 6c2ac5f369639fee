"""What a typical row of a table is like, by which its other rows are told from its samples."""

import re
from collections import Counter
from dataclasses import dataclass

from genmotif.model.errors import InputError
from genmotif.readers.common.cells import VALUES, Kind, kind_of
from genmotif.readers.common.options import ReadOptions
from genmotif.readers.tables.spellings import Spelling, spelling_of

Row = list[str]

ROWS_JUDGED = 40


@dataclass(frozen=True)
class Body:
    """The width of a table, and where it has values. Some of those may have `spellings`."""

    width: int
    value_columns: list[int]
    number_columns: list[int]
    spellings: dict[int, Spelling]
    options: ReadOptions

    @classmethod
    def of(cls, rows: list[Row], options: ReadOptions) -> "Body":
        """Judge from the later of the first rows, which lie below any title."""
        filled = [row for row in rows if any(row)]
        if not filled:
            raise InputError("It is empty.")
        later = filled[len(filled) // 2 :][-ROWS_JUDGED:]
        width = Counter(map(len, later)).most_common(1)[0][0]
        columns = list(zip(*(row for row in later if len(row) == width), strict=True))
        codes = options.given_codes
        counts = [Counter(kind_of(cell, codes) for cell in column) for column in columns]
        values = [
            position
            for position, count in enumerate(counts)
            if count[Kind.NUMBER] + count[Kind.TIME] >= max(count[Kind.TEXT], 1)
            or count[Kind.MISSING] > count[Kind.TEXT]
        ]
        numbers = [at for at in values if counts[at][Kind.NUMBER] > counts[at][Kind.TIME]]
        spellings = {
            at: spelling
            for at, column in enumerate(columns)
            if not (values or options.legacy)
            if (spelling := spelling_of(column, options.missing_codes))
        }
        return cls(width, values or list(spellings), numbers, spellings, options)

    def kinds(self, row: Row) -> list[Kind]:
        """What a row holds where the table has values."""
        codes = self.options.missing_codes
        return [
            kind_of(self.spellings[at].rewrite(row[at]) if self.spellings else row[at], codes)
            for at in self.value_columns
            if at < len(row)
        ]

    def is_words(self, row: Row) -> bool:
        """Whether a row is a title, a header or a footer rather than a sample."""
        kinds: list[Kind] = [kind for kind in self.kinds(row) if kind is not Kind.EMPTY]
        if not kinds:
            return any(row)
        if not self.options.legacy and self._is_unlike(row, kinds):
            return True
        if Kind.NUMBER in kinds and re.search(r"\d", row[self.value_columns[0]]):
            # At worst a sample with a spoiled cell, which is better refused than dropped.
            return False
        return kinds[0] is Kind.TEXT or 2 * kinds.count(Kind.TEXT) > len(kinds)

    def is_sample(self, row: Row) -> bool:
        """Whether a row is beyond doubt one of the table's."""
        filled = sum(kind in VALUES for kind in self.kinds(row))
        return 2 * filled > len(self.value_columns) and not self.is_words(row)

    def _is_unlike(self, row: Row, kinds: list[Kind]) -> bool:
        """Whether a row has words and lacks cells or readings, or has times in place of numbers."""
        if Kind.TEXT in kinds:
            return len(row) <= self.value_columns[-1] or not {Kind.NUMBER, Kind.TIME} & set(kinds)
        cells = [row[at] for at in self.number_columns if at < len(row)]
        return 2 * sum(kind_of(cell) is Kind.TIME for cell in cells) > max(len(cells), 2)
