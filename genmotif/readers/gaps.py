"""Short gaps in a series: filling them, and saying when they leave little to search."""

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from genmotif.model.durations import Duration, parse_duration
from genmotif.model.errors import InputError
from genmotif.model.series import Series
from genmotif.readers.common import limits
from genmotif.readers.common.notes import Notes, counted, listed
from genmotif.readers.times.spacing import absent_samples, seconds_in, usual_step


def longest_gap(series: Series, bridge: int | Duration) -> int:
    """The samples that `--bridge` stands for."""
    if str(bridge).isdecimal():
        return min(int(str(bridge)), limits.MAX_SAMPLES)
    step = None if series.times is None else usual_step(seconds_in(np.diff(series.times)))
    if step is None:
        raise InputError(
            f"--bridge {bridge} is a duration, but the series has no times. "
            "Give it in samples, or name the column of times with --time-column."
        )
    return int(min(parse_duration(bridge) / step * (1 + 1e-6), limits.MAX_SAMPLES))  # type: ignore[arg-type]


def bridged(series: Series, longest: int, notes: Notes) -> Series:
    """The series with a straight line across each gap of up to `longest` samples.

    Each channel is filled on its own. Where the times skip a few samples, those are put in.
    """
    series = _with_absent_samples(series, longest)
    values = np.array(series.values, order="F")
    filled = np.zeros(values.shape, dtype=bool, order="F")
    for channel, marks in zip(values.T, filled.T, strict=True):
        missing, known = np.flatnonzero(np.isnan(channel)), np.flatnonzero(~np.isnan(channel))
        following = np.searchsorted(known, missing)
        inner = (following > 0) & (following < len(known))
        missing, before, after = (
            missing[inner],
            known[following[inner] - 1],
            known[following[inner]],
        )
        crossed = np.searchsorted(series.breaks, [before, after], side="right")
        short = missing[(after - before - 1 <= longest) & (crossed[0] == crossed[1])]
        if len(short):
            channel[short] = np.interp(short, known, channel[known])
            marks[short] = True
    notes.say(
        f"Filled {counted(int(filled.sum()), 'missing value')}, in gaps of up to "
        f"{counted(longest, 'sample')}, by linear interpolation."
    )
    if series.filled is not None:
        filled |= series.filled
    return replace(series, values=values, filled=filled if filled.any() else None)


def gap_advice(series: Series, length: int) -> str | None:
    """What to do if a sparse channel or short gaps rule out most windows of `length` samples."""
    starts = [recording.start for recording in series.recordings[1:]]
    possible = _windows(np.diff([0, *starts, len(series)]), length)
    sizes = np.diff(series.stretches)[:, 0]
    clear = _windows(sizes, length)
    if 2 * clear >= possible or len(sizes) < 2:
        return None
    cause = f"Gaps rule out {1 - clear / possible:.0%} of the windows of {length:,} samples"
    absences = np.isnan(series.values).mean(axis=0)
    if absences.max() >= 0.5 > absences.min():
        sparse = np.array(series.channels, dtype=object)[absences >= 0.5]
        return (
            f"{cause}, as most values are missing in {listed(sparse)}. "
            "Choose the other channels with --columns."
        )
    gaps = _gap_sizes(series)
    regained = {}
    # A window that is mostly filled in shows nothing.
    for longest in np.unique(gaps[gaps <= max(length // 4, 3)])[:100].tolist():
        stretch = np.append(0, np.cumsum(gaps > longest))
        joined = np.bincount(stretch, sizes + np.append(0, np.where(gaps > longest, 0, gaps)))
        regained[int(longest)] = _windows(joined, length)
    most = max(regained.values(), default=0)
    if most <= 2 * clear:
        return None
    enough = min(longest for longest, count in regained.items() if count >= 0.9 * most)
    return f"{cause}. To interpolate across the short ones, give --bridge {enough}"


def _windows(sizes: NDArray[Any], length: int) -> int:
    return int((sizes - length + 1).clip(0).sum())


def _gap_sizes(series: Series) -> NDArray[np.float64]:
    """The samples that lack between each stretch and the next. Some breaks cannot be bridged."""
    absent = _absent(series).astype(float)
    breaks = np.array(series.breaks, dtype=int) - 1
    absent[breaks[absent[breaks] == 0]] = limits.MAX_SAMPLES
    places = np.arange(len(series)) + np.append(0, np.cumsum(absent))
    return places[series.stretches[1:, 0]] - places[series.stretches[:-1, 1] - 1] - 1


def _absent(series: Series) -> NDArray[np.int64]:
    """How many samples the times skip, within a recording, from each sample to the next."""
    if series.times is None:
        return np.zeros(max(len(series) - 1, 0), dtype=np.int64)
    absent = absent_samples(series.times, series.breaks)
    absent[[recording.start - 1 for recording in series.recordings[1:]]] = 0
    return absent


def _with_absent_samples(series: Series, longest: int) -> Series:
    """The series with missing samples, and no break, where its times skip up to `longest`."""
    absent = _absent(series)
    absent[absent > longest] = 0
    if series.times is None or not absent.any():
        return series
    count = len(series) + int(absent.sum())
    limits.check_size(count, len(series.channels))
    places = np.arange(len(series)) + np.append(0, np.cumsum(absent))
    values = np.full((count, len(series.channels)), np.nan, order="F")
    values[places] = series.values
    filled = np.zeros(values.shape, dtype=bool)
    filled[places] = False if series.filled is None else series.filled
    before = np.repeat(np.arange(len(series)), np.append(absent, 0) + 1)
    steps = np.diff(series.times, append=series.times[-1:]) / (np.append(absent, 0) + 1)
    return replace(
        series,
        values=values,
        times=series.times[before] + steps[before] * (np.arange(count) - places[before]),
        breaks=tuple(int(places[at]) for at in series.breaks if not absent[at - 1]),
        recordings=tuple(
            each._replace(start=int(places[each.start])) for each in series.recordings
        ),
        filled=filled,
    )
