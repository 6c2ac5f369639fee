"""Profiles, scans and alignments agree with slow and plain versions."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from genmotif import Task
from genmotif.discovery.criterion import FAINT, target_of
from genmotif.matching.profiles import CELLS, LEVEL_SCALE, WHITENING
from genmotif.matching.signal import Scaling, Signal
from tests.genmotif.cases import SEEDS, series_of


def signal_of(values, normalize, breaks=()):
    ones = np.ones(values.shape[1])
    task = Task(min_length=3, max_length=200, normalize=normalize)
    return Signal(series_of(values, breaks), Scaling(ones, 0 * ones, ones), task)


def naive_profile(values, place, normalize):
    start, end, bend = place
    phases = (np.arange(CELLS) + 0.5) / CELLS
    middles = start + (end - start) * (phases + 4 * bend * phases * (1 - phases))
    reach, samples = max(0.5, 0.75 * (end - start) / CELLS), np.arange(len(values))
    shares = np.minimum(samples + 1, middles[:, None] + reach)
    shares = (shares - np.maximum(samples, middles[:, None] - reach)).clip(0)
    cells = shares @ values / shares.sum(axis=1, keepdims=True)
    centred = cells - cells.mean(axis=0)
    shape = centred - WHITENING * np.vstack([centred[:1], centred[:-1]])
    return np.vstack([shape, cells.mean(axis=0) * (0 if normalize else LEVEL_SCALE)])


def naive_misfit(profile, other, normalize):
    size, theirs = np.linalg.norm(profile[:CELLS]), np.linalg.norm(other)
    if not normalize:
        return min(1, np.sum((profile - other) ** 2) / size**2)
    correlation = max(0, np.sum(profile * other) / (size * theirs))
    return min(1, (1 - correlation**2) * max(1, FAINT * theirs / size))


@settings(max_examples=25)
@given(SEEDS, st.integers(1, 3), st.sampled_from([9.0, 40.0, 123.4]), st.booleans())
def test_scans_and_alignments_give_the_misfits_of_their_places(seed, channels, length, normalize):
    values = np.random.default_rng(seed).normal(size=(600, channels)).cumsum(axis=0)
    signal, place = signal_of(values, normalize), (100.5, 100.5 + length, 0.05)
    [profile] = signal.profiles(np.array([place]))
    assert profile == pytest.approx(naive_profile(values, place, normalize), abs=1e-6)

    target, lengths = target_of(profile, normalize), (length / 1.2, length * 1.2)
    rough = signal.scan(target, lengths)
    places, misfits = signal.align(target, rough.places, lengths)
    for found in (rough.places, rough.misfits), (places, misfits):
        expected = [
            naive_misfit(naive_profile(values, p, normalize), profile, normalize) for p in found[0]
        ]
        assert found[1] == pytest.approx(expected, abs=1e-4)
    assert (misfits <= rough.misfits + 1e-6).all()
    assert places[misfits.argmin()] == pytest.approx(place, abs=length / 8)


def test_no_match_touches_a_gap_or_crosses_between_recordings():
    values = np.sin(np.arange(2000) / 5)[:, None]
    values[[300, 710]] = np.nan
    signal = signal_of(values, True, breaks=[1000])
    target = target_of(signal.profiles(np.array([[0, 63.0, 0]]))[0], True)
    places, _ = signal.align(target, signal.scan(target, (55, 70)).places, (55, 70))
    assert len(places) > 40
    for barrier in 300.5, 710.5, 1000:
        assert not ((places[:, 0] + 1e-3 < barrier) & (barrier < places[:, 1] - 1e-3)).any()
