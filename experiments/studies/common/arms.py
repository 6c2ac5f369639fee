"""The arms of a study: for each variant of its sweep, the trials that are done."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from experiments.config.schema import Config
from experiments.datasets import Dataset
from experiments.records.design import Variant
from experiments.records.sweep import Sweep
from genmotif import Result, Segment
from genmotif.model import Floats

AXES = SECONDS, EVALUATIONS = 0, 1  # the columns of a trajectory, before the fitness
Supports = Sequence[Sequence[Segment]]  # of each motif


@dataclass(frozen=True, eq=False)
class Run:
    """One trial. A large sweep has thousands, so its result is read only when asked for."""

    trajectory: Floats  # a row for each improvement: seconds, evaluations, fitness
    load: Callable[[], Result]

    @cached_property
    def supports(self) -> Supports:
        """The segments that define each of its motifs."""
        return [motif.segments for motif in self.load().motifs]


@dataclass(frozen=True, eq=False)
class Arm:
    """The runs of one variant, each from a seed of its own."""

    variant: Variant
    dataset: Dataset
    runs: Sequence[Run]

    @property
    def config(self) -> Config:
        """All its settings."""
        return self.variant.config

    @property
    def method(self) -> str:
        """The name of its method."""
        return self.config.method.name

    @property
    def name(self) -> str:
        """Its name in `sweep.variants`, or else its method."""
        return self.variant.settings.get("name", self.method)

    @property
    def fitness(self) -> Floats:
        """The final fitness of each run."""
        return np.array([run.trajectory[-1, -1] for run in self.runs])

    @property
    def typical(self) -> Run:
        """The run of median fitness. Pictures show this one, so that none is picked by eye."""
        return self.runs[np.argsort(self.fitness)[len(self.runs) // 2]]

    def spent(self, axis: int) -> float:
        """The seconds or the evaluations of the median run."""
        return float(np.median([run.trajectory[-1, axis] for run in self.runs]))

    def extent(self, axis: int) -> tuple[float, float]:
        """From where to where on `axis` all the runs have a fitness."""
        first, last = np.array([run.trajectory[[0, -1], axis] for run in self.runs]).T
        return float(first.max()), float(max(first.max(), last.min()))

    def at(self, axis: int, places: float | Floats) -> Floats:
        """The best fitness that each run had at `places` on `axis`: a row for each run."""
        return np.array([_best_so_far(run.trajectory, axis, places) for run in self.runs])


def _best_so_far(trajectory: Floats, axis: int, places: float | Floats) -> Floats:
    points_before = np.searchsorted(trajectory[:, axis], places, side="right")
    return np.append(np.inf, trajectory[:, -1])[points_before]


def arms_of(sweep: Sweep) -> list[Arm]:
    """An arm for each variant that has a trial done."""
    runs: dict[str, list[Run]] = {variant.label: [] for variant in sweep.variants}
    datasets = {}
    for number, points in sweep.trajectories().groupby("trial"):
        label = sweep.trials[number].variant.label
        trajectory = points[["seconds", "evaluations", "fitness"]].to_numpy(float)
        runs[label].append(Run(trajectory, partial(sweep.result, number)))
        datasets[label] = sweep.dataset(number)
    return [Arm(v, datasets[v.label], runs[v.label]) for v in sweep.variants if runs[v.label]]


def grouped(arms: Iterable[Arm], key: Callable[[Arm], str]) -> dict[str, list[Arm]]:
    """The arms that have each value of `key`, in order of first appearance."""
    groups: dict[str, list[Arm]] = {}
    for arm in arms:
        groups.setdefault(key(arm), []).append(arm)
    return groups
