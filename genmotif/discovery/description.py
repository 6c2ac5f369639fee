"""Describing a motif in the task's own terms: its centre, and distances from that."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from genmotif.discovery import criterion
from genmotif.discovery.excerpt import Channels, with_channels
from genmotif.discovery.occurrences import Sought
from genmotif.fitness import centres
from genmotif.jit.arrays import Floats
from genmotif.jit.compiled import kernel
from genmotif.jit.memory import copy
from genmotif.matching.finder import MatchFinder
from genmotif.model.motif import Motif, Occurrence, Segment
from genmotif.model.segments import Segments, as_segments, segment
from genmotif.model.series import Series
from genmotif.model.task import Task
from genmotif.shapes.distances import Dissimilarity, Metric, distance
from genmotif.shapes.extraction import extract
from genmotif.shapes.space import Space


def describe(
    series: Series,
    task: Task,
    sought: Sought,
    supports: Sequence[Segment],
    others: Sequence[Segment],
) -> Motif:
    """The motif that has these supports, and these other occurrences.

    Its threshold is beyond its furthest occurrence by the misfit that its template still accepts.
    """
    channels, supports = sought.channels, sorted(supports)
    shape = np.zeros((task.max_length, len(series.channels)))
    own = with_channels(series, channels)
    shape[:, channels], scatter, size = _centre(own, task, supports)
    for channel in set(range(len(series.channels))) - set(channels):
        lone = with_channels(series, [channel])
        whole = [s for s in supports if not np.isnan(lone.values[s.start :][: s.length]).any()]
        if whole:
            shape[:, [channel]] = _centre(lone, replace(task, centre="mean"), whole)[0]
    occurrences = measured(series, task, shape, channels, sorted([*supports, *others]))
    furthest = max((o.distance for o in occurrences if math.isfinite(o.distance)), default=0.0)
    return Motif(
        segments=tuple(supports),
        occurrences=tuple(occurrences),
        shape=shape,
        scatter=scatter,
        threshold=furthest + size * criterion.greatest_misfit(sought.template),
        chance=sought.chance,
        channels=own.channels,
        template=sought.template,
    )


def measured(
    series: Series, task: Task, shape: Floats, channels: Channels, places: Sequence[Segment]
) -> list[Occurrence]:
    """Some places, each with its distance from `shape` in these channels."""
    dissimilarity = Dissimilarity(task, len(channels))
    finder = MatchFinder(_space(with_channels(series, channels), task), dissimilarity.metric)
    distances = finder.distances(shape[:, channels].T.flatten(), as_segments(places))
    dissimilarity.raise_failure()
    return [Occurrence(*place, d) for place, d in zip(places, distances.tolist(), strict=True)]


def _space(series: Series, task: Task) -> Space:
    """Enough of a space to extract shapes from."""
    limits = task.min_length, task.max_length, float(task.overlap), bool(task.normalize)
    return Space(series.values.T, np.empty((0, 2), np.int64), np.empty(0, np.int64), *limits)


def _centre(series: Series, task: Task, supports: Sequence[Segment]) -> tuple[Floats, float, float]:
    """Eq. 1 or 2, the scatter, and the distance that stands for a misfit of 1."""
    channels = len(series.channels)
    dissimilarity, rows = Dissimilarity(task, channels), len(supports)
    shapes, spreads = np.empty((rows + 2, channels * task.max_length)), np.empty(rows)
    space, medoid = _space(series, task), task.centre == "medoid"
    scatter, size = _summarise(
        space, dissimilarity.metric, as_segments(supports), medoid, shapes, spreads
    )
    dissimilarity.raise_failure()
    return shapes[rows].reshape(channels, -1).T, scatter, size if math.isfinite(size) else 0.0


@kernel
def _summarise(
    space: Space, metric: Metric, supports: Segments, medoid: bool, room: Floats, spreads: Floats
) -> tuple[float, float]:
    """Fill `room` with the shapes, their centre and its mirror image."""
    shapes, centre, mirrored = room[: len(spreads)], room[len(spreads)], room[len(spreads) + 1]
    for u in range(len(shapes)):
        extract(space, segment(supports, u), shapes[u])
    if medoid:
        centres.spread_within(metric, shapes, spreads)
        copy(shapes[centres.medoid(spreads, supports.starts)], centre)
    else:
        centres.mean(shapes, centre)
    for first in range(0, len(centre), metric.width):
        mean = 0.0
        for i in range(first, first + metric.width):
            mean += centre[i] / metric.width
        for i in range(first, first + metric.width):
            mirrored[i] = 2 * mean - centre[i]
    return centres.scatter(metric, centre, shapes), distance(metric, centre, mirrored) / 4
