"""Daily call durations (Section V-C). The paper's are private: ours are synthetic, or a user's."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from experiments.datasets.dataset import Dataset
from experiments.datasets.files import Files
from genmotif import InputError, Series
from genmotif.model import Floats, Longs, Recording, is_number, whole_number

MAX_SUBJECTS, MAX_DAYS = 10_000, 10_000
WEEK, MONTH = 7, 30
CREDIT = "Synthetic: generated subjects with made-up habits, and no real calls"

# The seconds that a subject of each group spends calling on each day, before any noise.
HABITS: dict[str, Callable[[Longs], Floats]] = {
    "quiet": lambda day: np.full(len(day), 60.0),
    "steady": lambda day: np.full(len(day), 600.0),
    "weekdays": lambda day: np.where(day % WEEK < 5, 1_200.0, 150.0),
    "weekends": lambda day: np.where(day % WEEK < 5, 150.0, 1_500.0),
    "monthly": lambda day: np.where(day % MONTH == 0, 3_600.0, 240.0),
}


@dataclass
class Calls(Files):
    """Each subject is a recording, so no segment crosses two. The label "group" is theirs.

    With a `path`, the `columns` of that file give a subject's number, a duration and, if there
    is a third, the number of the subject's group. Each subject has a row for each day, in order.
    """

    kind: str = "calls"
    path: Any = None
    columns: Any = "subject,duration"
    time_column: Any = "none"
    subjects: int = 600
    days: int = 182
    noise: float = 0.3  # the deviation of the logarithm of a day's duration, and of a subject's
    seed: int = 0

    def load(self) -> Dataset:
        return _from_table(super().load().series) if self.path else self._generate()

    def _generate(self) -> Dataset:
        whole_number("dataset.subjects", self.subjects, 1, MAX_SUBJECTS)
        whole_number("dataset.days", self.days, 1, MAX_DAYS)
        if not (is_number(self.noise) and 0 <= self.noise <= 3):
            raise InputError(f"dataset.noise must be from 0 to 3, not {self.noise}.")
        random = np.random.default_rng(whole_number("dataset.seed", self.seed, 0))
        groups = random.permutation(np.resize(list(HABITS), self.subjects))
        phases = random.integers(WEEK * MONTH, size=self.subjects)
        days = np.arange(self.days)
        seconds = np.array([HABITS[g](days + p) for g, p in zip(groups, phases, strict=True)])
        seconds *= random.lognormal(0, self.noise, (self.subjects, 1))
        seconds *= random.lognormal(0, self.noise, seconds.shape)
        series = Series(seconds.round().reshape(-1, 1), ("duration",))
        subjects = np.arange(self.subjects).repeat(self.days)
        return _by_subject(series, subjects, {"group": groups.repeat(self.days)}, CREDIT)


def _from_table(table: Series) -> Dataset:
    if len(table.channels) not in (2, 3):
        raise InputError(
            "dataset.columns names the column of subjects, that of durations and perhaps that of "
            f"groups, in this order. {', '.join(table.channels)} are not two or three."
        )
    if np.isnan(np.delete(table.values, 1, axis=1)).any():
        raise InputError("Each row of calls needs its subject, and its group if there are groups.")
    subjects, durations, *groups = table.values[np.argsort(table.values[:, 0], kind="stable")].T
    series = replace(table, values=durations[:, None], channels=table.channels[1:2])
    labels = {"group": np.char.mod("group %.15g", groups[0])} if groups else {}
    return _by_subject(series, subjects, labels)


def _by_subject(
    series: Series, subjects: NDArray[Any], labels: Mapping[str, NDArray[Any]], credit: str = ""
) -> Dataset:
    """Cut `series` wherever the sorted `subjects` change."""
    numbers, starts = (each.tolist() for each in np.unique(subjects, return_index=True))
    recordings = tuple(map(Recording, (f"subject {number:.15g}" for number in numbers), starts))
    series = replace(series, breaks=tuple(starts[1:]), recordings=recordings)
    return Dataset(series, labels=labels, credit=credit)
