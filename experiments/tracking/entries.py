"""What MLflow is told of a run: its tags, its parameters, its curves and its final figures."""

import math
from collections.abc import Iterator, Sequence
from importlib.metadata import version
from typing import Any, NamedTuple

from experiments.config.overrides import spell
from experiments.config.schema import flatten
from experiments.records.design import Trial
from experiments.records.record import Record, search_settings
from genmotif.model import current_versions
from genmotif.storage import Document
from islands import History

MOST_ISLANDS = 64  # with curves of their own; islands.csv has them all
# MLflow stores some thousands of points a second. A trial's are at least this factor apart in time.
TRIAL_SPACING = 1.3
MOST_SPACING = 2.0


class Entry(NamedTuple):
    """A value of a metric, `seconds` into the search."""

    key: str
    value: float
    step: int
    seconds: float


def tags(record: Record) -> dict[str, str]:
    """Who began an experiment, with which code, and the tags that they gave it."""
    libraries = {name: version(name) for name in ("ray", "mlflow", "hydra-core")}
    origin = record.origin
    known = {
        "version": current_versions() | libraries,
        "mlflow.user": origin.user,
        "mlflow.source.git.commit": origin.commit,
        "mlflow.source.git.dirty": origin.dirty if origin.commit else None,
        "genmotif.module": origin.modules,
    }
    known = {name: value for name, value in known.items() if value is not None}
    return _spelled(known | record.config.tracking.tags, without=set())


def parameters(record: Record, trial: Trial | None) -> dict[str, str]:
    """The resolved config of a trial and its data's hash, or with None those of the whole sweep."""
    config = record.config
    settings: dict[str, Any] = search_settings(trial.config if trial else config)
    if trial is None:
        settings |= {"repeats": config.repeats, "scale": config.scale, "study": config.study}
        varied = {key for variant in record.variants for key in variant.settings}
        return _spelled(settings, without=varied) | {"trials": str(len(record.trials))}
    series = record.datasets[record.dataset_number(trial)]["series"]
    settings["data"] = {"sha256": series["sha256"], "samples": series["samples"]}
    if record.is_sweep:
        settings |= {"variant": trial.variant.label, "repeat": trial.repeat}
    return _spelled(settings, without=set())


def _spelled(settings: dict[str, Any], without: set[str]) -> dict[str, str]:
    return {
        key: value if isinstance(value, str) else spell(value)
        for key, value in flatten(settings).items()
        if not {key, key.split(".")[0]} & without
    }


def curves(history: History, *, spacing: float = 1.0, ended: bool = True) -> Iterator[Entry]:
    """The fitness overall and by island, against evaluations and milliseconds, and the diversity.

    Until a run has `ended`, the entries of its history so far are among those of any later one.
    """
    yield from _fitness("fitness", _thinned(history.trajectory, spacing, ended))
    count = min(len(history.trajectories), MOST_ISLANDS)
    if count > 1:
        wider = min(MOST_SPACING, spacing * 1.05**count)
        for island, points in enumerate(history.trajectories[:count]):
            yield from _fitness(f"island_{island}_fitness", _thinned(points, wider, ended))
    for seconds, evaluations, value in _thinned(history.diversity, spacing, ended):
        yield Entry("diversity", value, evaluations, seconds)


def _thinned(points: Sequence[Any], spacing: float, ended: bool) -> list[Any]:
    kept: list[Any] = []
    for point in points:
        if not kept or point.seconds >= spacing * kept[-1].seconds:
            kept.append(point)
    return [*kept, points[-1]] if ended and kept and kept[-1] != points[-1] else kept


def _fitness(key: str, points: Sequence[Any]) -> Iterator[Entry]:
    for seconds, evaluations, fitness in points:
        if math.isfinite(fitness):  # MLflow would store infinity as a number
            yield Entry(key, fitness, evaluations, seconds)
            yield Entry(f"{key}_by_ms", fitness, round(1000 * seconds), seconds)


def totals(record: Record, trial: Trial, document: Document) -> list[Entry]:
    """The work that a run did, and its PROM scores if its data set has ground truth."""
    figures = {name: document[name] for name in ("generations", "evaluations", "seconds")}
    if found := record.score(trial, document):
        figures |= {"precision": found.precision, "recall": found.recall, "f1": found.f1}
    end = document["evaluations"], document["seconds"]
    return [Entry(key, value, *end) for key, value in figures.items()]
