import json

import numpy as np
import pytest

from experiments.datasets.public import Public

pytestmark = pytest.mark.usefixtures("data")


@pytest.mark.parametrize(
    ("name", "samples"),
    [
        ("eeg", 180_197),
        ("insect", 78_254),
        ("carcount", 47_534),
        ("dowjones", 35_503),
        ("nyc_taxi", 10_320),
    ],
)
def test_plain_series(name, samples):
    dataset = Public(name=name).load()
    assert dataset.series.values.shape == (samples, 1)
    assert dataset.credit


def test_dodgers_knows_its_gaps_and_games():
    dataset = Public(name="dodgers").load()
    game = dataset.labels["game"]
    assert (len(dataset.series), dataset.series.missing) == (50_400, 2_903)
    assert np.count_nonzero(game[1:] & ~game[:-1]) == 81
    assert dataset.series.times[game.argmax()] == np.datetime64("2005-04-12T13:10")


def test_the_accelerometer_is_a_modulus_labelled_by_person(data):
    dataset = Public(name="accelerometer").load()
    rows = np.loadtxt(data / "accelerometer/10.csv", delimiter=",")
    own = dataset.labels["person"] == 10
    assert (len(dataset.series), len(dataset.series.breaks)) == (1_926_896, 14)
    np.testing.assert_allclose(dataset.series.values[own, 0] ** 2, (rows[:, 1:4] ** 2).sum(axis=1))
    np.testing.assert_array_equal(dataset.labels["activity"][own], rows[:, 4])


def test_the_planted_file_has_its_truth(data):
    truth = Public(name="planted_file").load().truth
    spans = json.loads((data / "planted/truth.json").read_text())
    assert [[[s, s + length] for s, length in motif] for motif in truth] == list(map(sorted, spans))
