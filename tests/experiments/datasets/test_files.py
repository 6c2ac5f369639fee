import numpy as np
import pytest

from experiments.datasets.files import flags_as_keys
from genmotif import InputError
from tests.experiments.running import composed


def test_files_are_read_with_the_readers_options(tmp_path, monkeypatch):
    for name in ("a.csv", "día 2, [b].csv"):
        (tmp_path / name).write_text("x,y\n1,5\n2,-1\n4,6\n")
    monkeypatch.chdir(tmp_path)
    paths = "dataset.path=[a.csv,'día 2, [b].csv']"
    config, _ = composed("dataset=file", paths, "dataset.columns=y", "dataset.missing=-1")
    monkeypatch.chdir("/")
    series = config.dataset.load().series
    np.testing.assert_array_equal(series.values[:, 0], [5, np.nan, 6] * 2)
    assert series.breaks == (3,)


def test_a_refusal_names_the_key_and_not_the_flag():
    config, _ = composed("dataset=file", "dataset.path=a.csv", "dataset.date_order=ydm")
    with pytest.raises(InputError, match=r"dataset\.date_order is 'dmy'"):
        config.dataset.load()


def test_advice_is_reworded():
    advice = "Give --separator or --time-column none, or --missing=-200."
    expected = "Give dataset.separator or dataset.time_column=none, or dataset.missing=-200."
    assert flags_as_keys(advice) == expected
