"""What the pictures of a motif show, whatever draws them."""

from typing import NamedTuple

import numpy as np

from genmotif.jit.arrays import Floats
from genmotif.model.findings import Findings
from genmotif.model.motif import Motif

# Legible on white and on black.
COLOURS = (
    *("#3274d9", "#e8743b", "#19a187", "#c7509f", "#8a6ad6"),
    *("#c99a06", "#36a9d4", "#d6484f", "#6c9a2e", "#a17155"),
)
MOST_OVERLAID = 20


class Overlay(NamedTuple):
    """A motif's supports and its centre, on the same points and the same scale."""

    supports: Floats  # (supports, points, channels)
    centre: Floats  # (points, channels)

    def bounds(self) -> tuple[Floats, Floats]:
        """The least and the greatest value of each channel."""
        every = np.concatenate([*self.supports, self.centre])
        return every.min(axis=0), every.max(axis=0)

    def fitted(self) -> "Overlay":
        """The curves with each channel scaled to run from 0 to 1."""
        bounds = self.bounds()
        return Overlay(*(np.nan_to_num(to_unit(curves, *bounds)) for curves in self))


def colour(number: int) -> str:
    """The colour of a motif in every view."""
    return COLOURS[number % len(COLOURS)]


def stretch(samples: Floats, points: int) -> Floats:
    """Samples of shape (length, channels), interpolated onto `points` points."""
    positions = np.linspace(0, len(samples) - 1, points)
    left = np.minimum(positions.astype(int), len(samples) - 2)
    return samples[left] + (positions - left)[:, None] * (samples[left + 1] - samples[left])


def overlay(found: Findings, motif: Motif, channels: list[int], most_points: int) -> Overlay:
    """The supports as the search compared them. Without any, the closest occurrences."""
    places = motif.segments or sorted(motif.occurrences, key=lambda place: place.distance)
    points = min(most_points, len(motif.shape))
    supports = np.empty((min(len(places), MOST_OVERLAID), points, len(channels)))
    for curve, (start, length, *_) in zip(supports, places, strict=False):
        samples = found.series.values[start : start + length, channels]
        curve[:] = stretch(_standardised(samples) if found.task.normalize else samples, points)
    return Overlay(supports, stretch(motif.shape[:, channels], points))


def _standardised(samples: Floats) -> Floats:
    unit = to_unit(samples, samples.min(axis=0), samples.max(axis=0))  # its squares cannot overflow
    deviation = unit.std(axis=0)
    return (unit - unit.mean(axis=0)) / np.where(deviation > 0, deviation, 1)


def to_unit(values: Floats, low: Floats, high: Floats) -> Floats:
    """Map `low` to 0 and `high` to 1. Where they are equal, all is 0.5."""
    spread = high / 2 - low / 2  # halved, or the widest range would overflow
    return np.where(spread > 0, (values / 2 - low / 2) / np.where(spread > 0, spread, 1), 0.5)


def clearest_channel(found: Findings) -> int:
    """The channel in which the centres vary most. Once normalised, that is where supports agree."""
    with np.errstate(over="ignore", invalid="ignore"):
        return int(np.argmax(sum(motif.shape.std(axis=0) for motif in found.motifs)))


def coverage(motif: Motif, samples: int, cells: int) -> np.ndarray:
    """Whether an occurrence touches each of `cells` equal parts of the series."""
    touched = np.zeros(cells, dtype=bool)
    for start, length, _ in motif.occurrences:
        touched[start * cells // samples : (start + length - 1) * cells // samples + 1] = True
    return touched


def extremes(values: Floats, block: int) -> tuple[Floats, Floats]:
    """The least and the greatest of each `block` values of a channel; NaN if all are missing."""
    starts = np.arange(0, len(values), block)
    return np.fmin.reduceat(values, starts), np.fmax.reduceat(values, starts)
