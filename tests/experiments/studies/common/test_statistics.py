import itertools
import math

import numpy as np
import pytest
from scipy import stats

from experiments.studies.common import statistics
from experiments.studies.common.statistics import compare


def compared(ours, theirs):
    return compare({"a": np.array(ours), "b": np.array(theirs)}, [("a", "b")])["a", "b"]


def test_holm_multiplies_by_the_tests_left_and_never_falls():
    assert statistics.holm([0.01, 0.04, 0.03, 0.005]) == pytest.approx([0.03, 0.06, 0.06, 0.02])
    assert statistics.holm([0.6, 0.7]) == [1, 1]
    assert statistics.holm([]) == []


def test_a_comparison_agrees_with_counting_by_hand():
    ours, theirs = [1.0, 2.0, 4.0, 7.0], [3.0, 5.0, 6.0, 8.0, 9.0]

    def wins(chosen):
        return sum(a < b for a in chosen for b in {*ours, *theirs} - {*chosen})

    every = [wins(chosen) for chosen in itertools.combinations(ours + theirs, 4)]
    found = compared(ours, theirs)
    assert found.wins == wins(ours) / 20
    assert found.p == pytest.approx(2 * np.mean(np.array(every) >= wins(ours)))
    ratios = [b / a for a in ours for b in theirs]
    assert found.gain.value == pytest.approx(math.exp(np.median(np.log(ratios))))


@pytest.mark.parametrize("runs", [4, 6, 8])
def test_the_interval_of_a_gain_ends_where_scipys_test_turns(runs):
    ours, theirs = np.random.default_rng(runs).lognormal(size=(2, runs))
    _, low, high = compared(ours, theirs).gain
    shifts = [low * 0.9999, low * 1.0001, high * 0.9999, high * 1.0001]
    rejected = [stats.mannwhitneyu(ours * shift, theirs).pvalue <= 0.05 for shift in shifts]
    assert rejected == [True, False, False, True]


def test_a_reversed_comparison_is_the_comparison_the_other_way():
    ours, theirs = np.random.default_rng(0).lognormal([[0], [3]], size=(2, 7))
    turned, direct = compared(ours, theirs).reversed(), compared(theirs, ours)
    assert (*turned.gain, turned.wins, turned.p) == pytest.approx((*direct.gain, *direct[1:3]))
    assert (compared(ours, theirs).sign, turned.sign) == (1, -1)


def test_a_larger_family_needs_more_runs():
    samples = {name: np.arange(1.0, 5) + 10 * position for position, name in enumerate("abc")}
    alone = compare(samples, [("a", "b")])["a", "b"]
    among_two = compare(samples, [("a", "b"), ("a", "c")])["a", "b"]
    assert (alone.p, alone.decisive, alone.sign) == (pytest.approx(2 / 70), True, 1)
    assert (among_two.p, among_two.decisive, among_two.sign) == (pytest.approx(4 / 70), False, 0)


def test_zero_infinity_and_ties_are_compared_without_a_nan():
    assert compared([0.0] * 8, [math.inf] * 8).sign == 1
    tied = compared([math.inf] * 8, [math.inf] * 8)
    assert (tied.gain.value, tied.wins, tied.p) == (1, 0.5, 1)


def test_a_prediction_interval_holds_95_of_100_further_runs():
    *runs, further = np.random.default_rng(0).lognormal(size=(6, 20_000))
    low, high = statistics.prediction_interval(np.array(runs))
    assert np.mean((low < further) & (further < high)) == pytest.approx(0.95, abs=0.005)


def test_the_interval_of_a_share_is_exact():
    assert statistics.share(10, 10) == pytest.approx((1, 0.025 ** (1 / 10), 1))


def test_the_ratio_of_spreads_agrees_with_scipys_bootstrap():
    logs = np.random.default_rng(0).normal([[0], [2], [0], [1]], 0.2, size=(4, 10))

    def difference(a, b, c, d, axis):
        return abs(a.mean(axis) - b.mean(axis)) - abs(c.mean(axis) - d.mean(axis))

    expected = stats.bootstrap(logs, difference, method="percentile", random_state=0)
    found = statistics.ratio_of_spreads(np.exp(logs[:2]), np.exp(logs[2:]))
    assert found.value == pytest.approx(np.exp(difference(*logs, axis=0)))
    assert found[1:] == pytest.approx(np.exp(expected.confidence_interval), rel=0.02)
