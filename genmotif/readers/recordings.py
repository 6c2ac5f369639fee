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
        return replace(parts[0].series, recordings=(Recording(parts[0].name, 0),))
    starts = [0, *accumulate(len(part.series) for part in parts[:-1])]
    placed = list(zip(parts, starts, strict=True))
    breaks = [start + at for part, start in placed for at in (0, *part.series.breaks)]
    return Series(
        np.concatenate([_aligned(part, parts[0]).T for part in parts], axis=1).T,
        parts[0].series.channels,
        _joined_times(parts, notes),
        tuple(breaks[1:]),
        recordings=tuple(Recording(part.name, start) for part, start in placed),
    )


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


def _aligned(part: Part, first: Part) -> NDArray[np.float64]:
    """A recording's values, with its channels in the order of the first recording's."""
    ours, theirs = part.series.channels, first.series.channels
    if sorted(ours) == sorted(theirs):
        return part.series.values[:, [ours.index(name) for name in theirs]]
    unnamed = any(all(map(str.isdecimal, names)) for names in (ours, theirs))
    if len(ours) == len(theirs) and (unnamed or len(ours) == 1):
        return part.series.values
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
