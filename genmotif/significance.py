"""Two judgements from the odds: where a motif's occurrences end, and whether it is chance."""

import math

import numpy as np

from genmotif.arrays import Floats
from genmotif.chance import Odds
from genmotif.task import Task

REACH = 10.0  # no match is looked at where chance gives more than this many
_COST = 15.0  # the matches that one expected by chance must bring with it
_FREQUENT, _FREQUENT_COST = 6, 2.0  # a frequent motif has this many, after paying so for chance's
_DOUBT = 1.15  # how far off the distances in noise may be
# A search tries every place, so it finds groups whose odds are 1 in the number of places. Tight
# supports have odds of 1 in this power of it, and are this many times closer than chance's.
_TIGHT, _CLOSER = 2.5, 2.0


def choose_threshold(odds: Odds, distances: Floats) -> float:
    """The distance that takes in the most matches beyond chance's, given their sorted distances."""
    gains = np.arange(1, len(distances) + 1) - _COST * odds.matches(distances)
    least = odds.distance(1 / _COST)
    return max(least, float(distances[gains.argmax()])) if (gains > 0).any() else least


def is_chance(odds: Odds, distances: Floats, scatter: float, task: Task, places: int) -> bool:
    """Whether a motif is neither more frequent nor tighter than a search of noise would find.

    `distances` are those of its matches besides the supports, in a series with room for `places`.
    """
    expected = odds.matches(distances * _DOUBT)
    beyond_chance = np.arange(1, len(distances) + 1) - _FREQUENT_COST * expected
    others = task.support - 1
    # A support pulls the centre towards itself, which a new match does not.
    apart = scatter * (task.support + (task.centre == "mean")) / others
    closer = odds.distance(others) / apart if apart > 0 else math.inf
    tight = closer > _CLOSER and others * odds.power * math.log(closer) > _TIGHT * math.log(places)
    return not (tight or (beyond_chance >= _FREQUENT).any())
