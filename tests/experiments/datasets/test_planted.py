import numpy as np
import pytest

from experiments.datasets.planted import SHAPES, Planted
from genmotif import InputError


def test_the_defaults_are_the_papers_task():
    dataset = Planted().load()
    places = sorted(place for motif in dataset.truth for place in motif)
    assert len(dataset.series) == 58_000
    assert [len(motif) for motif in dataset.truth] == [50, 50]
    assert {place.length for place in places} == set(range(53, 59))
    walk = Planted(height=0).load().series.values[:, 0]
    assert np.diff(walk).std() == pytest.approx(0.1, rel=0.02)


@pytest.mark.parametrize("samples", [len(SHAPES) * 3 * 58, 5000])
def test_the_truth_is_where_the_patterns_are(samples):
    source = Planted(samples=samples, shapes=list(SHAPES), height=7, repetitions=3, noise=0)
    dataset = source.load()
    values, cover = dataset.series.values[:, 0], np.zeros(samples)
    for motif in dataset.truth:
        for start, length in motif:
            cover[start : start + length] += 1
            assert np.ptp(values[start : start + length]) == pytest.approx(7, rel=0.05)
    assert cover.max() == 1
    assert not values[cover == 0].any()


def test_the_seed_decides_the_series():
    first, again, other = (Planted(seed=seed).load().series.digest() for seed in (0, 0, 1))
    assert first == again != other


@pytest.mark.parametrize(
    "settings",
    [{"samples": 100}, {"shapes": ["blob"]}, {"shortest": 0}, {"height": np.nan}, {"noise": -1}],
)
def test_bad_settings_are_named(settings):
    with pytest.raises(InputError, match=f"dataset.{next(iter(settings))}"):
        Planted(**settings).load()
