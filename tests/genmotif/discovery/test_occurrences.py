from functools import cache

import numpy as np
import pandas as pd
import pytest

from genmotif import InputError, find_motifs, score
from tests import naive
from tests.made_series import LENGTH, planted, walk
from tests.rates import usually

VALUES, TRUTH = planted()


@cache
def find(seed, threshold=None):
    return find_motifs(VALUES, LENGTH, generations=200, seed=seed, threshold=threshold)


@pytest.fixture
def result():
    return find(0)


def occurrences(findings):
    return [motif.occurrences for motif in findings.motifs]


@usually(4, of=5)
def test_without_a_threshold_a_motif_extends_to_its_true_places(seed):
    assert score(find(seed), TRUTH).f1 >= 0.9


def test_a_threshold_decides_how_far_a_motif_extends():
    assert [len(places) for places in occurrences(find(0, threshold=0))] == [5, 5, 5]
    covered = sum(
        place.length for places in occurrences(find(0, threshold=1e9)) for place in places
    )
    assert covered > 0.7 * len(VALUES)


@usually(4, of=5)
def test_patterns_that_follow_one_another_without_a_pause_are_all_found(seed):
    period = np.sin(2 * np.pi * np.arange(55) / 55) + np.sin(4 * np.pi * np.arange(55) / 55)
    values = np.tile(period, 40) + np.random.default_rng(0).normal(0, 0.1, 2200)
    (motif,) = find_motifs(values, 55, motifs=1, support=2, generations=100, seed=seed).motifs
    assert len(motif.occurrences) >= 37


@pytest.mark.parametrize("noise", [0.05, 0.2, 0.4])
@usually(3, of=4)
def test_every_turn_of_a_plain_wave_is_an_occurrence(noise, seed):
    wave = np.sin(2 * np.pi * np.arange(10_000) / 100)
    values = wave + np.random.default_rng(0).normal(0, noise, len(wave))
    (motif,) = find_motifs(values, (95, 105), motifs=1, generations=200, seed=seed).motifs
    assert not motif.chance
    assert len(motif.occurrences) >= 90


@usually(4, of=5)
def test_a_result_finds_its_motifs_in_a_new_series(seed):
    values, truth = planted((4, 0, 15), seed=1)
    matches, pairs = find(seed).match(1000 + 3 * values), score(find(seed), TRUTH).pairs
    found = score(occurrences(matches), truth)
    assert found.f1 >= 0.95
    assert found.pairs == (pairs[0], None, pairs[2])


def test_a_match_lies_at_its_distance_and_within_the_threshold(result):
    matches = result.match(1000 + 3 * planted((4, 0, 15), seed=1)[0])
    assert any(occurrences(matches))
    for motif, original in zip(matches.motifs, result.motifs, strict=True):
        assert (motif.segments, motif.threshold) == ((), original.threshold)
        for place in motif.occurrences:
            shape = naive.shape(matches.series, result.task, place)
            assert place.distance == pytest.approx(naive.sqeuclidean(motif.shape, shape))
            assert place.distance <= motif.threshold


def test_matches_keep_clear_of_gaps_and_of_each_other(result):
    values = walk(3000, seed=2)
    values[::170] = np.nan
    matches = result.match(values, threshold=1e9)
    places = [place for places in occurrences(matches) for place in places]
    assert len(places) > 20
    assert naive.is_valid(matches.series, result.task, places)


@pytest.mark.parametrize("samples", [20, 50, 55])
def test_a_series_may_be_shorter_than_the_motifs(result, samples):
    matches = result.match(walk(samples), threshold=1e9)
    assert sum(map(len, occurrences(matches))) <= samples // LENGTH[0]


def test_channels_are_matched_by_name():
    frame = pd.DataFrame({"a": VALUES, "b": planted(seed=3)[0]})
    result = find_motifs(frame, LENGTH, generations=50)
    expected = occurrences(result.match(frame))
    assert any(expected)
    assert occurrences(result.match(frame.assign(c=walk(6000))[["c", "b", "a"]])) == expected
    with pytest.raises(InputError, match=r"2 channel\(s\) \(a, b\), and this series has 1"):
        result.match(VALUES)


@pytest.mark.parametrize("threshold", [-1, np.nan, "near"])
def test_a_threshold_that_is_no_distance_is_refused(result, threshold):
    with pytest.raises(InputError, match="threshold must be a distance"):
        find_motifs(VALUES, LENGTH, threshold=threshold)
    with pytest.raises(InputError, match="threshold must be a distance"):
        result.match(VALUES, threshold=threshold)
