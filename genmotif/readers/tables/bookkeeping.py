"""Telling the columns of numbers that count, tell the time or identify from those that measure."""

import re
from typing import Any

import numpy as np
from numpy.typing import NDArray

from genmotif.model.durations import SECONDS_IN
from genmotif.readers.common.cells import TIME_WORDS
from genmotif.readers.common.table import Column
from genmotif.readers.tables.keys import names_an_id
from genmotif.readers.times.clocks import CALENDAR, JUDGED, beginning, is_named_time
from genmotif.readers.times.spacing import seconds_in

_ROW_NUMBER = re.compile(r"(?i)#|n|nr|no\.?|id|idx|index|row|record|sample|unnamed: 0")
# Over this many ticks, a clock's jitter evens out and a meter's changing pace does not.
_TICKS = 16
# The unit of each part of a date that goes round, and how many make a round.
_CYCLES = (("s", 60), ("m", 60), ("h", 24), ("D", 7), ("M", 12), ("Y", 10_000))


def counts_rows(column: Column, values: NDArray[np.float64], timed: bool) -> bool:
    """Whether a column numbers the rows, or has the name of a time."""
    header, is_first = column.header, column.is_first
    values, steps = beginning(values)
    is_whole = bool((values % 1 == 0).all())
    if (timed and header.lower() in TIME_WORDS) or (is_whole and header.lower() in CALENDAR):
        return True
    if len(steps) < 2 or not steps.any():
        return False
    if is_named_time(header) and (steps >= 0).mean() > 0.9 and (steps > 0).mean() > 0.5:
        return True
    if (_ROW_NUMBER.fullmatch(header) or (is_first and not header)) and is_whole:
        # Rows may have been dropped, large counts rounded, and several files joined.
        rounded = abs(np.ptp(values) / len(steps) - 1) < 0.1 and (steps >= 0).all()
        return bool(rounded or (steps > 0).all() or (steps == 1).mean() > 0.9)
    if is_whole and len(steps) > 20 and (steps == 1).all():
        return True
    return bool(is_first and np.allclose(steps, abs(steps[0]), rtol=1e-6, atol=0))


def is_id(column: Column, values: NDArray[np.float64]) -> bool:
    """Whether whole numbers have the name of an id and hold steady, or are one serial number."""
    first, steps = beginning(values)
    if not len(first) or (first % 1).any():
        return False
    if names_an_id(column.header):
        return bool(8 * np.count_nonzero(steps) <= len(steps) or (steps >= 0).all())
    return bool(first[0] >= 1e6 and not steps.any() and np.nanmin(values) == np.nanmax(values))


def is_date_part(values: NDArray[np.float64], times: NDArray[Any] | None) -> bool:
    """Whether a column repeats a part of the date, counted from any origin and in any zone."""
    if times is None or times.dtype.kind != "M" or (values[:100] % 1 > 0).any():
        return False
    rows = np.random.default_rng(0).integers(len(values), size=1000)
    rows = rows[np.isfinite(values[rows]) & ~np.isnat(times[rows])]
    values, times = values[rows], times[rows]
    if len(np.unique(values)) < 2:
        return False
    days = times.astype("datetime64[D]")
    parts = [(times.astype(f"datetime64[{unit}]").astype(int), cycle) for unit, cycle in _CYCLES]
    parts += [((days - days.astype(f"datetime64[{unit}]")).astype(int), 10_000) for unit in "MY"]
    return any(
        np.ptp(values) < cycle and not np.ptp((values - part) % cycle) for part, cycle in parts
    )


def is_clock(values: NDArray[np.float64], times: NDArray[Any] | None) -> bool:
    """Whether a column keeps pace with the rows or with the times, as clocks and counters do.

    It may have any unit, jitter and start over. A meter rises too, but its pace has a pattern.
    """
    values = values[:JUDGED]
    known = np.isfinite(values) & (True if times is None else ~np.isnan(times[:JUDGED]))
    values = values[known]
    steps = np.diff(values)
    rises, falls = np.count_nonzero(steps > 0), np.count_nonzero(steps < 0)
    if rises < _TICKS or falls > rises / 2.5:
        return False
    # Where a counter wraps, it falls back to about its least value.
    wraps = (steps < 0) & (values[1:] <= values.min() + 2 * np.median(steps[steps > 0]))
    if falls - np.count_nonzero(wraps) > rises / 10:
        return False
    # A measurement may be a sawtooth too, but not a straight one of whole numbers or of times.
    is_long = _TICKS * wraps.sum() <= rises or (steps == np.median(steps)).sum() > 0.8 * rises
    may_wrap = not wraps.any() or (is_long and not (values % 1).any())
    if may_wrap and _keeps_pace(steps[~wraps], np.ones(np.count_nonzero(~wraps))):
        return True
    if times is None:
        return False
    steps, seconds = steps[~wraps], seconds_in(np.diff(times[:JUDGED][known]))[~wraps]
    in_units = any(
        abs(steps.sum() * unit - seconds.sum()) < seconds.sum() / 100
        for unit in SECONDS_IN.values()
    )
    return (may_wrap or in_units) and _keeps_pace(steps, seconds)


def _keeps_pace(steps: NDArray[np.float64], reference: NDArray[np.float64]) -> bool:
    """Whether steps are in proportion to others, but for a jitter that has no pattern."""
    span = min(_TICKS * len(steps) // int(np.count_nonzero(steps)), len(steps) // 4)
    totals = np.cumsum([steps, reference], axis=1)
    ours, theirs = totals[:, span:] - totals[:, :-span]
    if (theirs > 0).mean() < 0.9:
        return False
    paces = ours[theirs > 0] / theirs[theirs > 0]
    pace = np.median(paces)
    if not np.quantile(np.abs(paces - pace), 0.75) < 0.1 * pace:
        return False
    jitter = steps - pace * reference
    jitter = jitter.clip(*np.quantile(jitter, [0.01, 0.99]))
    jitter -= jitter.mean()
    is_exact = jitter.std() < 1e-3 * steps.mean()
    return bool(is_exact or jitter[1:] @ jitter[:-1] < 0.25 * (jitter @ jitter))
