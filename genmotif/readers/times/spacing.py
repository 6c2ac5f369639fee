"""What the times of a series say about its order and its gaps."""

from typing import Any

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
_DAY = 86_400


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
    steps = _seconds(np.diff(times[read]))
    if (usual := _usual_step(steps)) is None:
        return events
    if np.mean(np.abs(steps - usual) < usual / 4) < 0.8:
        # So many readings are missing that only all rows together show the grid.
        usual = _usual_step(_seconds(np.diff(times))) or usual
    following = np.searchsorted(read, unread)
    for neighbour in (following - 1, following):
        apart = np.abs(times[unread] - times[read[neighbour.clip(0, len(read) - 1)]])
        events[unread[_seconds(apart) < 0.75 * usual]] = True
    return events


def find_breaks(times: NDArray[Any], notes: Notes) -> tuple[int, ...]:
    """The positions at which time jumps ahead or goes back."""
    if _are_even(times):
        return ()
    steps = _seconds(np.diff(times))
    usual = _usual_step(steps)
    if usual is None:
        notes.warn("The times never advance. Choose the time column with --time-column.")
        return ()
    if changes := _clock_changes(times, steps, usual):
        steps[changes] = usual
        notes.say(
            f"The clock moves by an hour {_first_at(times, changes[0])}. That is taken for "
            "daylight saving, not for a gap."
        )
    if (repeats := steps == 0).any():
        notes.warn(
            f"The time is repeated in {counted(int(repeats.sum()), 'row')}, "
            f"{_first_at(times, int(repeats.argmax()))}. Each row is still one sample."
        )
    cuts = _jumps(times, steps, usual, notes) | _reversals(times, steps, notes)
    return tuple((np.flatnonzero(cuts) + 1).tolist())


def format_time(time: Any) -> str:
    """One time of a series, for a message."""
    if isinstance(time, np.datetime64):
        return str(time.astype("datetime64[s]")).replace("T", " ").removesuffix(" 00:00:00")
    return f"{time:.10g} s"


def _are_even(times: NDArray[Any]) -> bool:
    spans = np.diff(times.view(np.int64) if times.dtype.kind == "M" else times)
    return not len(spans) or bool(0 < spans.max() < 1.1 * spans.min())


def _seconds(spans: NDArray[Any]) -> NDArray[np.float64]:
    return spans / np.timedelta64(1, "s") if spans.dtype.kind == "m" else spans


def _usual_step(steps: NDArray[np.float64]) -> float | None:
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
    seconds = _seconds(due - day)
    month = day.astype("datetime64[M]").astype(int) % 12 + 1
    at_night = (seconds < 4 * 3600 + usual) & (seconds % 3600 < usual)
    in_season = np.is_busday(day, weekmask="Sun") & np.isin(month, (3, 4, 9, 10, 11))
    return list(candidates[at_night & in_season].tolist())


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
            f"as if evenly spaced, and only a jump of over {format_duration(longest)} is a gap."
        )
    if jumps.any():
        notes.say(
            f"The time jumps in {counted(int(jumps.sum()), 'place')}, "
            f"{_first_at(times, int(jumps.argmax()))}. No motif crosses a jump, "
            "unless the times are ignored with --time-column none."
        )
    return jumps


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
