"""Which day a date stands for, when it may be written day, month or year first."""

import re
from datetime import date

import numpy as np
from numpy.typing import NDArray

from genmotif.model.errors import InputError
from genmotif.readers.common.cells import MONTHS
from genmotif.readers.common.notes import Notes, quoted

_ORDERS = {"dmy": "day first", "mdy": "month first", "ymd": "year first"}


class NotATimeError(Exception):
    """A cell that cannot be read as a time. The argument is its position."""


def parse_days(dates: list[str], rows: int, order: str | None, notes: Notes) -> NDArray[np.int64]:
    """Days since 1970, under the order in which all the dates exist and follow most evenly.

    The dates are those of `rows` rows, in their order, but need not be repeated for each.
    """
    readings = _valid_readings(dates, [order] if order else list(_ORDERS))
    # One row a day for a few days is as likely as one a month. Many rows a day are not.
    crowded = rows >= 2 * len(set(dates))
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
    return readings[best]


def _valid_readings(dates: list[str], orders: list[str]) -> dict[str, NDArray[np.int64]]:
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
        raise NotATimeError(furthest)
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
