"""Turning a column of text into dates and times."""

import re
from collections.abc import Callable
from datetime import date
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from genmotif.errors import InputError
from genmotif.readers import arrow
from genmotif.readers.cells import DATE, MONTHS, ZONE
from genmotif.readers.notes import Notes, quoted

UTC_NOTE = "The times have a time zone, and are given in UTC."

_ORDERS = {"dmy": "day first", "mdy": "month first", "ymd": "year first"}
_HOUR = 3600.0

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
_HEAD = re.compile(rf"(?:(\d+) days?,? |({DATE})(?:[\sT_,]+|\sat\s))?(\d{{1,9}})", re.IGNORECASE)
_TAIL = re.compile(
    rf"([0-5]?\d)(?::([0-5]?\d|60))?(?:[.,:](\d+))?(?:\s*([ap])\.?m\.?)?({ZONE})", re.IGNORECASE
)


class NotATimeError(Exception):
    """A cell that cannot be read as a time. The argument is its position."""


def parse_times(cells: arrow.Text, order: str | None, dated: bool, notes: Notes) -> NDArray[Any]:
    """Datetimes, or timedeltas if the cells have no date.

    Parameters
    ----------
    cells
        Trimmed text with no missing value.
    order
        The order of day, month and year, if the user gave it.
    dated
        Whether another column gives the dates, so that 10.03.04 is a time of day.
    """
    if (times := _iso_times(cells, notes)) is not None:
        return times
    # A long column has few distinct dates and hours, and few distinct minutes and seconds. Each
    # is parsed once.
    halves = pc.list_flatten(pc.split_pattern(_respelled(cells, dated), ":", max_splits=1))
    halves = halves.combine_chunks()
    heads, head_of = _parse_distinct(halves[0::2], _HEAD.fullmatch)
    tails, tail_of = _parse_distinct(halves[1::2], _TAIL.fullmatch)
    if any(re.search(r"\d", tail[5]) for tail in tails):
        notes.say(UTC_NOTE)
    seconds = _clock_seconds(heads, head_of, tails, tail_of)
    clock = np.round(seconds * 1e6).astype("timedelta64[us]")
    has_date = np.array([bool(head[2]) for head in heads])[head_of]
    if not has_date.any():
        return clock
    if not has_date.all():
        raise NotATimeError(int(has_date.argmin()))
    days = _choose_order([head[2] for head in heads], head_of, order, notes)
    return days.astype("datetime64[D]") + clock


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


def _respelled(cells: arrow.Text, dated: bool) -> arrow.Text:
    sample = arrow.sample(cells)
    is_clock = dated or any(re.search(r"(^|\.)00\.", cell) for cell in sample)
    for pattern, replacement in (*_RESPELLINGS, *([_DOTTED_CLOCK] * is_clock)):
        if any(re.match(pattern, cell) for cell in sample):
            cells = pc.replace_substring_regex(cells, pattern, replacement)
    if pc.all(pc.match_substring(cells, ":")).as_py():
        return cells
    return pc.replace_substring_regex(cells, "^([^:]*)$", r"\1 0:00")


def _parse_distinct(
    cells: pa.Array, parse: Callable[[str], re.Match[str] | None]
) -> tuple[list[Any], NDArray[np.int32]]:
    """The match for each distinct cell, and which of them each cell has."""
    encoded = cells.dictionary_encode()
    which = arrow.to_numpy(pa.chunked_array([encoded.indices]), np.int32)
    matches = [parse(cell) for cell in encoded.dictionary.to_pylist()]
    if None in matches:
        raise NotATimeError(int(np.argmax(which == matches.index(None))))
    return matches, which


def _clock_seconds(
    heads: list[Any], head_of: NDArray[np.int32], tails: list[Any], tail_of: NDArray[np.int32]
) -> NDArray[np.float64]:
    hours = np.array([int(head[3]) + 24.0 * float(head[1] or 0) for head in heads])[head_of]
    if any(tail[4] for tail in tails):
        half_day = np.array([{"a": 0, "p": 12}.get((tail[4] or "").lower(), -1) for tail in tails])
        hours = np.where(half_day[tail_of] < 0, hours, hours % 12 + half_day[tail_of])
    seconds = hours * _HOUR + np.array([_tail_seconds(tail) for tail in tails])[tail_of]
    # 59:58.5 is minutes and seconds, as spreadsheets shorten a time with a fraction.
    return seconds / 60 if any(tail[3] and not tail[2] for tail in tails) else seconds


def _tail_seconds(tail: re.Match[str]) -> float:
    minutes, seconds, fraction, _, zone = tail.groups("")
    total = 60 * int(minutes) + int(seconds or 0) + float(f"0.{fraction}") * (1 if seconds else 60)
    if offset := re.search(r"([-+])(\d\d?):?(\d\d)?$", zone):
        total -= int(f"{offset[1]}1") * (int(offset[2]) * _HOUR + int(offset[3] or 0) * 60)
    return total


def _choose_order(
    dates: list[str], date_of: NDArray[np.int32], order: str | None, notes: Notes
) -> NDArray[np.int64]:
    """The day of each cell, under the order in which all dates exist and follow most evenly."""
    readings = _valid_readings(dates, date_of, [order] if order else list(_ORDERS))
    # One row a day for a few days is as likely as one a month. Many rows a day are not.
    crowded = len(date_of) >= 2 * len(set(dates))
    scores = {
        candidate: (_count_jumps(days), np.ptp(days) if crowded else 0)
        for candidate, days in readings.items()
    }
    best, *rivals = (each for each, score in scores.items() if score == min(scores.values()))
    if rivals:
        doubt = f"A date such as {quoted(dates[0])} may be " + " or ".join(
            f"{_ORDERS[each]} (--date-order {each})" for each in (best, *rivals)
        )
        if any(np.ptp(readings[rival] - readings[best]) for rival in rivals):
            raise InputError(f"{doubt}. Say which.")
        notes.warn(f"{doubt}. It was read {_ORDERS[best]}; the motifs are the same either way.")
    elif len(readings) > 1:
        notes.say(f"Dates were read {_ORDERS[best]}, which spaces them best (see --date-order).")
    return readings[best][date_of]


def _valid_readings(
    dates: list[str], date_of: NDArray[np.int32], orders: list[str]
) -> dict[str, NDArray[np.int64]]:
    """The day of each date, under each order that makes different sense of them all."""
    readings: dict[str, NDArray[np.int64]] = {}
    furthest = 0
    for order in orders:
        parsed = {text: _day_number(text, order) for text in set(dates)}
        days = [parsed[text] for text in dates]
        if None in days:
            furthest = max(furthest, days.index(None))
        elif not any(days == other.tolist() for other in readings.values()):
            readings[order] = np.array(days)
    if not readings:
        raise NotATimeError(int(np.argmax(date_of == furthest)))
    return readings


def _count_jumps(days: NDArray[np.int64]) -> int:
    """How many changes of date are far from the usual one. A long weekend is not."""
    steps = np.diff(days)
    steps = steps[steps != 0]
    if not len(steps):
        return 0
    ratios = steps / np.quantile(steps, 0.5, method="lower")
    return int(((ratios < 0.2) | (ratios > 4)).sum())


def _day_number(text: str, order: str) -> int | None:
    """Days since 1970. The order counts only where the spelling leaves it open."""
    numbers = re.findall(r"\d+", text)
    named = [MONTHS[word] for word in re.findall(r"[^\W\d]+", text.lower()) if word in MONTHS]
    if len(numbers[0]) == 8:
        numbers = [numbers[0][:4], numbers[0][4:6], numbers[0][6:]]
    if len(numbers[0]) == 4:
        order = "ymd"
    elif named and order == "ymd" and len(numbers[-1]) < 4:
        return None
    if named or len(numbers) == 2:
        year = numbers.pop(0 if len(numbers[0]) == 4 else -1)
        month = str(named[0]) if named else numbers.pop()
        day = numbers[0] if numbers else "1"
    else:
        year, month, day = (numbers[order.index(part)] for part in "ymd")
    if len(year) not in (2, 4):
        return None
    century = 0 if len(year) == 4 else 1900 if int(year) >= 69 else 2000
    try:
        return (date(century + int(year), int(month), int(day)) - date(1970, 1, 1)).days
    except ValueError:
        return None
