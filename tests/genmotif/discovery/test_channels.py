"""Motifs in some of the channels, and across small gaps."""

import numpy as np
import pytest

from genmotif import InputError, as_series, find_motifs, score
from tests.made_series import LENGTH, in_some_channels, planted
from tests.rates import usually


def spans(result):
    return sorted(result.channels_of(motif) for motif in result.motifs if not motif.chance)


@pytest.mark.parametrize("settings", [{}, {"active_channels": 2}, {"motifs": 2}], ids=str)
@usually(2, of=3)
def test_two_patterns_are_found_in_their_own_two_of_twelve_channels(settings, seed):
    values, truth, own = in_some_channels(12, seed, samples=4000)
    result = find_motifs(values, LENGTH, **settings, generations=30, seed=seed, cores=1)
    assert score(result, truth).f1 >= 0.9
    assert spans(result) == sorted(own)
    assert result.motifs[0].shape.shape == (result.task.max_length, 12)


@usually(2, of=3)
def test_a_gap_in_another_channel_is_no_gap_for_a_motif(seed):
    values, truth, own = in_some_channels(5, seed, samples=4000)
    [unused] = set(range(5)) - {*own[0], *own[1]}
    values[[start + 20 for start, _ in truth[0] + truth[1]], unused] = np.nan
    result = find_motifs(values, LENGTH, generations=30, seed=seed, cores=1)
    assert score(result, truth).f1 >= 0.9


@pytest.mark.parametrize("settings", [{"active_channels": "all"}, {"index": "davies-bouldin"}])
def test_a_motif_may_be_held_to_all_channels(settings):
    values = in_some_channels(4, samples=2000)[0]
    result = find_motifs(values, LENGTH, **settings, generations=10, cores=1)
    assert all(result.channels_of(motif) == [0, 1, 2, 3] for motif in result.motifs)


def test_more_channels_than_there_are_cannot_be_active():
    with pytest.raises(InputError, match="cannot span 5 channels: the series has 4"):
        find_motifs(in_some_channels(4)[0], LENGTH, active_channels=5)


@usually(2, of=3)
def test_bridging_recovers_patterns_with_three_samples_in_a_hundred_missing(seed):
    values, truth = planted(seed=seed)
    values[np.random.default_rng(seed).random(len(values)) < 0.03] = np.nan
    result = find_motifs(as_series(values, bridge=3), LENGTH, generations=100, seed=seed, cores=1)
    assert score(result, truth).f1 >= 0.9
    assert 0 < result.to_frame().filled.mean() < 0.1
