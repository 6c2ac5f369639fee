"""Putting readings on an even grid of times."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from genmotif.model.durations import Duration, format_duration, parse_duration
from genmotif.model.errors import InputError
from genmotif.readers.common import limits
from genmotif.readers.common.notes import Notes
from genmotif.readers.times.spacing import seconds_in, usual_step

# A log of changes falls silent often. A silence that dwarfs all but so few is a fault.
_MOST_OUTAGES = 5
_OUTAGE = 10


class Readings(NamedTuple):
    """The values of one channel, each of which holds from its time on. NaN is a sensor offline."""

    times: NDArray[Any]
    values: NDArray[np.float64]


def readings_in(values: NDArray[np.float64], times: NDArray[Any] | None) -> list[Readings]:
    """The readings of each channel. An empty cell beside other readings is just no reading."""
    if times is None:
        raise InputError("--resample needs times. Name their column with --time-column.")
    offline = np.isnan(values).all(axis=1)
    kept = (offline | ~np.isnan(channel) for channel in values.T)
    return [Readings(times[at], each[at]) for each, at in zip(values.T, kept, strict=True)]


def resampled(
    channels: Sequence[Readings], duration: Duration, notes: Notes
) -> tuple[NDArray[np.float64], NDArray[Any]]:
    """The mean of each channel over each step of an even grid, and the time at which it begins."""
    step = parse_duration(duration)
    read = [each.times for each in channels if len(each.times)]
    if not read:
        raise InputError("The series is empty.")
    first, last = min(each.min() for each in read), max(each.max() for each in read)
    tick: Any = step
    if first.dtype.kind == "M":
        tick = np.timedelta64(round(min(max(step * 1e6, 1), 1e17)), "us")
        origin = first - (first - np.datetime64("1970-01-01")) % tick
    else:
        origin = np.floor(_snapped(first / step)) * step
    count = np.floor(_snapped((last - origin) / tick)) + 1
    if not count <= min(limits.MAX_SAMPLES, limits.MAX_VALUES / len(channels)):
        raise InputError(
            f"A step of {format_duration(step)} makes {count:,.0f} samples, which is over the "
            "limits. Give --resample a longer one."
        )
    if last - first < tick:
        span = format_duration(float(seconds_in(last - first)))
        raise InputError(f"The readings span only {span}. Give --resample a shorter step.")
    notes.say(
        f"Resampled to one sample every {format_duration(step)}: each is the mean over its step, "
        "with a reading held until the next."
    )
    means = [
        _means(_snapped((times - origin) / tick), values, int(count), notes)
        for times, values in channels
    ]
    return np.stack(means).T, origin + np.arange(int(count)) * tick


def _snapped(places: Any) -> Any:
    """Places on the grid, with those that miss a step only by rounding put on it."""
    return np.where(np.abs(places - np.rint(places)) < 1e-6, np.rint(places), places)


def _means(
    places: NDArray[np.float64], values: NDArray[np.float64], count: int, notes: Notes
) -> NDArray[np.float64]:
    """The mean of the held values from each whole place to the next."""
    places, which = np.unique(places, return_inverse=True)
    values = _weighted_means(which, values, np.ones(len(values)), len(places))
    places, values = _with_outages(places, values, notes)
    edges = np.union1d(places, np.arange(count + 1))
    held = np.append(np.nan, values)[np.searchsorted(places, edges[:-1], side="right")]
    return _weighted_means(edges[:-1].astype(np.int64), held, np.diff(edges), count)


def _weighted_means(
    groups: NDArray[np.int64], values: NDArray[np.float64], weights: NDArray[np.float64], count: int
) -> NDArray[np.float64]:
    known = ~np.isnan(values)
    groups, values, weights = groups[known], values[known], weights[known]
    # Measured from one of a group's own values, a flat stretch stays exactly flat.
    base = np.full(count, np.nan)
    base[groups] = values
    totals = np.bincount(groups, weights, count)
    sums = np.bincount(groups, weights * (values - base[groups]), count)
    return base + sums / np.where(totals > 0, totals, 1)


def _with_outages(
    places: NDArray[np.float64], values: NDArray[np.float64], notes: Notes
) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """The readings, with a missing one soon after the start of each outage."""
    steps = np.diff(places)
    if len(steps) <= _OUTAGE * _MOST_OUTAGES:
        return places, values
    ordinary = np.partition(steps, -_MOST_OUTAGES - 1)[-_MOST_OUTAGES - 1]
    outages = np.flatnonzero(steps > max(_OUTAGE * ordinary, 2))
    if len(outages):
        notes.say("No reading is held through a silence far longer than the others. It is a gap.")
    ends = places[outages] + (usual_step(steps) or 0)
    return np.insert(places, outages + 1, ends), np.insert(values, outages + 1, np.nan)
