"""Joining several recordings into one series."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import accumulate
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from genmotif.model.errors import InputError
from genmotif.model.series import Recording, Series
from genmotif.readers.common import limits
from genmotif.readers.common.notes import Notes, listed, quoted


class Part(NamedTuple):
    """One recording as it was read."""

    name: str
    series: Series
    notes: Notes


def join(recordings: Iterable[Part], notes: Notes) -> Series:
    """One series, with a break where each recording begins."""
    parts = []
    samples = 0
    for part in recordings:
        parts.append(part)
        samples += len(part.series)
        limits.check_size(samples, len(part.series.channels))
    if not parts:
        raise InputError("There is no recording to read.")
    _merge_notes(parts, notes)
    if len(parts) == 1:
        series = parts[0].series
        return replace(series, recordings=series.recordings or (Recording(parts[0].name, 0),))
    starts = [0, *accumulate(len(part.series) for part in parts[:-1])]
    placed = list(zip(parts, starts, strict=True))
    breaks = [start + at for part, start in placed for at in (0, *part.series.breaks)]
    orders = [(part.series, _channel_order(part, parts[0])) for part in parts]
    filled = None
    if any(series.filled is not None for series, _ in orders):
        filled = np.concatenate([_filled(series)[:, order] for series, order in orders])
    return Series(
        np.concatenate([series.values[:, order].T for series, order in orders], axis=1).T,
        parts[0].series.channels,
        _joined_times(parts, notes),
        tuple(breaks[1:]),
        recordings=tuple(each for part, start in placed for each in _recordings(part, start)),
        filled=filled,
        spare_clocks=parts[0].series.spare_clocks,
    )


def with_channels(series: Series, channels: tuple[str, ...]) -> Series:
    """Take the channels of `series` by name if it has those names, and else as they come."""
    if series.channels != channels and set(channels) <= set(series.channels):
        columns = [series.channels.index(name) for name in channels]
        filled = None if series.filled is None else series.filled[:, columns]
        return replace(series, values=series.values[:, columns], channels=channels, filled=filled)
    if len(series.channels) != len(channels):
        raise InputError(
            f"The motifs have {len(channels)} channel(s) ({', '.join(channels)}), and this series "
            f"has {len(series.channels)}. Give it the same channels."
        )
    return series


def _recordings(part: Part, start: int) -> list[Recording]:
    """A part is one recording, unless it has several of its own."""
    inner = part.series.recordings
    named = [Recording(f"{part.name}: {each.name}", start + each.start) for each in inner]
    return named or [Recording(part.name, start)]


def _filled(series: Series) -> NDArray[np.bool_]:
    return np.zeros(series.values.shape, dtype=bool) if series.filled is None else series.filled


def _merge_notes(parts: list[Part], notes: Notes) -> None:
    """Say once what holds for several recordings, and name them unless it holds for all."""
    sources: dict[str, list[str]] = {}
    for part in parts:
        for sentence in part.notes.sentences:
            sources.setdefault(sentence, []).append(part.name)
    warnings = {warning for part in parts for warning in part.notes.warnings}
    for sentence, names in sources.items():
        tell = notes.warn if sentence in warnings else notes.say
        tell(sentence if len(names) == len(parts) else f"In {listed(names)}: {sentence}")


def _channel_order(part: Part, first: Part) -> list[int] | slice:
    """Where a recording has each of the first recording's channels."""
    ours, theirs = part.series.channels, first.series.channels
    if sorted(ours) == sorted(theirs):
        return [ours.index(name) for name in theirs]
    unnamed = any(all(map(str.isdecimal, names)) for names in (ours, theirs))
    if len(ours) == len(theirs) and (unnamed or len(ours) == 1):
        return slice(None)
    raise InputError(
        f"The recordings have different channels: {quoted(first.name)} has {listed(theirs)}, and "
        f"{quoted(part.name)} has {listed(ours)}. Choose shared ones with --columns."
    )


def _joined_times(parts: list[Part], notes: Notes) -> NDArray[np.generic] | None:
    steps = {part.series.step: part.name for part in parts if part.series.step}
    if steps and max(steps) > 1.1 * min(steps):
        notes.warn(
            f"{quoted(steps[min(steps)])} is sampled {max(steps) / min(steps):.3g} times as often "
            f"as {quoted(steps[max(steps)])}, so a pattern differs in length between them."
        )
    times = [part.series.times for part in parts if part.series.times is not None]
    if len(times) == len(parts) and len({each.dtype.kind for each in times}) == 1:
        return np.concatenate(times)
    if times:
        notes.warn("The times were dropped, since not all recordings have them in one form.")
    return None
