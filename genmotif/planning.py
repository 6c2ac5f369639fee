"""From what a user asked for to a task, choosing what they left open."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from genmotif.errors import InputError
from genmotif.series import Series
from genmotif.task import DEFAULT_MOTIFS, DEFAULT_SUPPORT, Distance, Task

Length = int | str | Sequence[int | str]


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
) -> Plan:
    """Make the `Task` for `series`. See `find_motifs` for the arguments."""
    shortest, longest = _length_range(series, length or (32, 64))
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
    )
    return Plan(replace(task), ())


def _length_range(series: Series, length: Length) -> tuple[int, int]:
    given = length.split(":") if isinstance(length, str) else length
    ends = list(given) if isinstance(given, Iterable) else [given]
    if len(ends) not in (1, 2) or "" in ends:
        raise InputError(f"length must be one length or a range such as 50:60, not {length!r}.")
    return series.samples_in(ends[0]), series.samples_in(ends[-1])
