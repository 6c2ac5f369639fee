"""The data sets of the registry, each read as the paper reads it."""

import csv
import json
from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import datetime
from pathlib import Path

import numpy as np

from experiments.datasets.dataset import Dataset, Source
from experiments.datasets.registry import fetch, registry
from genmotif import Segment
from genmotif.model import check_choice
from genmotif.readers import ReadOptions, read_files

EEG_RAMP = 17  # the last samples fall to 0, which is no part of the recording


@dataclass
class Public(Source):
    """The data set that the registry lists under `name`."""

    kind: str = "public"
    verify: bool = True  # whether to refuse a file whose checksum is not the registry's

    def load(self) -> Dataset:
        entries = registry()
        check_choice("dataset.name", self.name, entries)
        entry = entries[self.name]
        paths = fetch(entry, verify=self.verify)
        return replace(_READERS.get(self.name, _plain)(paths), credit=entry.credit)


def _plain(paths: list[Path]) -> Dataset:
    return Dataset(read_files(paths, ReadOptions()))


def _eeg(paths: list[Path]) -> Dataset:
    series = _plain(paths).series
    notes = (*series.notes, f"Left out the last {EEG_RAMP} samples, which ramp to 0.")
    return Dataset(replace(series, values=series.values[:-EEG_RAMP], notes=notes))


def _planted_file(paths: list[Path]) -> Dataset:
    spans = json.loads(paths[1].read_bytes())
    truth = [sorted(Segment(start, end - start) for start, end in motif) for motif in spans]
    return replace(_plain(paths[:1]), truth=truth)


def _dodgers(paths: list[Path]) -> Dataset:
    """The label "game" is true while a home game is being played."""
    series = read_files(paths[0], ReadOptions(missing=-1, date_order="mdy"))
    assert series.times is not None
    game = np.zeros(len(series), dtype=bool)
    for day, *clocks in filter(None, csv.reader(paths[1].read_text("latin-1").splitlines())):
        begin, end = (
            np.datetime64(datetime.strptime(f"{day} {clock}", "%m/%d/%y %H:%M:%S"))
            for clock in clocks[:2]
        )
        game |= (series.times >= begin) & (series.times <= end)
    return Dataset(series, labels={"game": game})


def _accelerometer(paths: list[Path]) -> Dataset:
    """The modulus of x, y and z, labelled by "person" (1 to 15) and "activity" (0 to 7)."""
    table = read_files(paths, ReadOptions(columns=[1, 2, 3, 4], time_column="none"))
    modulus = np.linalg.norm(table.values[:, :3], axis=1, keepdims=True)
    starts = [recording.start for recording in table.recordings]
    person = np.searchsorted(starts, np.arange(len(table)), side="right")
    notes = (f"Read {len(table):,} samples of {len(paths)} people: the modulus of x, y and z.",)
    return Dataset(
        replace(table, values=modulus, channels=("modulus",), notes=notes, warnings=()),
        labels={"person": person.astype(np.int8), "activity": table.values[:, 3].astype(np.int8)},
    )


_READERS: dict[str, Callable[[list[Path]], Dataset]] = {
    "accelerometer": _accelerometer,
    "dodgers": _dodgers,
    "eeg": _eeg,
    "planted_file": _planted_file,
}
