"""What a search found."""

from dataclasses import dataclass
from typing import NamedTuple

from genmotif.arrays import Floats
from genmotif.budget import Budget
from genmotif.methods import Method
from genmotif.series import Series
from genmotif.task import Task


class Segment(NamedTuple):
    """The samples in `[start, start + length)`."""

    start: int
    length: int


class Occurrence(NamedTuple):
    """A place where a motif occurs, and its distance from the motif."""

    start: int
    length: int
    distance: float


class Point(NamedTuple):
    """The best fitness at one moment of a search."""

    seconds: float
    evaluations: int
    fitness: float


@dataclass(frozen=True, eq=False)
class Motif:
    """A pattern that repeats.

    Attributes
    ----------
    segments
        The supports that define it, in order of start.
    occurrences
        All the places where it occurs, supports included, in order of start.
    shape
        Its centre, of shape (max_length, channels).
    scatter
        The mean distance from the centre to the supports.
    threshold
        The greatest distance at which a place counts as an occurrence.
    chance
        Whether it is no better than what chance gives in this series.
    """

    segments: tuple[Segment, ...]
    occurrences: tuple[Occurrence, ...]
    shape: Floats
    scatter: float
    threshold: float
    chance: bool


@dataclass(frozen=True, eq=False)
class Result:
    """The motifs of a series, best first, and how they were found."""

    motifs: tuple[Motif, ...]
    fitness: float
    generations: int
    evaluations: int
    seconds: float
    seed: int
    trajectory: tuple[Point, ...]
    interrupted: bool
    series: Series
    task: Task
    method: Method
    budget: Budget
    notes: tuple[str, ...] = ()
