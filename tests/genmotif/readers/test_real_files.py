import numpy as np
import pandas as pd
import pytest

from genmotif import InputWarning, read_series


def test_air_quality_reads_the_same_from_text_and_from_a_workbook(data):
    with pytest.warns(InputWarning, match="--missing=-200"):
        text, book = (
            read_series(data / f"everyday/AirQualityUCI.{end}") for end in ("csv", "xlsx")
        )
    expected = pd.read_csv(data / "everyday/AirQualityUCI.csv", sep=";", decimal=",")
    np.testing.assert_array_equal(text.values, expected.iloc[:9357, 2:15])
    assert (text.channels, text.breaks, text.step) == (book.channels, (), 3600)
    np.testing.assert_array_equal(text.times, book.times)
    # The text is rounded, and the workbook is not.
    np.testing.assert_allclose(text.values, book.values, atol=0.51)


def test_the_logger_has_four_channels_and_no_gap(data):
    series = read_series(data / "everyday/hobo_logger.csv")
    assert series.values.shape == (2635, 4)
    assert series.stretches.tolist() == [[0, 2635]]
    assert (series.times[0], series.step) == (np.datetime64("2024-07-20 21:00"), 1800)


@pytest.mark.parametrize(
    ("name", "samples", "step"),
    [
        ("nyc_taxi.csv", 10_320, 1800),
        ("carcount.txt", 47_534, None),
        ("dowjones.txt", 35_503, None),
    ],
)
def test_files_of_one_channel(data, name, samples, step):
    series = read_series(data / "everyday" / name)
    assert (series.values.shape, series.step, series.warnings) == ((samples, 1), step, ())


def test_dodgers(data):
    series = read_series(data / "dodgers/Dodgers.data", missing=-1)
    assert (len(series), series.missing, series.breaks) == (50_400, 2_903, ())
    assert (series.times[0], series.samples_in("23h")) == (np.datetime64("2005-04-10"), 276)


def test_accelerometers(data):
    with pytest.warns(InputWarning, match="'4' look like labels"):
        series = read_series([data / f"accelerometer/{person}.csv" for person in range(1, 16)])
    assert (len(series), series.channels) == (1_926_896, ("1", "2", "3", "4"))
    assert (len(series.breaks), series.times) == (14, None)
