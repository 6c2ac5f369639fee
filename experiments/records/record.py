"""An output folder: the record of what an experiment was to do, and of how far it got.

experiment.json   the settings of each variant, and a description of each data set
config.yaml       the resolved config, for people
result.json       of a single run, beside its checkpoint, report and picture
trials/00042/     of a sweep: result.json if the trial is done, error.txt if it failed,
                  and the time of that in ended.txt
"""

import json
import re
import uuid
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass, field
from datetime import datetime
from functools import cached_property
from pathlib import Path
from typing import Any, Self

from experiments.config.schema import SEARCH_KEYS, Config, restore
from experiments.config.text import as_yaml
from experiments.datasets import Dataset, Source
from experiments.records.design import Trial, Variant, is_sweep, sources_of, trials_of
from experiments.records.origin import Origin
from genmotif import InputError, Score, score
from genmotif.model import write_atomically
from genmotif.storage import (
    RESULT,
    Document,
    describe_series,
    motifs_of,
    read_document,
)

FORMAT = 1
MANIFEST = "experiment.json"
CONFIG = "config.yaml"
PICTURE = "motifs.png"
ERROR = "error.txt"
ENDED = "ended.txt"
TABLE = "trials.csv"
TRIALS, DATA, STUDY = "trials", "datasets", "study"


@dataclass(frozen=True, eq=False)
class Record:
    """A stored experiment. A single run is one trial, kept in the folder itself.

    Attributes
    ----------
    path
        The folder.
    id
        What marks its runs in MLflow.
    config
        The config, before any variant is applied.
    is_sweep
        Whether the trials have folders of their own.
    variants
        The combinations of settings.
    datasets
        The "series", "truth" and "credit" of each data set, in the order of `sources_of`.
    origin
        Who began it, where, and with which code.
    """

    path: Path
    id: str
    config: Config
    is_sweep: bool
    variants: Sequence[Variant]
    datasets: Sequence[Document]
    origin: Origin = field(default_factory=Origin)

    @classmethod
    def open(cls, path: Path) -> Self:
        """Read the folder of an earlier `genmotif run`."""
        file = path / MANIFEST
        if not file.exists():
            raise InputError(
                f"{path} is not an output folder of genmotif run: it has no {MANIFEST}."
            )
        stored = read_document(file, "experiment", FORMAT)
        try:
            variants = [
                Variant(variant["label"], variant["settings"], restore(variant["config"]))
                for variant in stored["variants"]
            ]
            config, datasets = restore(stored["config"]), stored["datasets"]
            origin = Origin(**stored.get("origin") or {"folder": _default_place(config)})
            return cls(path, stored["id"], config, stored["sweep"], variants, datasets, origin)
        except (LookupError, TypeError) as error:
            raise InputError(f"{file} is damaged: {type(error).__name__} {error}.") from None

    @classmethod
    def new(
        cls,
        path: Path,
        config: Config,
        variants: Sequence[Variant],
        datasets: Sequence[Dataset],
        origin: Origin | None = None,
    ) -> Self:
        """Describe an experiment that is about to start. This writes nothing."""
        described = [
            {"series": describe_series(data.series), "truth": data.truth, "credit": data.credit}
            for data in datasets
        ]
        sweeping = is_sweep(config, variants)
        return cls(
            path, uuid.uuid4().hex, config, sweeping, variants, described, origin or Origin()
        )

    def save(self) -> None:
        """Write the manifest and the config."""
        variants = [
            {"label": v.label, "settings": v.settings, "config": search_settings(v.config)}
            for v in self.variants
        ]
        stored = {"format": FORMAT, "id": self.id, "sweep": self.is_sweep}
        stored |= {"config": asdict(self.config), "variants": variants, "datasets": self.datasets}
        stored["origin"] = asdict(self.origin)
        write_atomically(self.path / MANIFEST, json.dumps(stored) + "\n")
        # This one goes to MLflow, and an address may hold a password.
        shown = {key: value for key, value in asdict(self.config).items() if key != "tracking"}
        write_atomically(self.path / CONFIG, as_yaml(shown))

    @property
    def name(self) -> str:
        """What to call the experiment."""
        config = self.config
        return (
            config.tracking.run_name
            or config.study
            or config.dataset.name + " sweep" * self.is_sweep
        )

    @cached_property
    def trials(self) -> list[Trial]:
        """All trials, done or not."""
        return trials_of(self.variants, self.config.repeats)

    @cached_property
    def _sources(self) -> list[Source]:
        return sources_of(self.variants)

    def dataset_number(self, trial: Trial) -> int:
        """Which of `datasets` a trial searches."""
        return self._sources.index(trial.variant.config.dataset)

    def folder_of(self, trial: Trial) -> Path:
        """Where the files of a trial are."""
        return self.path / TRIALS / f"{trial.number:05}" if self.is_sweep else self.path

    def status(self, trial: Trial) -> str:
        """Whether a trial has a result ("done"), an error ("failed") or neither ("unfinished")."""
        if (self.folder_of(trial) / RESULT).exists():
            return "done"
        return "failed" if (self.folder_of(trial) / ERROR).exists() else "unfinished"

    @property
    def began(self) -> float:
        """When the experiment began, in seconds since 1970."""
        return self.origin.began or (self.path / MANIFEST).stat().st_mtime

    def ended(self, trial: Trial) -> float:
        """When a trial ended. Release 0.1.0 left only the dates of its files."""
        folder = self.folder_of(trial)
        with suppress(OSError, ValueError):
            return datetime.fromisoformat((folder / ENDED).read_text().strip()).timestamp()
        return (folder / (RESULT if self.status(trial) == "done" else ERROR)).stat().st_mtime

    def outcome(self) -> str:
        """Whether the whole is "unfinished", has a trial that "failed", or is "done"."""
        found = {self.status(trial) for trial in self.trials}
        if found == {"done"} and not self.is_sweep and self.document(self.trials[0])["interrupted"]:
            return "unfinished"
        return next(status for status in ("unfinished", "failed", "done") if status in found)

    def document(self, trial: Trial) -> Document:
        """The `result.json` of a trial."""
        return read_document(self.folder_of(trial) / RESULT)

    def score(self, trial: Trial, document: Document) -> Score | None:
        """The PROM score of a trial's result, less spare motifs, if there is ground truth."""
        truth = self.datasets[self.dataset_number(trial)]["truth"]
        if truth and trial.number not in self._scores:
            has_spares = "motifs" in document["task"].get("chosen", ())
            found = [m.occurrences for m in motifs_of(document) if not (m.chance and has_spares)]
            self._scores[trial.number] = score(found, truth)
        return self._scores.get(trial.number)

    @cached_property
    def _scores(self) -> dict[int, Score]:
        """Both the table and MLflow ask for each, and scoring costs more than reading."""
        return {}


def _default_place(config: Config) -> str | None:
    """Where a folder that keeps no origin was, if it was tracked in the default store."""
    store = re.fullmatch(r"sqlite:///(.*)/outputs/mlflow\.db", config.tracking.uri or "")
    return str(Path(store[1], config.output_dir or "outputs/new")) if store else None


def search_settings(config: Config) -> dict[str, Any]:
    """The part of a config that decides a result."""
    return {key: value for key, value in asdict(config).items() if key in SEARCH_KEYS}
