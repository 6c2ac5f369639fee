import pytest

import genmotif
from experiments.commands.example import main
from genmotif import InputError


def test_the_example_is_a_series_with_times(tmp_path):
    assert main([str(tmp_path / "sensor.csv")]) == 0
    series = genmotif.read_series(tmp_path / "sensor.csv")
    assert (series.channels, series.step, series.warnings) == (("value",), 60, ())
    assert len(series) == series.samples_in("4d")


def test_a_users_file_is_not_replaced(tmp_path):
    (tmp_path / "sensor.csv").write_text("mine")
    with pytest.raises(InputError, match="exists already"):
        main([str(tmp_path / "sensor.csv")])
    assert (tmp_path / "sensor.csv").read_text() == "mine"
