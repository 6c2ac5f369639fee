"""Turning a column of text into dates and times."""

import re
from concurrent.futures import ThreadPoolExecutor
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from genmotif.readers.common import arrow
from genmotif.readers.common.cells import DATE, ZONE
from genmotif.readers.common.notes import Notes
from genmotif.readers.times.days import NotATimeError, parse_days

UTC_NOTE = "The times have a time zone, and are given in UTC."

_HOUR = 3600.0
_LONGEST_DATE = 11
_LONGEST_CELL = 1 << 30

# Each brings a rarer spelling to the form "date hour:rest".
_RESPELLINGS = (
    (r"^(\d{8})[T _]?(\d\d)(\d\d)(\d\d)(Z?)$", r"\1 \2:\3:\4\5"),
    (r"^(\d{8})[T _]?(\d\d)(\d\d)$", r"\1 \2:\3"),
    (r"^([^:]{6,}[ T_]\d\d?)[.-](\d\d)[.-](\d\d)([.,]\d+)?$", r"\1:\2:\3\4"),
    (r"^([^:]{6,} \d\d?)\.(\d\d)$", r"\1:\2"),
    (r"^([^:]* \d\d?) ?([AaPp][Mm])$", r"\1:00 \2"),
    (r"^(.*) (\d+:.*) (\d{4})$", r"\1 \3 \2"),
)
_DOTTED_CLOCK = (r"^(\d\d?)\.(\d\d)\.(\d\d)$", r"\1:\2:\3")
_HEAD = re.compile(
    rf"(?:(\d{{1,6}}) days?,? |({DATE})(?:[\sT_,]+|\sat\s))?(\d{{1,9}})", re.IGNORECASE
)
_TAIL = re.compile(
    rf"(?::([0-5]?\d)(?::([0-5]?\d|60))?(?:[.,:](\d+))?(?:\s*([ap])\.?m\.?)?({ZONE}))?",
    re.IGNORECASE,
)


class _Distinct(NamedTuple):
    """The matches for the distinct parts of some cells, and which of them each cell has."""

    matches: list[Any]
    which: NDArray[np.int32]

    def first_cell(self, match: int) -> int:
        return int(np.argmax(self.which == match))


def parse_times(cells: arrow.Text, order: str | None, dated: bool, notes: Notes) -> NDArray[Any]:
    """Datetimes, or timedeltas if the cells have no date.

    Parameters
    ----------
    cells
        Text with no nulls.
    order
        The order of day, month and year, if the user gave it.
    dated
        Whether another column gives the dates, so that 10.03.04 is a time of day.
    """
    if (times := _iso_times(cells, notes)) is not None:
        return times
    heads, tails = _split(cells, dated)
    if any(re.search(r"\d", tail[5] or "") for tail in tails.matches):
        notes.say(UTC_NOTE)
    has_date = [bool(head[2]) for head in heads.matches]
    if not any(has_date):
        return _since(np.zeros(len(has_date)), heads, tails).view("timedelta64[us]")
    if not all(has_date):
        raise NotATimeError(heads.first_cell(has_date.index(False)))
    try:
        days = parse_days([head[2] for head in heads.matches], len(cells), order, notes)
    except NotATimeError as error:
        raise NotATimeError(heads.first_cell(error.args[0])) from None
    return _since(days, heads, tails).view("datetime64[us]")


def _iso_times(cells: arrow.Text, notes: Notes) -> NDArray[Any] | None:
    for zone in (None, "UTC"):
        try:
            cells[:100].cast(pa.timestamp("us", zone))
            times = arrow.to_numpy(cells.cast(pa.timestamp("us", zone)), "datetime64[us]")
        except pa.ArrowInvalid:
            continue
        if zone:
            notes.say(UTC_NOTE)
        return times
    return None


def _split(cells: arrow.Text, dated: bool) -> tuple[_Distinct, _Distinct]:
    """What stands before each cell's first colon (the date and hour), and what stands after it.

    Even a long column has few of either, so each is parsed only once.
    """
    sample = arrow.sample(cells)
    which: Any = slice(None)
    if max(map(len, sample), default=0) <= _LONGEST_DATE:
        cells, which = arrow.encoded(cells)
    cells = _respelled(cells, sample, dated)
    width = len(sample[0].partition(":")[2]) + 1 if sample else 0
    try:
        # What follows the hour nearly always has one width, and slicing is far quicker.
        with ThreadPoolExecutor(1) as pool:
            tails = pool.submit(_parsed_slice, cells, slice(-width, _LONGEST_CELL), _TAIL, which)
            return _parsed_slice(cells, slice(0, -width), _HEAD, which), tails.result()
    except NotATimeError:
        heads = pc.replace_substring_regex(cells, r"^([^:]*)$", r"\1 0")
        return (
            _parsed(pc.replace_substring_regex(heads, "(?s):.*", ""), _HEAD, which),
            _parsed(pc.replace_substring_regex(cells, "^[^:]*", ""), _TAIL, which),
        )


def _parsed_slice(
    cells: arrow.Text, part: slice, pattern: re.Pattern[str], which: Any
) -> _Distinct:
    return _parsed(pc.binary_slice(cells.cast(pa.binary()), part.start, part.stop), pattern, which)


def _respelled(cells: arrow.Text, sample: list[str], dated: bool) -> arrow.Text:
    is_clock = dated or any(re.search(r"(^|\.)00\.", cell) for cell in sample)
    for pattern, replacement in (*_RESPELLINGS, *([_DOTTED_CLOCK] * is_clock)):
        if any(re.match(pattern, cell) for cell in sample):
            cells = pc.replace_substring_regex(cells, pattern, replacement)
    return cells


def _parsed(cells: pa.ChunkedArray, pattern: re.Pattern[str], which: Any) -> _Distinct:
    distinct, indices = arrow.encoded(cells.cast(pa.binary()))
    texts = (cell.decode(errors="replace") for cell in distinct.to_pylist())
    parsed = _Distinct(list(map(pattern.fullmatch, texts)), indices[which])
    if None in parsed.matches:
        raise NotATimeError(parsed.first_cell(parsed.matches.index(None)))
    return parsed


def _since(days: NDArray[Any], heads: _Distinct, tails: _Distinct) -> NDArray[np.int64]:
    """The microseconds at each cell, given the day of each head."""
    hours = np.array([int(head[3]) + 24 * int(head[1] or 0) for head in heads.matches], float)
    if all(tail[4] for tail in tails.matches):
        hours %= 12
    elif any(tail[4] for tail in tails.matches):
        raise NotATimeError(tails.first_cell([not tail[4] for tail in tails.matches].index(True)))
    # 59:58.5 is minutes and seconds, as spreadsheets shorten a time with a fraction.
    unit = 1e6 / 60 if any(tail[3] and not tail[2] for tail in tails.matches) else 1e6
    coarse = days.astype(np.int64) * 86_400_000_000 + np.rint(hours * _HOUR * unit).astype(np.int64)
    fine = np.rint([_tail_seconds(tail) * unit for tail in tails.matches]).astype(np.int64)
    total = coarse.take(heads.which)
    total += fine.take(tails.which)
    return total


def _tail_seconds(tail: re.Match[str]) -> float:
    minutes, seconds, fraction, half, zone = tail.groups("")
    total = (
        60 * int(minutes or 0) + int(seconds or 0) + float(f"0.{fraction}") * (1 if seconds else 60)
    )
    total += 12 * _HOUR * (half.lower() == "p")
    if offset := re.search(r"([-+])(\d\d?):?(\d\d)?$", zone):
        total -= int(f"{offset[1]}1") * (int(offset[2]) * _HOUR + int(offset[3] or 0) * 60)
    return total
