"""Setting the channels of a long table side by side."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from genmotif.model.durations import format_duration
from genmotif.model.errors import InputError
from genmotif.readers.common import limits
from genmotif.readers.common.notes import Notes, counted, quoted
from genmotif.readers.times.spacing import seconds_in, usual_step

Group = tuple[NDArray[np.float64], NDArray[Any] | None]


def rows_by_code(codes: NDArray[np.int64], count: int) -> list[NDArray[np.int64]]:
    """The rows that have each code, in their order."""
    ends = np.cumsum(np.bincount(codes, minlength=count))
    return np.split(np.argsort(codes, kind="stable"), ends[:-1])


def side_by_side(groups: Sequence[Group], notes: Notes) -> Group:
    """One table with the columns of all the groups, lined up by their times or else by position."""
    stamps = [times for _, times in groups if times is not None]
    times = stamps[0] if stamps else None
    places = [np.arange(len(values)) for values, _ in groups]
    count = max(map(len, places))
    if not all(np.array_equal(each, stamps[0]) for each in stamps):
        stamps = _in_step(stamps)
        times = np.unique(np.concatenate(stamps))
        places, count = [np.searchsorted(times, each) for each in stamps], len(times)
        if lost := sum(len(each) - len(np.unique(each)) for each in places):
            notes.warn(f"Left out {counted(lost, 'reading')}, as a later one has the same time.")
    width = groups[0][0].shape[1]
    limits.check_size(count, width * len(groups))
    table = np.full((count, width * len(groups)), np.nan, order="F")
    for at, (values, _) in enumerate(groups):
        table[places[at], at * width : (at + 1) * width] = values
    return table, times


def check_lined_up(values: NDArray[np.float64], times: NDArray[Any] | None, key: str) -> None:
    """Refuse channels that were read at times of their own, and have no sample in common."""
    present = ~np.isnan(values[:, ~np.isnan(values).all(axis=0)])
    if times is None or 2 * present.all(axis=1).sum() >= present.sum(axis=0).min(
        initial=len(times)
    ):
        return
    steps = [usual_step(seconds_in(np.diff(times[each]))) for each in present.T]
    step = max(min(filter(None, steps), default=1), float(seconds_in(np.ptp(times))) / 1e6)
    raise InputError(
        f"The values of column {quoted(key)} are seldom read at the same times. Search them one "
        "after another by giving that column to --recordings-by, or choose some with --columns, "
        f"or put them on one grid with --resample {format_duration(step)}"
    )


def _in_step(stamps: list[NDArray[Any]]) -> list[NDArray[Any]]:
    """The times of sensors that are read in turn, moved to those of the one read most often."""
    lead = np.unique(max(stamps, key=len))
    if (step := usual_step(seconds_in(np.diff(lead)))) is None:
        return stamps

    def nearest(times: NDArray[Any]) -> NDArray[Any]:
        return lead[np.searchsorted(lead[:-1] + np.diff(lead) / 2, times)]

    moved = []
    for times in stamps:
        if len(times):
            delay = times[:1] - lead[:1]
            if abs(seconds_in(delay)) > 0.9 * step:
                delay = times[:1] - nearest(times[:1])
            shifted = times - delay * (abs(seconds_in(delay)) < step)
            near = np.abs(seconds_in(nearest(shifted) - shifted)) < step / 3
            times = np.where(near, nearest(shifted), shifted) if near.mean() > 0.8 else times
        moved.append(times)
    return moved
