"""A time series, as the searches see it."""

import hashlib
import re
from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from genmotif.model.durations import Duration, format_duration, parse_duration
from genmotif.model.errors import InputError


class Recording(NamedTuple):
    """One of the files or arrays that make up a series, and the position of its first sample."""

    name: str
    start: int


@dataclass(frozen=True, eq=False)
class Series:
    """Evenly spaced samples of one or more channels.

    Attributes
    ----------
    values
        Read-only float64 of shape (samples, channels), each channel contiguous. NaN is missing.
    channels
        The name of each channel.
    times
        The time of each sample, as datetime64 or as seconds, if known.
    breaks
        The positions at which a new recording begins or the time jumps. No segment crosses one.
    notes
        What was read, what was left out and what looks suspect, a sentence each.
    warnings
        Those of the notes that say what looks suspect.
    recordings
        The files or arrays that the samples came from, in order. A lone array has none.
    filled
        Which of the values were interpolated across a gap (see `bridge`), if any were.
    spare_clocks
        The columns that were left out as counters, and that may give the times which it lacks.
    """

    values: NDArray[np.float64]
    channels: tuple[str, ...]
    times: NDArray[Any] | None = None
    breaks: tuple[int, ...] = ()
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    recordings: tuple[Recording, ...] = ()
    filled: NDArray[np.bool_] | None = None
    spare_clocks: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        values = np.asfortranarray(self.values, dtype=np.float64).view()
        values.flags.writeable = False
        object.__setattr__(self, "values", values)

    def __len__(self) -> int:
        return len(self.values)

    @cached_property
    def missing(self) -> int:
        """The number of samples at which some channel has no value."""
        return len(self) - int(np.diff(self.stretches).sum())

    @cached_property
    def stretches(self) -> NDArray[np.int64]:
        """The `[start, end)` of each run of samples with no missing value and no break."""
        if len(self) and not np.isnan(self.values.min()):
            edges = np.unique([0, *self.breaks, len(self)])
            return np.column_stack([edges[:-1], edges[1:]])
        present = np.logical_not(np.isnan(self.values).any(axis=1))
        joined = np.zeros(len(self) + 1, dtype=bool)
        joined[1:-1] = present[:-1] & present[1:]
        joined[list(self.breaks)] = False
        starts = np.flatnonzero(present & ~joined[:-1])
        ends = np.flatnonzero(present & ~joined[1:]) + 1
        return np.column_stack([starts, ends])

    def digest(self) -> str:
        """A SHA-256 of all that a search depends on: the values and the breaks."""
        digest = hashlib.sha256(repr((self.values.shape, self.breaks)).encode())
        for channel in self.values.T:
            digest.update(np.where(np.isnan(channel), np.nan, channel).tobytes())
        return digest.hexdigest()

    @cached_property
    def step(self) -> float | None:
        """The mean seconds from one sample to the next, breaks aside, if the times are known."""
        if self.times is None or len(self) <= len(self.breaks) + 1:
            return None
        edges = np.array([0, *self.breaks, len(self)])
        span = (self.times[edges[1:] - 1] - self.times[edges[:-1]]).sum()
        seconds = _seconds(span)
        return seconds / (len(self) - len(self.breaks) - 1) if seconds > 0 else None

    def duration(self, start: int, length: int) -> float | None:
        """The seconds that a segment lasts by its own times, if the times are known."""
        if self.times is None or self.step is None:
            return None
        first, last = self.moments([start, start + length - 1])
        seconds = _seconds(last - first)
        # The last sample lasts as long as the others. A coarse clock may not move at all.
        return length * (seconds / (length - 1) if seconds > 0 else self.step)

    def filled_share(self, start: int, length: int, channels: Sequence[int] | None = None) -> float:
        """The share of a segment's values, in these channels or in all, that were interpolated."""
        if self.filled is None:
            return 0.0
        filled = self.filled[start : start + length]
        return float((filled if channels is None else filled[:, list(channels)]).mean())

    def segment(self, start: int, length: int) -> NDArray[np.float64]:
        """The values in `[start, start + length)`."""
        return self.values[start : start + length]

    def moments(self, positions: Sequence[int]) -> NDArray[Any]:
        """The times of samples, in a series that has times."""
        assert self.times is not None
        return self.times[list(positions)]

    def position_of(self, start: int | str | datetime | np.datetime64 | timedelta) -> int:
        """A position, from a count, a date and time, or a duration since the first sample.

        Where the times are seconds, a duration such as "90s" is one of those times.
        """
        if re.fullmatch(r"-?\d+", str(start)):
            return int(str(start))
        if self.times is None:
            raise InputError(f"The series has no times, so give the start in samples, not {start}.")
        dated = self.times.dtype.kind == "M"
        try:
            moment: Any = parse_duration(start)  # type: ignore[arg-type]
            moment = (
                self.times[0] + np.timedelta64(round(min(moment, 1e12) * 1e6), "us")
                if dated
                else moment
            )
        except InputError:
            moment = _date_time(start) if dated else None
        if moment is None or not self.times.min() <= moment <= self.times.max():
            first, last = self.times_at([0, len(self) - 1])
            raise InputError(f"The start {start} is not a time from {first} to {last}.")
        return int(np.abs(self.times - moment).argmin())

    def times_at(self, positions: Sequence[int]) -> list[Any]:
        """The times of samples: ISO 8601 text, all of one precision, or seconds."""
        times = self.moments(positions)
        if times.dtype.kind != "M":
            return times.tolist()
        whole = (times.astype("datetime64[s]") == times).all()
        return np.datetime_as_string(times, unit="s" if whole else "us").tolist()

    def recording_at(self, position: int) -> Recording | None:
        """The recording that holds the sample at `position`, if the series names any."""
        index = bisect_right(self.recordings, position, key=lambda recording: recording.start)
        return self.recordings[index - 1] if index else None

    def samples_in(self, length: int | Duration) -> int:
        """A length in samples, from a count (288 or "288") or a duration ("23h", a timedelta)."""
        if isinstance(length, timedelta | np.timedelta64):
            return self._samples_lasting(length)
        try:
            count = float(length)
        except (TypeError, ValueError, OverflowError):
            return self._samples_lasting(str(length))
        if not count.is_integer():
            raise InputError(
                f"A length is a whole number of samples or a duration such as 23h, not {length}."
            )
        return int(count)

    def _samples_lasting(self, duration: Duration) -> int:
        seconds = parse_duration(duration)
        if self.step is None:
            raise InputError(
                f"The length {duration} is a duration, but the series has no times. "
                f"Give the length in samples, or {self._how_to_time()}."
            )
        if seconds < self.step:
            raise InputError(
                f"The length {duration} is less than the {format_duration(self.step)} "
                "from one sample to the next. Give a longer one."
            )
        return round(min(seconds / self.step, 2.0**62))

    def _how_to_time(self) -> str:
        if not self.spare_clocks:
            return "name the column of times with --time-column"
        return (
            f"if column {' or '.join(map(repr, self.spare_clocks))} holds the times, "
            "name it with --time-column and its unit with --time-unit"
        )


def _date_time(given: Any) -> np.datetime64 | None:
    try:
        moment = datetime.fromisoformat(str(given))
    except ValueError:
        return None
    return np.datetime64(moment.astimezone(UTC).replace(tzinfo=None) if moment.tzinfo else moment)


def _seconds(span: Any) -> float:
    return float(span / np.timedelta64(1, "s") if isinstance(span, np.timedelta64) else span)
