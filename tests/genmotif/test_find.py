"""With the defaults, the motifs are the ones that a person would point at."""

from functools import cache
from itertools import combinations

import numpy as np
import pytest

from experiments.datasets.public import Public
from experiments.studies.accelerometer import table_row
from experiments.studies.traffic import KINDS, kind_of_motif
from genmotif import Budget, Method, Task, find_motifs, score
from genmotif.search.anytime import run_search
from tests.genmotif.cases import supports
from tests.made_series import LENGTH, planted, walk
from tests.rates import usually


@usually(9, of=10)
def test_a_clean_and_frequent_pattern_does_not_hide_two_others(seed):
    values, truth = planted((40, 10, 10), (0.02, 0.2, 0.2), samples=15_000, seed=seed)
    result = find_motifs(values, LENGTH, generations=300, seed=seed)
    assert min(score(result, truth).f1_by_motif) >= 0.9
    assert not any(motif.chance for motif in result.motifs)


@usually(9, of=10)
def test_spare_motifs_come_last_and_are_marked_as_chance(seed):
    values, truth = planted((12,))
    result = find_motifs(values, LENGTH, generations=300, seed=seed)
    assert score(result, truth).pairs == (0,)
    assert [motif.chance for motif in result.motifs] == [False, True, True]
    assert score(result, truth).f1 >= 0.9


@usually(6, of=11)
def test_the_two_halves_of_a_clean_pattern_are_not_two_motifs(seed):
    values, truth = planted((0, 0, 8), (0, 0, 0.4), samples=4000)
    values, square = np.append(values, values[-1] + walk(6000, seed=1)), np.repeat([3, -3], 27)
    truth[0] = [(start, len(square)) for start in range(4100, 9900, 200)]
    for start, length in truth[0]:
        values[start : start + length] += square
    result = find_motifs(values, LENGTH, motifs=2, generations=300, seed=seed)
    assert score(result, [truth[0], truth[2]]).f1_by_motif == pytest.approx((1, 1), abs=0.1)


@usually(3, of=5)
def test_dtw_finds_warped_patterns(seed):
    values, truth = planted(warp=0.15)
    result = find_motifs(values, LENGTH, distance="dtw", generations=300, seed=seed)
    assert score(supports(result), truth).precision == 1
    assert score(result, truth).f1 >= 0.8


def spliced(stretch):
    """Put a stretch at the end, which leaves the patterns where they were."""
    return lambda values: np.concatenate([values, stretch + values[-1], walk(500, seed=5)])


def with_holes(values):
    in_pattern = [range(start - 5, start + length + 5) for m in TRUTH for start, length in m]
    outside = np.setdiff1d(range(len(values)), np.concatenate(in_pattern))
    holes = np.random.default_rng(0).choice(outside, 45, replace=False)
    values[holes] = np.resize([np.nan, np.inf, -np.inf], len(holes))
    return values


def with_a_high_stretch(values):
    values[2000:4000] += 1e8
    return values


VALUES, TRUTH = planted()
AWKWARD = {
    "as it is": lambda values: values,
    "offset of 1e9": lambda values: values + 1e9,
    "scale of 1e-12": lambda values: values * 1e-12,
    "scale of 1e30": lambda values: values * 1e30,
    "int16": lambda values: np.interp(values, (values.min(), values.max()), (-32767, 32767)).astype(
        np.int16
    ),
    "plateau": spliced(np.zeros(3000)),
    "idle jitter": spliced(np.random.default_rng(0).normal(0, 1e-6, 3000)),
    "stretch at 1e8": with_a_high_stretch,
    "NaN and infinity": with_holes,
    "dead channel": lambda values: np.column_stack([np.full(len(values), 3.0), values]),
    "read-only": lambda values: np.frombuffer(values.tobytes()),
}


@pytest.mark.filterwarnings("ignore::genmotif.InputWarning")
@pytest.mark.filterwarnings("error::RuntimeWarning")
@pytest.mark.parametrize("kind", AWKWARD)
@usually(2, of=3)
def test_an_awkward_series_gives_the_same_motifs(kind, seed):
    result = find_motifs(AWKWARD[kind](VALUES.copy()), LENGTH, generations=300, seed=seed)
    assert score(supports(result), TRUTH).precision == 1
    assert score(result, TRUTH).f1 >= 0.9
    assert not any(motif.chance for motif in result.motifs)


@cache
def public(name):
    return Public(name=name).load()


@usually(2, of=3)
def test_all_four_kinds_of_day_are_among_six_motifs_of_dodgers(data, seed):
    dodgers = public("dodgers")
    result = find_motifs(dodgers.series, (276, 300), motifs=6, generations=2000, seed=seed)
    assert {kind_of_motif(dodgers, motif) for motif in supports(result)} >= set(KINDS)


@usually(2, of=3)
def test_the_gaits_of_most_people_are_motifs_of_their_own(data, seed):
    walkers = public("accelerometer")
    task = Task(min_length=100, max_length=108, motifs=20, support=5, index="distinct")
    # The search alone, since the occurrences of these motifs take longer and do not count.
    _, outcome = run_search(walkers.series, task, Method("guided"), Budget(generations=8000), seed)
    best = outcome.best.solution
    genes = np.argsort(best.indicators).reshape(task.motifs, task.support)
    row = table_row(walkers, np.stack([best.starts[genes], best.lengths[genes]], axis=2))
    assert row.people >= 12
    assert row.person_dominance > 85.3
    assert row.task_dominance > 89.3


def shifted_copies(result):
    """How many pairs of motifs correlate above 0.95 where they share two thirds or more."""
    width = result.task.max_length

    def likeness(x, y):
        lags = range(0, width // 3, 2)
        return max(np.corrcoef(x[lag:], y[: width - lag])[0, 1] for lag in lags)

    pairs = combinations([motif.shape[:, 0] for motif in result.motifs], 2)
    return sum(max(likeness(x, y), likeness(y, x)) > 0.95 for x, y in pairs)


@usually(3, of=6)
def test_the_ten_motifs_of_eeg_are_not_shifts_of_one_another(data, seed):
    series = public("eeg").series
    distinct, papers = (
        find_motifs(series, (150, 250), motifs=10, index=index, generations=2000, seed=seed)
        for index in ("distinct", "davies-bouldin")
    )
    assert shifted_copies(distinct) == 0
    assert shifted_copies(papers) >= 5
