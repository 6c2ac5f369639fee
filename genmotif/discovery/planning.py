"""From what a user asked for to a task, choosing what they left open."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from genmotif.discovery.lengths import suggest_lengths
from genmotif.model.errors import InputError
from genmotif.model.series import Series
from genmotif.model.task import DEFAULT_MOTIFS, DEFAULT_SUPPORT, Distance, Task

Length = int | str | Sequence[int | str]

_CROWDING = 0.6  # the share of a series that the default supports may fill


class Plan(NamedTuple):
    """A task, and a sentence for each choice that was made for the user."""

    task: Task
    notes: tuple[str, ...]


def plan_task(
    series: Series,
    *,
    length: Length | None = None,
    motifs: int | None = None,
    support: int | None = None,
    index: str = "distinct",
    distance: str | Distance = "sqeuclidean",
    centre: str | None = None,
    normalize: bool = True,
    overlap: float = 0.0,
    band: float = 0.1,
    active_channels: str | int | None = None,
) -> Plan:
    """Make the `Task` for `series`. See `find_motifs` for the arguments."""
    notes = []
    if length is None:
        shortest, longest, reason = suggest_lengths(series)
        notes.append(
            f"Chose lengths {shortest:,} to {longest:,}, as {reason}. Set others with --length."
        )
    else:
        shortest, longest = _length_range(series, length)
    task = Task(
        min_length=shortest,
        max_length=longest,
        motifs=DEFAULT_MOTIFS if motifs is None else motifs,
        support=DEFAULT_SUPPORT if support is None else support,
        index=index,
        distance=distance,
        centre=centre,
        normalize=normalize,
        overlap=overlap,
        band=band,
        active_channels=active_channels,
    )
    fitted = _make_room(series, task, free_motifs=motifs is None, free_support=support is None)
    if fitted != task:
        notes.append(
            f"Chose {fitted.motifs} motif(s) of support {fitted.support}, as the series is short."
        )
    return Plan(fitted, tuple(notes))


def _make_room(series: Series, task: Task, *, free_motifs: bool, free_support: bool) -> Task:
    """Lower the defaults until the supports leave the search some choice of places."""
    places = int((np.diff(series.stretches) // task.min_length).sum())
    most = int(_CROWDING * places)
    if free_support:
        task = replace(task, support=max(2, min(task.support, most // task.motifs)))
    if free_motifs:
        task = replace(task, motifs=max(1, min(task.motifs, most // task.support)))
    return task


def _length_range(series: Series, length: Length) -> tuple[int, int]:
    given = length.split(":") if isinstance(length, str) else length
    ends = list(given) if isinstance(given, Iterable) else [given]
    if len(ends) not in (1, 2) or "" in ends:
        raise InputError(f"length must be one length or a range such as 50:60, not {length!r}.")
    return series.samples_in(ends[0]), series.samples_in(ends[-1])
