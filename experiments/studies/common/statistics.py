"""Intervals and rank tests. Fitness spans orders of magnitude, so it is compared by ratios."""

import math
from bisect import bisect_left
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy import stats

from genmotif.model import Floats

ALPHA = 0.05
# A fitness can be 0 or infinite, and neither has a logarithm.
LEAST, MOST = 1e-12, 1e12
RESAMPLES = 2_000


class Estimate(NamedTuple):
    """A value and its 95% interval."""

    value: float
    low: float
    high: float


class Comparison(NamedTuple):
    """Whether the fitness of one set of runs is better, that is lower, than another's.

    Attributes
    ----------
    gain
        How many times lower it is (the Hodges-Lehmann estimate).
    wins
        The chance that one of its runs beats one of the other's (Vargha and Delaney's A).
    p
        Of a two-sided Mann-Whitney test, with Holm's correction for its family.
    decisive
        Whether there are enough runs for any outcome to be significant in that family.
    """

    gain: Estimate
    wins: float
    p: float
    decisive: bool

    @property
    def sign(self) -> int:
        """1 if it is significantly better, -1 if significantly worse, and else 0."""
        return int(np.sign(self.wins - 0.5)) if self.p <= ALPHA else 0

    def reversed(self) -> "Comparison":
        """The same comparison from the other side."""
        value, low, high = (1 / end if end else math.inf for end in self.gain)
        return self._replace(gain=Estimate(value, high, low), wins=1 - self.wins)


Pair = tuple[str, str]


def logarithms(fitness: ArrayLike) -> Floats:
    """The logarithms of fitness values, all finite."""
    return np.log(np.clip(fitness, LEAST, MOST))


def compare(samples: Mapping[str, Floats], pairs: Sequence[Pair]) -> dict[Pair, Comparison]:
    """Compare the first of each pair of independent samples with the second, as one family."""
    chosen = [(samples[first], samples[second]) for first, second in pairs]
    tests = [stats.mannwhitneyu(theirs, ours) for ours, theirs in chosen]
    corrected = holm([test.pvalue for test in tests])
    return {
        pair: Comparison(
            gain=_gain(ours, theirs),
            wins=float(test.statistic) / (len(ours) * len(theirs)),
            p=p,
            decisive=least_p(len(ours), len(theirs)) * len(pairs) <= ALPHA,
        )
        for pair, (ours, theirs), test, p in zip(pairs, chosen, tests, corrected, strict=True)
    }


def holm(p_values: Sequence[float]) -> list[float]:
    """The p-values of a family of tests, corrected by Holm's method."""
    order = np.argsort(p_values)
    raised = np.maximum.accumulate(np.take(p_values, order) * np.arange(len(order), 0, -1))
    return np.minimum(raised, 1.0)[np.argsort(order)].tolist()


def least_p(ours: int, theirs: int) -> float:
    """The p-value of samples of these sizes that do not overlap at all."""
    return float(stats.mannwhitneyu(np.arange(ours), ours + np.arange(theirs)).pvalue)


def _gain(ours: Floats, theirs: Floats) -> Estimate:
    """The median ratio over all pairs of runs, and the ratios that the rank test would accept."""
    ours, theirs = logarithms(ours), logarithms(theirs)
    ratios = np.sort(np.subtract.outer(theirs, ours), axis=None)
    just_below = (np.append(ratios[0] - 1, ratios[:-1]) + ratios) / 2

    def is_accepted(ratio: float) -> bool:
        return bool(stats.mannwhitneyu(ours + ratio, theirs).pvalue > ALPHA)

    rank = bisect_left(just_below[: len(ratios) // 2], True, key=is_accepted)
    ends = (ratios[rank - 1], ratios[-rank]) if rank > 0 else (-math.inf, math.inf)
    return Estimate(*np.exp([np.median(ratios), *ends]).tolist())


def prediction_interval(fitness: Floats) -> tuple[Floats, Floats]:
    """Where 95% of further runs would lie, if log-normal. There is a row for each of 2 or more."""
    logs, runs = logarithms(fitness), len(fitness)
    margin = stats.t.isf(ALPHA / 2, runs - 1) * logs.std(axis=0, ddof=1) * math.sqrt(1 + 1 / runs)
    return np.exp(logs.mean(axis=0) - margin), np.exp(logs.mean(axis=0) + margin)


def share(hits: int, runs: int) -> Estimate:
    """A proportion, with Clopper and Pearson's interval."""
    return Estimate(hits / runs, *stats.binomtest(hits, runs).proportion_ci(1 - ALPHA))


def spread(samples: Sequence[Floats]) -> float:
    """How many times the worst geometric mean of some samples is the best."""
    return float(np.exp(np.ptp([logarithms(sample).mean() for sample in samples])))


def p_of_spread(samples: Sequence[Floats]) -> float:
    """The p-value of a Kruskal-Wallis test of whether any of the samples differ."""
    alike = len(np.unique(np.concatenate(samples))) == 1
    return 1.0 if alike else float(stats.kruskal(*samples).pvalue)


def ratio_of_spreads(ours: Sequence[Floats], theirs: Sequence[Floats]) -> Estimate:
    """`spread(ours) / spread(theirs)`, with a bootstrap interval that is the same each time."""
    random = np.random.default_rng(0)

    def resampled(samples: Sequence[Floats]) -> Floats:
        draws = (random.choice(logarithms(each), (RESAMPLES, len(each))) for each in samples)
        return np.ptp([drawn.mean(axis=1) for drawn in draws], axis=0)

    ends = np.quantile(resampled(ours) - resampled(theirs), [ALPHA / 2, 1 - ALPHA / 2])
    return Estimate(spread(ours) / spread(theirs), *np.exp(ends).tolist())
