"""Two judgements from the odds: where a motif's occurrences end, and whether it is chance."""

import math
from collections.abc import Sequence
from statistics import NormalDist
from typing import NamedTuple

import numpy as np

from genmotif.discovery.chance import Odds
from genmotif.jit.arrays import Floats
from genmotif.model.motif import Occurrence, Segment
from genmotif.model.task import Task

REACH = 10.0  # no match is looked at where chance gives more than this many
# The matches that one expected by chance must bring with it: among all, and among large ones.
_COST, _LARGE_COST = 10.0, 4.0
_ALLOWANCE = 0.01  # the share of the occurrences that may always be chance's
_FREQUENT, _FREQUENT_COST = 6, 2.0  # a frequent motif has this many, after paying so for chance's
_DOUBT = 1.15  # how far off the distances in noise may be
# A search tries every place, so it finds groups whose odds are 1 in the number of places. Tight
# supports have odds of 1 in this power of it, and are this many times closer than chance's.
_TIGHT, _CLOSER = 2.5, 2.0
_CYCLE_SPREAD, _CYCLE_CORRELATION, _CYCLE_COVER = 2.5, 0.75, 0.8
_SURE_TURN = 0.98  # in correlation; a clean turn loses this much if the supports are a little long
_LEAST_SIZE = 0.7
_LOOKALIKE = 0.5  # good chance matches are larger than other windows, by this many deviations
_LEAST_SPREAD, _LEAST_SHARE = 0.1, 1e-3


class Evidence(NamedTuple):
    """What was found of a motif."""

    scatter: float
    distances: Floats  # of its matches besides the supports, the nearest first
    sizes: Floats  # of the same
    places: int  # that the series has room for


class Prominence(NamedTuple):
    """The size that a motif's own places have at least, and the share of chance's that do."""

    size: float
    share: float


class Verdict(NamedTuple):
    """The fields of a `Motif` that come from comparing it with chance."""

    threshold: float
    chance: bool
    faint_size: float = 0.0
    faint_threshold: float = 0.0


def prominence(sizes: Floats, ordinary: Floats, task: Task) -> Prominence:
    """Compare the sizes of some supports with those of windows from all over the series.

    Normalising hides size. But noise that draws a simple shape by chance seldom draws it large.
    """
    if not task.normalize:
        return Prominence(0.0, 1.0)
    # Most windows may touch a pattern, so go by those 1.5 and 0.5 deviations below the middle.
    lower, low = np.quantile(np.log(ordinary[ordinary > 0]), [0.07, 0.31])
    spread = max(low - lower, _LEAST_SPREAD)
    lookalikes = NormalDist(low + (0.5 + _LOOKALIKE) * spread, spread)
    size = least_size(sizes)
    return Prominence(size, max(_LEAST_SHARE, 1 - lookalikes.cdf(math.log(size))))


def least_size(sizes: Floats) -> float:
    """The size below which a place is faint beside those of a motif."""
    return _LEAST_SIZE * float(np.median(sizes))


def weigh(evidence: Evidence, odds: Odds, large: Prominence, task: Task) -> Verdict:
    """Judge all the matches by the odds, and the large ones by the longer odds that they have."""
    among_large = evidence._replace(distances=evidence.distances[evidence.sizes >= large.size])
    # The search itself prefers large supports, so size counts only half against chance.
    wary_odds, long_odds = odds.thinned(math.sqrt(large.share)), odds.thinned(large.share)
    chance = _is_chance(evidence, odds, task) and _is_chance(among_large, wary_odds, task)
    strict, lenient = (
        _threshold(evidence, odds, _COST),
        _threshold(among_large, long_odds, _LARGE_COST),
    )
    like_a_support = min(_apart(evidence.scatter, task), long_odds.distance(REACH))
    return Verdict(max(strict, lenient, like_a_support), chance, large.size, strict)


def cycle_reach(scatter: float, task: Task, points: int) -> float:
    """The distance within which every turn of a cycle should be; 0 where that has no scale."""
    if task.distance != "sqeuclidean" or not task.normalize:
        return 0.0
    nearest, furthest = (2 * (1 - r) * points for r in (_SURE_TURN, _CYCLE_CORRELATION))
    return min(max(_CYCLE_SPREAD * _apart(scatter, task), nearest), furthest)


def is_cycle(places: Sequence[Segment | Occurrence], samples: int) -> bool:
    """Whether the matches within `cycle_reach` cover most of a series.

    The odds are blind to that, since noise with the spectrum of a plain wave is nearly that wave.
    """
    starts, lengths = np.array(sorted(place[:2] for place in places)).T
    covered = np.minimum(lengths[:-1], np.diff(starts)).sum() + lengths[-1]
    return bool(covered >= _CYCLE_COVER * samples)


def _threshold(evidence: Evidence, odds: Odds, cost: float) -> float:
    """The distance that takes in the most matches beyond chance's."""
    gains = np.append(0.0, _beyond_chance(odds.matches(evidence.distances), cost))
    count = int(gains.argmax())
    # The last match so far need not be the furthest that the motif has.
    allowance = odds.distance(max(1 / cost, min(REACH, _ALLOWANCE * count)))
    return max(allowance, float(evidence.distances[count - 1])) if count else allowance


def _is_chance(evidence: Evidence, odds: Odds, task: Task) -> bool:
    """Whether a motif is neither more frequent nor tighter than a search of noise would find."""
    gains = _beyond_chance(odds.matches(evidence.distances * _DOUBT), _FREQUENT_COST)
    others = task.support - 1
    apart = _apart(evidence.scatter, task)
    closer = odds.distance(others) / apart if apart > 0 else math.inf
    tight = closer > _CLOSER and (
        others * odds.power * math.log(closer) > _TIGHT * math.log(evidence.places)
    )
    return not (tight or (gains >= _FREQUENT).any())


def _apart(scatter: float, task: Task) -> float:
    """How far a new match as good as the supports would be: they pull the centre their way."""
    return scatter * (task.support + (task.centre == "mean")) / (task.support - 1)


def _beyond_chance(expected: Floats, cost: float) -> Floats:
    """The count of matches up to each one, less `cost` for every one that chance would give."""
    return np.arange(1, len(expected) + 1) - cost * expected
