"""What a search found, as plain values. `genmotif.result` gives them their methods."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from genmotif.model.budget import Budget
from genmotif.model.method import Method
from genmotif.model.motif import Motif
from genmotif.model.series import Series
from genmotif.model.task import Task
from genmotif.model.versions import current_versions


class Point(NamedTuple):
    """The best fitness at one moment of a search."""

    seconds: float
    evaluations: int
    fitness: float


class Findings:
    """Motifs and the series in which they occur."""

    motifs: tuple[Motif, ...]
    series: Series
    task: Task

    def channels_of(self, motif: Motif) -> list[int]:
        """The positions in the series of the channels that a motif spans."""
        names = self.series.channels
        return [i for i, name in enumerate(names) if not motif.channels or name in motif.channels]

    def is_spare(self, motif: Motif) -> bool:
        """Whether a motif is chance, and there only to make up a count that nobody asked for."""
        return motif.chance and "motifs" in self.task.chosen


@dataclass(frozen=True, eq=False, repr=False)
class SearchFindings(Findings):
    """Motifs, and the search that found them: the fields of a `Result`."""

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
    threshold: float | None = None
    command: str | None = None
    versions: Mapping[str, str] = field(default_factory=current_versions)
    searches: int = 1
