"""The dissimilarity D of two shapes. A shape holds its channels one after the other."""

import math
from typing import NamedTuple

import numpy as np

from genmotif.jit.arrays import Floats
from genmotif.jit.compiled import inline, subroutine
from genmotif.jit.memory import fill
from genmotif.model.task import DISTANCES, Task
from genmotif.shapes.callback import Callback, call

SQEUCLIDEAN, EUCLIDEAN, DTW, CID, CUSTOM = range(5)


class Metric(NamedTuple):
    """Which distance to use, and what it needs."""

    kind: int
    width: int  # the points in one channel of a shape
    radius: int  # of DTW's band
    callback: int  # the address of a user's function
    rows: Floats  # (3, width + 1), for DTW to work in


class Dissimilarity:
    """Owns the `Metric` of a task, and with it a user's function."""

    def __init__(self, task: Task, channels: int) -> None:
        distance, width = task.distance, task.max_length
        self._callback = Callback(distance, width, channels) if callable(distance) else None
        self.metric = Metric(
            kind=CUSTOM if callable(distance) else DISTANCES.index(distance),
            width=width,
            radius=int(task.band * width),
            callback=self._callback.address if self._callback else 0,
            rows=np.zeros((3, width + 1)),
        )

    def raise_failure(self) -> None:
        """Raise what a user's function raised inside a kernel, if anything."""
        if self._callback:
            self._callback.raise_failure()


@inline
def distance(metric: Metric, x: Floats, y: Floats) -> float:
    """D(x, y)."""
    if metric.kind == SQEUCLIDEAN:
        return squared_euclidean(x, y)
    return _other_distance(metric, x, y)


@subroutine
def _other_distance(metric: Metric, x: Floats, y: Floats) -> float:
    if metric.kind == EUCLIDEAN:
        return math.sqrt(squared_euclidean(x, y))
    if metric.kind == DTW:
        return _dtw(metric, x, y)
    if metric.kind == CID:
        return _complexity_invariant(x, y, metric.width)
    return call(metric.callback, x, y)


@subroutine
def squared_euclidean(x: Floats, y: Floats) -> float:
    """The sum of squared differences."""
    total = 0.0
    for i in range(len(x)):
        total += (x[i] - y[i]) ** 2
    return total


@subroutine
def _complexity_invariant(x: Floats, y: Floats, width: int) -> float:
    """Euclidean distance times the ratio of the complexities (Batista et al., 2011)."""
    of_x = of_y = 0.0
    for first in range(0, len(x), width):
        end = first + width
        of_x += squared_euclidean(x[first + 1 : end], x[first : end - 1])
        of_y += squared_euclidean(y[first + 1 : end], y[first : end - 1])
    correction = 1.0 if of_x == of_y else max(of_x, of_y) / min(of_x, of_y)
    return math.sqrt(squared_euclidean(x, y) * correction)


@subroutine
def _dtw(metric: Metric, x: Floats, y: Floats) -> float:
    """The least sum of squared differences along a path in the band, for all channels at once."""
    width, radius = metric.width, metric.radius
    above, row = metric.rows[0], metric.rows[1]  # cell j of a row is at j + 1
    fill(above, math.inf)
    fill(row, math.inf)
    above[0] = 0.0
    for i in range(width):
        low, high = max(0, i - radius), min(width, i + radius + 1)
        costs = metric.rows[2, : high - low]
        fill(costs, 0.0)
        for channel in range(0, len(x), width):
            point, band = x[channel + i], y[channel + low : channel + high]
            for j in range(len(costs)):
                costs[j] += (point - band[j]) ** 2
        diagonal, vertical, cells = above[low:], above[low + 1 :], row[low + 1 :]
        left = row[low] = math.inf
        for j in range(len(costs)):
            left = cells[j] = costs[j] + min(left, min(diagonal[j], vertical[j]))
        above, row = row, above
    return above[width]
