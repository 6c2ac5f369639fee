"""What the pictures of a motif show, whatever draws them."""

from typing import NamedTuple

import numpy as np

from genmotif.jit.arrays import Floats
from genmotif.model.findings import Findings
from genmotif.model.motif import Motif, Segment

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
    closest = sorted(motif.occurrences, key=lambda place: place.distance)[:MOST_OVERLAID]
    places = motif.segments or [Segment(start, length) for start, length, _ in closest]
    points = min(most_points, len(motif.shape))
    supports = np.empty((min(len(places), MOST_OVERLAID), points, len(channels)))
    for curve, place in zip(supports, places, strict=False):
        samples = _without_gaps(found.series.segment(place.start, place.length)[:, channels])
        curve[:] = stretch(_standardised(samples) if found.task.normalize else samples, points)
    return Overlay(supports, stretch(_without_gaps(motif.shape[:, channels]), points))


def _without_gaps(samples: Floats) -> Floats:
    """Samples with a line across what is missing, as it may be in channels that a motif ignores."""
    whole = np.array(samples)
    for channel in whole.T:
        if not (known := np.isfinite(channel)).all():
            places = np.flatnonzero(known)
            channel[:] = (
                np.interp(range(len(channel)), places, channel[known]) if len(places) else 0
            )
    return whole


def _standardised(samples: Floats) -> Floats:
    unit = to_unit(samples, samples.min(axis=0), samples.max(axis=0))  # its squares cannot overflow
    deviation = unit.std(axis=0)
    return (unit - unit.mean(axis=0)) / np.where(deviation > 0, deviation, 1)


def to_unit(values: Floats, low: Floats, high: Floats) -> Floats:
    """Map `low` to 0 and `high` to 1. Where they are equal, all is 0.5."""
    spread = high / 2 - low / 2  # halved, or the widest range would overflow
    return np.where(spread > 0, (values / 2 - low / 2) / np.where(spread > 0, spread, 1), 0.5)


def real_motifs(found: Findings) -> list[int]:
    """The numbers of the motifs that are not spare."""
    return [number for number, motif in enumerate(found.motifs) if not found.is_spare(motif)]


def sketched_channels(found: Findings, numbers: list[int]) -> list[int]:
    """For each of these motifs, the one of its channels in which their centres vary most.

    Once normalised, that is where supports agree.
    """
    motifs = [found.motifs[number] for number in numbers]
    with np.errstate(over="ignore", invalid="ignore"):
        spread = np.nan_to_num(np.sum([motif.shape.std(axis=0) for motif in motifs], axis=0))
    return [max(found.channels_of(motif), key=spread.__getitem__) for motif in motifs]


def chosen_channels(found: Findings, numbers: list[int]) -> list[int]:
    """The channels of those of these motifs that do not span all, in the order of the motifs."""
    spans = (found.channels_of(found.motifs[number]) for number in numbers)
    every = len(found.series.channels)
    return list(dict.fromkeys(channel for own in spans if len(own) < every for channel in own))


def channels_to_draw(found: Findings, numbers: list[int], most: int) -> list[int]:
    """Up to `most` channels in their order: those that these motifs chose, and then the first."""
    ranked = dict.fromkeys([*chosen_channels(found, numbers), *range(len(found.series.channels))])
    return sorted(list(ranked)[:most])


def coverage(motif: Motif, samples: int, cells: int) -> np.ndarray:
    """Whether an occurrence touches each of `cells` equal parts of the series."""
    touched = np.zeros(cells, dtype=bool)
    for start, length, _ in motif.occurrences:
        touched[start * cells // samples : (start + length - 1) * cells // samples + 1] = True
    return touched


def covered_spans(motif: Motif, samples: int, cells: int) -> np.ndarray:
    """The first and the end of each run of such parts."""
    touched = coverage(motif, samples, cells)
    return np.flatnonzero(np.diff(touched, prepend=False, append=False)).reshape(-1, 2)


def extremes(values: Floats, block: int) -> tuple[Floats, Floats]:
    """The least and the greatest of each `block` values of a channel; NaN if all are missing."""
    starts = np.arange(0, len(values), block)
    return np.fmin.reduceat(values, starts), np.fmax.reduceat(values, starts)
