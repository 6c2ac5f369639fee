"""What one cell of text looks like: a number, a time, a missing value or words."""

import re
from collections.abc import Collection
from enum import Enum
from functools import lru_cache

_MISSING_WORDS = (
    "|NA|N/A|N.A.|N.A|#N/A|#NA|#N/A N/A|<NA>|NaN|-NaN|+NaN|NaT|Null|(null)|None|Nil|Missing|\\N"
    "|ND|N.D.|N/D|No data|NoData|Undefined|?|.|..|...|-|--|---|----|–|—|*|**|***"
    "|#DIV/0!|#VALUE!|#NUM!|#REF!|#NULL!|#NAME?|#NV|#WERT!|#ZAHL!|#N/D"
    "|1.#QNAN|-1.#QNAN|1.#IND|-1.#IND|1.#INF|-1.#INF|∞|-∞"
    "|Inf|+Inf|-Inf|Infinity|+Infinity|-Infinity"
)
MISSING = frozenset(_MISSING_WORDS.lower().split("|"))

TIME_WORDS = frozenset(
    {"time", "timestamp", "datetime", "date", "epoch", "unix", "unixtime", "elapsed"}
    | {"zeit", "datum", "fecha", "tiempo"}
)

# The patterns for numbers are run by both Python and Arrow (RE2), so keep to what the two share.
SPACES = " \u00a0\u202f\u2009"
_CURRENCY = "[$€£¥₹]"
UNIT = f'^[\'="]+|"$|[{SPACES}]*(?:{_CURRENCY}|%|°[CF]?)[{SPACES}]*'


def number_pattern(decimal: str) -> str:
    """A number with this decimal mark, and perhaps with its thousands set apart."""
    group = f"[{',' if decimal == '.' else '.'}'’_{SPACES}]"
    whole = rf"(?:[0-9]+|[1-9][0-9]{{0,2}}(?:{group}[0-9]{{3}})+)"
    digits = rf"(?:{whole}(?:[{decimal}][0-9]*)?|[{decimal}][0-9]+)(?:[eEdD][-+−]?[0-9]+)?"
    return rf"^(?:[-+−–]?{digits}|\({digits}\)|{digits}-)$"


_MONTH_NAMES = (
    "jan|janv|januar|janvier|january|jän|ene|enero|gen",
    "feb|févr|februar|février|february|febrero|fev",
    "mar|mär|mrz|mrt|mars|märz|march|marzo",
    "apr|avr|avril|april|abr|abril",
    "may|mai|mei|mayo|mag",
    "jun|juin|juni|june|junio|giu",
    "jul|juil|juli|juillet|july|julio|lug",
    "aug|août|august|ago|agosto",
    "sep|sept|september|septembre|septiembre|set",
    "oct|okt|october|oktober|octobre|octubre|ott|out",
    "nov|november|novembre|noviembre",
    "dec|dez|déc|december|dezember|décembre|dic|diciembre",
)
MONTHS = {name: month for month, names in enumerate(_MONTH_NAMES, 1) for name in names.split("|")}

_WEEKDAY = r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+)?"
_MONTH = rf"(?:{'|'.join(MONTHS)})\.?"
_DAY = r"\d{1,4}(?:st|nd|rd|th|\.)?"
_MIDDLE = r"(?:[-/]|\. ?)\d\d?(?:[-/]|\. ?)"
DATE = (
    rf"{_WEEKDAY}(?:\d{{4}}{_MIDDLE}\d\d?\.?|\d\d?{_MIDDLE}(?:\d\d){{1,2}}\.?"
    rf"|\d{{4}}[-/]\d\d?|\d\d?[-/]\d{{4}}|[12]\d{{7}}|\d{{4}}年\d\d?月\d\d?日"
    rf"|(?:{_DAY}[-/ ]?)?{_MONTH}[-/ ]*(?:{_DAY}(?:,? +|[-/,]))?\d{{2,4}})"
)
_CLOCK = r"(?:\d+(?:[:.-]\d\d?){1,2}(?:[.,:]\d+)?|\d\d?(?=\s*[ap]m)|\d{4,6})(?:\s*[ap]\.?m\.?)?"
ZONE = r"(?:\s*(?-i:[A-Z]{1,5}))?(?:\s*[-+]\d\d?:?(?:\d\d)?)?"
_TIME = re.compile(
    rf"{DATE}(?:(?:[\sT_,]+|\sat\s){_CLOCK}{ZONE})?"
    rf"|(?:\d+ days?,? )?(?=\d+:|\d\d?\.\d\d\.){_CLOCK}{ZONE}"
    rf"|{_WEEKDAY}{_MONTH} +\d\d? {_CLOCK}{ZONE} \d{{4}}",
    re.IGNORECASE,
)
_NUMBERS = {decimal: re.compile(number_pattern(decimal)) for decimal in ".,"}
_LONGEST_VALUE = 100


class Kind(Enum):
    """What a cell holds."""

    EMPTY = "empty"
    MISSING = "missing"
    NUMBER = "number"
    TIME = "time"
    TEXT = "text"


VALUES = (Kind.MISSING, Kind.NUMBER, Kind.TIME)


def kind_of(cell: str, codes: Collection[str] = ()) -> Kind:
    """What a cell holds. The user's `codes` stand for a missing value too."""
    cell = cell.strip()
    if not cell:
        return Kind.EMPTY
    if len(cell) > _LONGEST_VALUE:
        return Kind.TEXT
    if decimal_marks(cell):
        return Kind.NUMBER
    if cell.lower() in MISSING or cell in codes or cell.lower() in codes:
        return Kind.MISSING
    return Kind.TIME if _TIME.fullmatch(cell) else Kind.TEXT


def spelled_number(number: float) -> str:
    """A number as a cell. With a fourth decimal, 1.234 cannot be taken for a thousand and more."""
    return re.sub(r"(\.\d{3})$", r"\g<1>0", repr(number).removesuffix(".0"))


@lru_cache(maxsize=4096)
def decimal_marks(cell: str) -> str:
    """The decimal marks with which a cell is a number: one, both or none."""
    bare = re.sub(UNIT, "", cell.strip()[:_LONGEST_VALUE])
    return "".join(decimal for decimal, number in _NUMBERS.items() if number.match(bare))
