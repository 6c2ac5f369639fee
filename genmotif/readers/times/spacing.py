"""What the times of a series say about its order and its gaps."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from genmotif.model.durations import format_duration
from genmotif.readers.common.notes import Notes, counted

_JUMP = 1.5
# When more steps than these are odd, that is how the series is sampled, and cutting it at each
# would leave nothing to search.
_FEW_STEPS = 10
_FEW_SHARE = 0.05
_STEPS_JUDGED = 50_000
_LONGEST_GRID = 10_000_000
_DAY = 86_400
_FAST_TICK = 0.1


class Clock(NamedTuple):
    """What else than a gap may make the times jump."""

    may_be_local: bool = True
    may_be_coarse: bool = True


def is_newest_first(times: NDArray[Any]) -> bool:
    """Whether the times run backwards, but for a few."""
    if not len(times) or times[0] <= times[-1]:
        return False
    return bool((times[1:] < times[:-1]).sum() > 10 * (times[1:] > times[:-1]).sum())


def between_samples(times: NDArray[Any], has_readings: NDArray[np.bool_]) -> NDArray[np.bool_]:
    """The rows without readings that are too near a reading to be a missing sample."""
    events = np.zeros(len(times), dtype=bool)
    if has_readings.all() or _are_even(times):
        return events
    read, unread = np.flatnonzero(has_readings), np.flatnonzero(~has_readings)
    steps = seconds_in(np.diff(times[read]))
    if (usual := usual_step(steps)) is None:
        return events
    if np.mean(np.abs(steps - usual) < usual / 4) < 0.8:
        # So many readings are missing that only all rows together show the grid.
        usual = usual_step(seconds_in(np.diff(times))) or usual
    following = np.searchsorted(read, unread)
    for neighbour in (following - 1, following):
        apart = np.abs(times[unread] - times[read[neighbour.clip(0, len(read) - 1)]])
        events[unread[seconds_in(apart) < 0.75 * usual]] = True
    return events


def find_breaks(
    times: NDArray[Any], clock: Clock, notes: Notes, starts: Sequence[int] = ()
) -> tuple[int, ...]:
    """The positions at which time jumps ahead or goes back, other than the `starts` given."""
    if _are_even(times):
        return ()
    steps = seconds_in(np.diff(times))
    between = np.array(starts, dtype=int) - 1
    steps[between] = 0
    usual = usual_step(steps)
    if usual is None:
        notes.warn("The times never advance. Choose the time column with --time-column.")
        return ()
    steps[between] = usual
    if clock.may_be_local and (changes := _clock_changes(times, steps, usual)):
        steps[changes] = usual
        notes.say(
            f"The clock moves by an hour {_first_at(times, changes[0])}. That is taken for "
            "daylight saving, not for a gap."
        )
    if clock.may_be_coarse:
        steps[_missed_ticks(steps, usual)] = usual
    if (repeats := steps == 0).any():
        notes.warn(
            f"The time is repeated in {counted(int(repeats.sum()), 'row')}, "
            f"{_first_at(times, int(repeats.argmax()))}. Each row is still one sample. "
            "If the rows are from several sensors, name their column with --channels-by."
        )
    cuts = _jumps(times, steps, usual, notes) | _reversals(times, steps, notes)
    return tuple((np.flatnonzero(cuts) + 1).tolist())


def absent_samples(times: NDArray[Any], breaks: Sequence[int]) -> NDArray[np.int64]:
    """How many samples the times skip, from each sample to the next."""
    steps = seconds_in(np.diff(times))
    if (usual := usual_step(steps)) is None:
        return np.zeros(len(steps), dtype=np.int64)
    jumps = steps > _JUMP * usual
    # Jumps that are too many to be breaks are gaps all the same. Others were explained away.
    if _are_few(jumps) or _skips_weekends(times, usual) or not _are_few(steps < usual / _JUMP):
        jumps &= np.isin(np.arange(1, len(times)), breaks)
    return np.where(jumps, np.rint(np.minimum(steps / usual, 2.0**53)) - 1, 0).astype(np.int64)


def format_time(time: Any) -> str:
    """One time of a series, for a message."""
    if isinstance(time, np.datetime64):
        return str(time.astype("datetime64[s]")).replace("T", " ").removesuffix(" 00:00:00")
    return f"{time:.10g} s"


def _are_even(times: NDArray[Any]) -> bool:
    spans = np.diff(times.view(np.int64) if times.dtype.kind == "M" else times)
    return not len(spans) or bool(0 < spans.max() < 1.1 * spans.min())


def seconds_in(spans: NDArray[Any]) -> NDArray[np.float64]:
    """Spans of time, which may be timedeltas, as seconds."""
    return spans / np.timedelta64(1, "s") if spans.dtype.kind == "m" else spans


def usual_step(steps: NDArray[np.float64]) -> float | None:
    """The median of the steps that advance."""
    forward = steps[steps > 0]
    if not len(forward):
        return None
    if len(forward) > _STEPS_JUDGED:
        forward = np.random.default_rng(0).choice(forward, _STEPS_JUDGED)
    return float(np.sort(forward)[(len(forward) - 1) // 2])


def _first_at(times: NDArray[Any], step: int) -> str:
    return f"first after {format_time(times[step])} (sample {step:,})"


def _are_few(odd: NDArray[np.bool_]) -> bool:
    return bool(odd.sum() <= max(_FEW_STEPS, _FEW_SHARE * len(odd)))


def _clock_changes(times: NDArray[Any], steps: NDArray[np.float64], usual: float) -> list[int]:
    """The steps at which a local clock moves by an hour, on a Sunday night in spring or autumn."""
    if times.dtype.kind != "M" or usual > 3 * 3600:
        return []
    odd = np.flatnonzero((steps > usual + 1800) | (steps < usual - 1800))
    candidates = odd[np.abs(np.abs(steps[odd] - usual) - 3600) < min(usual / 2, 1800)]
    due = times[candidates] + np.timedelta64(round(usual * 1e6), "us")
    day = due.astype("datetime64[D]")
    seconds = seconds_in(due - day)
    month = day.astype("datetime64[M]").astype(int) % 12 + 1
    at_night = (seconds < 4 * 3600 + usual) & (seconds % 3600 < usual)
    in_season = np.is_busday(day, weekmask="Sun") & np.isin(month, (3, 4, 9, 10, 11))
    return list(candidates[at_night & in_season].tolist())


def _missed_ticks(steps: NDArray[np.float64], usual: float) -> NDArray[np.int64]:
    """The jumps that come of a coarse clock, and not of lost samples."""
    jumps = np.flatnonzero(steps > _JUMP * usual)
    # A computer's clock ticks some tens of times a second, and a program may sleep through one.
    slept = (steps[jumps] < (_JUMP + 1) * usual) & (usual < _FAST_TICK)
    if _are_few(steps == 0):
        # Samples that come a little slower than the ticks miss one at even intervals.
        apart = np.diff(jumps[slept])
        is_even = len(apart) > _FEW_STEPS and np.quantile(abs(apart - np.median(apart)), 0.8) <= 1
        return jumps[slept & is_even]
    # Several samples share a tick. If none is lost, the clock is soon back on their mean pace.
    pace = np.minimum(steps, (_JUMP + 1) * usual).mean()
    lag = np.cumsum(np.append(0, steps - pace))
    total, reach = np.append(0, np.cumsum(lag)), round(4 * usual / pace) + 1
    begin, end = (jumps + 1 - reach).clip(0), (jumps + 1 + reach).clip(max=len(lag))
    before = (total[jumps + 1] - total[begin]) / (jumps + 1 - begin)
    after = (total[end] - total[jumps + 1]) / (end - jumps - 1)
    return jumps[slept | (after - before < 0.7 * usual)]


def _jumps(
    times: NDArray[Any], steps: NDArray[np.float64], usual: float, notes: Notes
) -> NDArray[np.bool_]:
    jumps = steps > _JUMP * usual
    if _skips_weekends(times, usual):
        jumps = steps > 5.5 * _DAY
        notes.say("The series skips weekends. They and short holidays are not gaps.")
    elif not _are_few(jumps | ((steps > 0) & (steps < usual / _JUMP))):
        longest = 2 * float(np.quantile(steps[steps > 0], 1 - _FEW_SHARE))
        jumps = steps > longest
        notes.warn(
            f"The times are uneven, about {format_duration(usual)} apart. The samples are searched "
            f"as if evenly spaced, and only a jump of over {format_duration(longest)} is a gap. "
            + _resampling_advice(steps, usual)
        )
    elif np.count_nonzero(jumps[1:] & jumps[:-1]) > _FEW_STEPS:
        notes.warn(
            "Some of the series is sampled more slowly, and has a gap after each sample. "
            + _resampling_advice(steps, usual)
        )
    if jumps.any():
        notes.say(
            f"The time jumps in {counted(int(jumps.sum()), 'place')}, "
            f"{_first_at(times, int(jumps.argmax()))}. No motif crosses a jump, "
            "unless the times are ignored with --time-column none."
        )
    return jumps


def _resampling_advice(steps: NDArray[np.float64], usual: float) -> str:
    step = max(usual, steps.clip(0).sum() / _LONGEST_GRID)
    return f"To put the readings on an even grid, give --resample {format_duration(step)}"


def _skips_weekends(times: NDArray[Any], usual: float) -> bool:
    if times.dtype.kind != "M" or abs(usual / _DAY - 1) > 0.1 or len(times) < 10:
        return False
    # Two days of the week, whichever a country rests on, are all but absent.
    weekdays = np.bincount(times.astype("datetime64[D]").astype(int) % 7, minlength=7)
    return bool(np.sort(weekdays)[:2].sum() < 0.02 * len(times))


def _reversals(times: NDArray[Any], steps: NDArray[np.float64], notes: Notes) -> NDArray[np.bool_]:
    back = steps < 0
    if not back.any():
        return back
    cut = _are_few(back)
    notes.warn(
        f"The times are not sorted: they go back in {counted(int(back.sum()), 'place')}, "
        f"{_first_at(times, int(back.argmax()))}. The rows keep their order"
        + (", and no motif crosses such a place." if cut else ", so sort them first.")
    )
    return back & cut
