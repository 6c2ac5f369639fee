"""From what a user asked for to a task, choosing what they left open."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from genmotif.discovery.lengths import explaining_lengths, suggest_lengths
from genmotif.model.durations import Duration
from genmotif.model.errors import InputError
from genmotif.model.series import Series
from genmotif.model.task import DEFAULT_MOTIFS, DEFAULT_SUPPORT, MIN_LENGTH, Distance, Task
from genmotif.readers import gap_advice
from genmotif.shapes.space import new_space

Length = int | Duration | Sequence[int | Duration]

_CROWDING = 0.6  # the share of a series that the default supports may fill
_USUAL_LENGTH = 100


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
    infer: bool = True,
) -> Plan:
    """Make the `Task` for `series`. See `find_motifs` for the arguments.

    Without `infer`, what is left open is settled here for good, as under the paper's indices.
    """
    given = {"length": length, "motifs": motifs, "support": support}
    left_open = tuple(name for name, value in given.items() if value is None)
    shortest, longest = (MIN_LENGTH,) * 2 if length is None else _length_range(series, length)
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
        chosen=left_open if infer and index == "distinct" else (),
    )
    notes = []
    if length is None:
        task, note = _with_lengths(series, task)
        notes.append(note)
    if isinstance(task.active_channels, int) and task.active_channels > len(series.channels):
        raise InputError(
            f"A motif cannot span {task.active_channels} channels: "
            f"the series has {len(series.channels)}."
        )
    # Gaps make the lengths that are chosen short, and would then go unremarked.
    usual = min(_USUAL_LENGTH, len(series) // 20) if length is None else 0
    if advice := gap_advice(series, max(task.min_length, usual)):
        notes.append(advice)
    fitted = _make_room(series, task, free_motifs=motifs is None, free_support=support is None)
    if fitted != task:
        notes.append(
            f"Chose {fitted.motifs} motif(s) of support {fitted.support}, as the series is short."
        )
    return Plan(fitted, tuple(notes))


def _with_lengths(series: Series, task: Task) -> tuple[Task, str]:
    own = "length" in task.chosen
    shortest, longest, reason = explaining_lengths(series, task) if own else suggest_lengths(series)
    note = f"Chose lengths {shortest:,} to {longest:,}{' to search first' * own}, as {reason}."
    note += " Each motif gets its own, or set them" if own else " Set others"
    return replace(task, min_length=shortest, max_length=longest), f"{note} with --length."


def _make_room(series: Series, task: Task, *, free_motifs: bool, free_support: bool) -> Task:
    """Lower the defaults until the supports leave the search some choice of places."""
    most = int(_CROWDING * len(new_space(series, task).slots))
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
