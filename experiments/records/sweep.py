"""A sweep in its folder, for tables and studies. This needs neither Ray nor MLflow."""

import io
import math
import os
import zipfile
from collections.abc import Mapping
from contextlib import suppress
from datetime import UTC, datetime
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from experiments.config.overrides import spell
from experiments.datasets import Dataset
from experiments.records.design import Trial
from experiments.records.record import DATA, ENDED, ERROR, TABLE, Record
from genmotif import InputError, Result, Segment
from genmotif.model import write_atomically
from genmotif.storage import SERIES, findings_of, pack_series, unpack_series

LABELS = "labels.npz"
MEASURES = ["fitness", "generations", "evaluations", "seconds"]
SCORES = ["precision", "recall", "f1"]


class Sweep(Record):
    """A stored sweep, finished or not. Open one with `Sweep.open(folder)`."""

    @cached_property
    def table(self) -> pd.DataFrame:
        """A row for each trial, in order, as in trials.csv.

        The columns are trial, variant, each key that varies, repeat, seed, status, fitness,
        generations, evaluations, seconds, precision, recall, f1 and error.
        """
        keys = dict.fromkeys(key for variant in self.variants for key in variant.settings)
        keys.pop("seed", None)
        columns = ["trial", "variant", *keys, "repeat", "seed", "status", *MEASURES, *SCORES]
        table = pd.DataFrame(map(self._row, self.trials), columns=[*columns, "error"])
        return table.astype({"generations": "Int64", "evaluations": "Int64"})

    def _row(self, trial: Trial) -> dict[str, Any]:
        row = {
            key: spell(value) if isinstance(value, list) else value
            for key, value in trial.variant.settings.items()
        }
        status = self.status(trial)
        row |= {"trial": trial.number, "variant": trial.variant.label, "repeat": trial.repeat}
        row |= {"seed": trial.seed, "status": status}
        if status == "failed":
            row["error"] = (self.folder_of(trial) / ERROR).read_text("utf-8").partition("\n")[0]
        elif status == "done":
            document = self.document(trial)
            row |= {name: _number(document[name]) for name in MEASURES}
            if found := self.score(trial, document):
                row |= {name: getattr(found, name) for name in SCORES}
        return row

    def trajectories(self) -> pd.DataFrame:
        """A row for each improvement of each done trial: trial, seconds, evaluations, fitness."""
        rows = [
            (trial.number, point["seconds"], point["evaluations"], _number(point["fitness"]))
            for trial in self.trials
            if self.status(trial) == "done"
            for point in self.document(trial)["trajectory"]
        ]
        return pd.DataFrame(rows, columns=["trial", "seconds", "evaluations", "fitness"])

    def result(self, trial: int) -> Result:
        """The result of the trial with this number."""
        found = findings_of(self.document(self.trials[trial]), self.dataset(trial).series)
        return Result(**vars(found))

    def dataset(self, trial: int = 0) -> Dataset:
        """The data set that the trial with this number searched, from the folder's own copy."""
        number = self.dataset_number(self.trials[trial])
        if number not in self._loaded:
            self._loaded[number] = self._load_dataset(number)
        return self._loaded[number]

    @cached_property
    def _loaded(self) -> dict[int, Dataset]:
        return {}

    def _dataset_folder(self, number: int) -> Path:
        return self.path / DATA / str(number)

    def _load_dataset(self, number: int) -> Dataset:
        about, folder = self.datasets[number], self._dataset_folder(number)
        series = unpack_series(folder / SERIES, about["series"])
        if series.digest() != about["series"]["sha256"]:
            raise InputError(f"{folder / SERIES} is not the series that this sweep searched.")
        try:
            with np.load(folder / LABELS, allow_pickle=False) as stored:
                labels = dict(stored)
        except (OSError, EOFError, ValueError, zipfile.BadZipFile):
            raise InputError(f"{folder / LABELS} is missing or damaged.") from None
        truth = [[Segment(*place) for place in motif] for motif in about["truth"]]
        return Dataset(series, truth, labels, about["credit"])

    def save_dataset(self, number: int, dataset: Dataset) -> None:
        """Keep one copy of a data set for all its trials, so that the folder stands alone."""
        labels = io.BytesIO()
        np.savez_compressed(labels, allow_pickle=False, **dataset.labels)
        write_atomically(self._dataset_folder(number) / SERIES, pack_series(dataset.series))
        write_atomically(self._dataset_folder(number) / LABELS, labels.getvalue())

    def save_trial(self, trial: Trial, files: Mapping[str, str]) -> None:
        """Write the files of a trial, and link its series so that it opens like any result."""
        folder = self.folder_of(trial)
        now = datetime.now(UTC).isoformat(timespec="milliseconds")
        for name, text in {ENDED: f"{now}\n", **files}.items():
            write_atomically(folder / name, text.encode(errors="backslashreplace"))
        if ERROR not in files:
            (folder / ERROR).unlink(missing_ok=True)
            series = self._dataset_folder(self.dataset_number(trial)) / SERIES
            with suppress(OSError):  # not every file system has links, and `result` needs none
                (folder / SERIES).symlink_to(os.path.relpath(series, folder))

    def save_table(self) -> None:
        """Write trials.csv."""
        write_table(self.path / TABLE, self.table)


def write_table(path: Path, table: pd.DataFrame) -> None:
    """Write a CSV file in which no spreadsheet takes a user's text for a formula."""
    text = table.astype(object).map(_not_a_formula).to_csv(index=False)
    write_atomically(path, text.encode(errors="backslashreplace"))


def _number(stored: float | None) -> float:
    return math.inf if stored is None else stored


def _not_a_formula(cell: Any) -> Any:
    runs = isinstance(cell, str) and cell.lstrip().startswith(("=", "+", "-", "@"))
    return f"'{cell}" if runs else cell
