"""Every setting of `genmotif run`, with its type and its default."""

from collections.abc import Mapping
from copy import copy
from dataclasses import dataclass, field
from typing import Any

from omegaconf import MISSING

from experiments.datasets import SOURCES, Source
from genmotif import Method, Task
from islands import Islands
from islands.checkpoint import CHECKPOINT_SECONDS

SCALES = ("quick", "paper")


@dataclass
class TaskConfig:
    """What to look for. All but `infer` are the arguments of `find_motifs` of the same names."""

    length: Any = None  # 288, [276, 300] or 23h:25h
    motifs: int | None = None
    support: int | None = None
    index: str = "davies-bouldin"
    distance: str = "sqeuclidean"  # or your own, as module.function
    centre: str | None = None
    normalize: bool = Task.normalize
    overlap: float = Task.overlap
    band: float = Task.band
    active_channels: Any = None  # auto, all or a number
    threshold: float | None = None
    infer: bool = True  # false keeps the first guess of a length, motifs or support left out


@dataclass
class MethodConfig:
    """How to search. See `genmotif.Method`."""

    name: str = MISSING  # paper, guided, random, or your own, as module.function
    population: int = Method.population
    sigma: float = Method.sigma
    mutation: str | None = None  # your own for the paper's method, as module.function
    crossover: str | None = None


@dataclass
class IslandsConfig:
    """How many populations evolve, and how they trade solutions. See `islands.Islands`."""

    count: int = 1
    workers: int | None = None  # in a sweep, the cores of each trial: by default one
    methods: list[Any] = field(default_factory=list)  # how each island departs from `method`
    topology: Any = Islands.topology
    exchange: str = Islands.exchange
    interval: int | None = None
    doubling: int | None = None
    emigrants: int = Islands.emigrants
    selection: str = Islands.selection
    replacement: str = Islands.replacement
    synchronous: bool = Islands.synchronous


@dataclass
class BudgetConfig:
    """When a search stops. See `genmotif.Budget`."""

    seconds: float | None = None
    generations: int | None = None
    evaluations: int | None = None


@dataclass
class TrackingConfig:
    """Where MLflow keeps the run. With no `uri`, nothing is tracked."""

    uri: str | None = None
    experiment: str = "genmotif"
    run_name: str | None = None  # by default, that of the study or the data set
    tags: dict[str, Any] = field(default_factory=dict)
    artifacts: str | None = None  # where an experiment that is new keeps its files


@dataclass
class ClusterConfig:
    """The Ray cluster to join. With no `address`, a private one starts on this machine."""

    address: str | None = None


@dataclass
class SweepConfig:
    """What varies. Each of `variants` is tried at each point of `grid`, `repeats` times."""

    grid: dict[str, Any] = field(default_factory=dict)  # a list of values for each key
    variants: dict[str, Any] = field(default_factory=dict)  # some settings for each name
    cores: int | None = None  # the most to use at once; by default all of the cluster's


@dataclass
class Config:
    """A whole experiment."""

    dataset: Source = MISSING
    task: TaskConfig = field(default_factory=TaskConfig)
    method: MethodConfig = field(default_factory=MethodConfig)
    islands: IslandsConfig = field(default_factory=IslandsConfig)
    budget: BudgetConfig = field(default_factory=BudgetConfig)
    seed: int = 0
    repeats: int = 1
    sweep: SweepConfig = field(default_factory=SweepConfig)
    study: str | None = None  # what to draw from the finished sweep
    scale: str = SCALES[0]
    paper_scale: dict[str, Any] = field(default_factory=dict)  # the settings of scale=paper
    cluster: ClusterConfig = field(default_factory=ClusterConfig)
    tracking: TrackingConfig = field(default_factory=TrackingConfig)
    output_dir: str | None = None  # by default a new folder under outputs/
    checkpoint_seconds: float = CHECKPOINT_SECONDS


SECTIONS: dict[str, type] = {
    "task": TaskConfig,
    "method": MethodConfig,
    "islands": IslandsConfig,
    "budget": BudgetConfig,
    "sweep": SweepConfig,
    "cluster": ClusterConfig,
    "tracking": TrackingConfig,
}
# The settings that decide a result. Only these can differ between the trials of a sweep.
SEARCH_KEYS = ("dataset", "task", "method", "islands", "budget", "seed")

# Each key that is newer than some stored config, with the value that does what was done without
# it. These stay when a default changes.
ADDED_KEYS: dict[str, Any] = {
    "dataset.truth": None,
    "task.active_channels": "all",
    "task.infer": False,
    "method.mutation": None,
    "method.crossover": None,
    "islands.exchange": "elites",
    "islands.doubling": 0,
    "budget.evaluations": None,
    "tracking.run_name": None,
    "tracking.tags": {},
    "tracking.artifacts": None,
}


def restore(plain: Mapping[str, Any]) -> Config:
    """The config of which `plain` is the `dataclasses.asdict`. Absent keys are `ADDED_KEYS`."""
    kinds = SECTIONS | {"dataset": SOURCES[plain["dataset"]["kind"]]}
    sections = {
        name: kind(**_added_to(name) | plain[name]) for name, kind in kinds.items() if name in plain
    }
    return Config(**{**plain, **sections})


def _added_to(section: str) -> dict[str, Any]:
    added = {key: value for key, value in ADDED_KEYS.items() if section_of(key) == section}
    return {key.removeprefix(f"{section}."): copy(value) for key, value in added.items()}


def flatten(nested: Mapping[str, Any], prefix: str = "") -> dict[str, Any]:
    """Nested settings under dotted keys."""
    flat: dict[str, Any] = {}
    for name, value in nested.items():
        key = f"{prefix}{name}"
        flat |= flatten(value, f"{key}.") if isinstance(value, Mapping) else {key: value}
    return flat


def section_of(key: str) -> str:
    """The first part of a dotted key."""
    return key.split(".")[0]
