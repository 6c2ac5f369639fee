"""Results put together without a search, so that tests know what is in them."""

import numpy as np

from genmotif import Budget, Method, Motif, Occurrence, Result, Segment, Series, Task
from genmotif.model.findings import Point

AWKWARD_NAMES = ("<script>alert(1)</script>", "=SUM(A1)", "[red]", "$x$", "${y}", "$\\nope{$")
LENGTH = 20
MIDNIGHT = np.datetime64("2024-03-01T00:00", "us")


def made_series(samples=600, channels=("value",), dated=False, **fields):
    """A random walk, with a sample every minute if it is dated."""
    values = np.random.default_rng(0).normal(size=(samples, len(channels))).cumsum(axis=0)
    times = MIDNIGHT + np.arange(samples) * np.timedelta64(1, "m") if dated else None
    return Series(**{"values": values, "channels": tuple(channels), "times": times} | fields)


def made_motif(starts, channels=1, **fields):
    """A rising motif. Its first two places are its supports, and the second is the closest."""
    distances = [2.0, 0.5, *np.arange(3.0, len(starts) + 1).tolist()]
    defaults = {
        "segments": tuple(Segment(start, LENGTH) for start in starts[:2]),
        "occurrences": tuple(map(Occurrence, starts, [LENGTH] * len(starts), distances)),
        "shape": np.linspace(-1.6, 1.6, LENGTH)[:, None].repeat(channels, axis=1),
        "scatter": 1.25,
        "threshold": 4.0,
        "chance": False,
    }
    return Motif(**defaults | fields)


def made_result(series=None, starts=((10, 100, 400), (200, 300)), **fields):
    """A motif for each tuple of `starts`. The last is marked as chance."""
    series = made_series() if series is None else series
    defaults = {
        "motifs": tuple(
            made_motif(places, len(series.channels), chance=places is starts[-1])
            for places in starts
        ),
        "fitness": 0.25,
        "generations": 1200,
        "evaluations": 16815,
        "seconds": 2.0,
        "seed": 0,
        "trajectory": (Point(0.001, 15, 8.0), Point(0.1, 900, 0.5), Point(2.0, 16815, 0.25)),
        "interrupted": False,
        "series": series,
        "task": Task(min_length=LENGTH, max_length=LENGTH, motifs=len(starts), support=2),
        "method": Method(),
        "budget": Budget(seconds=2.0),
    }
    return Result(**defaults | fields)
