"""The paper's planted task (Section IV-A): patterns at random places in a random walk."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from experiments.datasets.dataset import Dataset, Source
from genmotif import InputError, Segment, Series
from genmotif.model import MIN_LENGTH, Floats, check_choice, is_number, whole_number

MAX_SAMPLES = 100_000_000

# Each is a function of the phase, which runs from 0 to 1.
SHAPES: dict[str, Callable[[Floats], Floats]] = {
    "pulse": lambda phase: np.where(abs(phase - 0.5) < 0.25, 1.0, 0.0),
    "two_pulses": lambda phase: np.where(abs(abs(phase - 0.5) - 0.25) < 0.1, 1.0, 0.0),
    "triangle": lambda phase: 1 - abs(2 * phase - 1),
    "ringing": lambda phase: np.sin(6 * np.pi * phase) * (1 - phase) * 0.6,
    "wave": lambda phase: np.sin(2 * np.pi * phase) / 2,
}


@dataclass
class Planted(Source):
    """A generated series. The paper gives all of these defaults but `shapes` and `height`."""

    kind: str = "planted"
    samples: int = 58_000
    shapes: list[str] = field(default_factory=lambda: ["pulse", "two_pulses"])
    height: float = 4.0
    length: int = 58
    shortest: float = 0.9  # the fraction of `length` to which a repetition may shrink
    repetitions: int = 50  # of each shape
    noise: float = 0.1  # the deviation of a step of the walk
    seed: int = 0  # apart from the seed of the search, so that all trials see one series

    def load(self) -> Dataset:
        self._check()
        random = np.random.default_rng(self.seed)
        values = np.cumsum(random.normal(0, self.noise, self.samples))
        order = random.permutation(np.repeat(np.arange(len(self.shapes)), self.repetitions))
        least = math.ceil(self.shortest * self.length)
        lengths = random.integers(least, self.length, len(order), endpoint=True)
        # Sharing out the spare samples places all repetitions at once, with no overlap.
        spare = random.integers(0, self.samples - lengths.sum(), len(order), endpoint=True)
        starts = np.sort(spare) + np.cumsum(lengths) - lengths
        phases = np.linspace(0, 1, self.length)
        truth: list[list[Segment]] = [[] for _ in self.shapes]
        for which, start, length in zip(order, starts.tolist(), lengths.tolist(), strict=True):
            pattern = self.height * SHAPES[self.shapes[which]](phases)
            values[start : start + length] += np.interp(np.linspace(0, 1, length), phases, pattern)
            truth[which].append(Segment(start, length))
        return Dataset(Series(values[:, None], ("value",)), truth)

    def _check(self) -> None:
        whole_number("dataset.samples", self.samples, 1, MAX_SAMPLES)
        whole_number("dataset.length", self.length, MIN_LENGTH)
        whole_number("dataset.repetitions", self.repetitions, 1)
        whole_number("dataset.seed", self.seed, 0)
        for shape in self.shapes:
            check_choice("Each of dataset.shapes", shape, SHAPES)
        if not 0 < self.shortest <= 1:
            raise InputError(
                f"dataset.shortest must be above 0 and at most 1, not {self.shortest}."
            )
        if not is_number(self.height):
            raise InputError(f"dataset.height must be a finite number, not {self.height}.")
        if not 0 <= self.noise < math.inf:
            raise InputError(f"dataset.noise must be 0 or more, not {self.noise}.")
        needed = len(self.shapes) * self.repetitions * self.length
        if needed > self.samples:
            raise InputError(
                f"The planted patterns need up to {needed:,} samples, and dataset.samples is "
                f"{self.samples:,}. Raise it, or lower dataset.repetitions."
            )
