"""The course of a run, at a resolution that is even on a log scale of time."""

import heapq
import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from genmotif.model import Point
from islands.archipelago import Archipelago
from islands.diversity import diversity
from islands.worker import Mark

# A curve has one point for each 4% by which the time grows: 450 from 1 ms to a day.
RESOLUTION = 25
# Diversity is measured on at most this many islands, evenly spaced.
SAMPLE = 100


class Diversity(NamedTuple):
    """How different the islands' elites were at one moment, from 0 (alike) to 1 (disjoint)."""

    seconds: float
    evaluations: int
    value: float


@dataclass(frozen=True)
class History:
    """The course of a run. Its lists only ever grow at the end.

    Attributes
    ----------
    trajectory
        The best fitness of all the islands, against time and the evaluations of all.
    trajectories
        The best fitness of each island, against time and its own evaluations.
    diversity
        The chance that a sample covered by one island's elite is not covered by another's.
    """

    trajectory: list[Point]
    trajectories: list[list[Point]]
    diversity: list[Diversity]


class Curve:
    """Fills a list with the first point it sees and the last gain in each period of time."""

    def __init__(self, points: list[Point]) -> None:
        self._points = points
        self._held: Point | None = None

    def add(self, point: Point) -> None:
        """Consider a point that is no earlier than any before it."""
        if self._held and _period(point.seconds) > _period(self._held.seconds):
            self._release()
        if not self._points:
            self._points.append(point)
        elif point.fitness < (self._held or self._points[-1]).fitness:
            self._held = point

    def end(self, point: Point) -> None:
        """Add the last point, whether or not it is a gain."""
        self._release()
        self._points.append(point)

    def _release(self) -> None:
        if self._held:
            self._points.append(self._held)
        self._held = None


def _period(seconds: float) -> int:
    return math.floor(RESOLUTION * math.log(max(seconds, 1e-6)))


class HistoryWriter:
    """Merges the marks of workers that run side by side into one `History`."""

    def __init__(self, history: History, archipelago: Archipelago, seconds: float) -> None:
        self._history, self._archipelago, self._seconds = history, archipelago, seconds
        self._overall = Curve(history.trajectory)
        self._curves = [Curve(points) for points in history.trajectories]
        self._evaluations: list[int] = archipelago.evaluations.tolist()
        self._total = sum(self._evaluations)
        self._marks: list[Mark] = []

    def note(self, marks: Iterable[Mark]) -> None:
        """Keep `marks` until their turn."""
        for mark in marks:
            heapq.heappush(self._marks, mark)

    def write(self, until: float) -> None:
        """Write the marks up to the time `until`, before which no more are expected."""
        while self._marks and self._marks[0][0] <= until:
            seconds, island, evaluations, fitness = heapq.heappop(self._marks)
            self._seconds = max(self._seconds, seconds)
            gained = max(0, evaluations - self._evaluations[island])
            self._evaluations[island] += gained
            self._total += gained
            own = self._evaluations[island]
            self._curves[island].add(Point(self._seconds, own, fitness))
            self._overall.add(Point(self._seconds, self._total, fitness))

    def measure_diversity(self, seconds: float) -> None:
        """Add to the curve of diversity, unless it has a point for this period."""
        curve = self._history.diversity
        if not curve or _period(seconds) > _period(curve[-1].seconds):
            self._add_diversity(seconds)

    def _add_diversity(self, seconds: float) -> None:
        states = [state for state in self._archipelago.states if state]
        if len(states) > 1:
            evaluations = int(self._archipelago.evaluations.sum())
            value = diversity(states[:: math.ceil(len(states) / SAMPLE)])
            self._history.diversity.append(Diversity(seconds, evaluations, value))

    def end(self, seconds: float) -> None:
        """Write all that is left, and end each curve at `seconds`."""
        self.write(math.inf)
        fitness = self._archipelago.fitness.tolist()
        for curve, evaluations, best in zip(self._curves, self._evaluations, fitness, strict=True):
            if evaluations:
                curve.end(Point(seconds, evaluations, best))
        self._overall.end(Point(seconds, self._total, min(fitness)))
        self._add_diversity(seconds)
