"""Uneven times, resampling, and bridging short gaps."""

from datetime import timedelta

import numpy as np
import pandas as pd
import pytest

from genmotif import InputError, as_series, join_recordings
from genmotif.readers import gap_advice
from tests.genmotif.readers.samples import TIMES, advised, says, timed

START = pd.Timestamp("2024-05-01")
NAN = np.nan


def log(seconds, values):
    times = START + pd.to_timedelta(seconds, "s")
    return ["time,state", *(f"{time},{value}" for time, value in zip(times, values, strict=True))]


def test_a_log_of_changes_is_resampled_as_pandas_holds_it(read):
    random = np.random.default_rng(0)
    seconds, values = np.cumsum(random.integers(1, 200, 150)) * 10, random.random(150).round(2)
    content = log(seconds, values)
    [warning] = read(content).warnings
    assert read(content, **advised(warning, "--resample")).warnings == ()
    held = pd.Series(values, START + pd.to_timedelta(seconds, "s")).resample("10s").ffill()
    series = read(content, resample="10s")
    np.testing.assert_array_equal(series.values[:, 0], held)
    np.testing.assert_array_equal(series.times, held.index)
    coarse = read(content, resample=timedelta(minutes=5))
    np.testing.assert_allclose(coarse.values[:-1, 0], held.resample("5min").mean()[:-1])


def test_nothing_is_held_while_a_sensor_is_offline_or_a_logger_is_down(read):
    offline = read(log([0, 20, 40, 50], [1, "unavailable", 3, 4]), resample="10s")
    np.testing.assert_array_equal(offline.values[:, 0], [1, 1, NAN, NAN, 3, 4])
    seconds = np.delete(np.arange(300), range(100, 200))
    assert read(log(seconds, seconds % 7), resample="2s").stretches.tolist() == [
        [0, 50],
        [100, 150],
    ]


def test_a_slow_channel_is_held_beside_a_quick_one():
    frame = pd.DataFrame({"a": [1, NAN, 3, NAN], "b": [5, 7, 6, 8]}, TIMES[:4])
    assert as_series(frame, resample="2h").values.T.tolist() == [[1, 1, 3, 3], [5, 7, 6, 8]]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"resample": "1ns"}, "a longer one"),
        ({"resample": "9w"}, "a shorter step"),
        ({"resample": "60"}, "--resample is a duration"),
        ({"resample": "1h", "time_column": "none"}, "needs times"),
        ({"bridge": "1h", "time_column": "none"}, "no times"),
        ({"bridge": -1}, "--bridge is a whole number"),
    ],
)
def test_a_grid_or_a_bridge_that_cannot_be_is_refused(read, options, message):
    with pytest.raises(InputError, match=message):
        read(timed(TIMES), **options)


def test_a_segment_lasts_by_its_own_times(read):
    series = read(timed(np.cumsum([3600] * 40 + [10] * 100)))
    assert says(series.warnings, "--resample 10s")
    assert (series.duration(0, 10), series.duration(50, 60)) == (36_000, 600)
    assert as_series([1, 3, 2]).duration(0, 2) is None


@pytest.mark.parametrize("length", [timedelta(hours=8), pd.Timedelta("8h"), np.timedelta64(8, "h")])
def test_a_timedelta_is_a_length(read, length):
    assert read(timed(TIMES)).samples_in(length) == 4


@pytest.mark.parametrize(("period", "tick"), [(0.01, 1 / 64), (0.016, 1 / 64), (0.2, 1)])
def test_a_coarse_clock_makes_no_gaps_but_shows_a_true_one(read, period, tick):
    ticks = np.arange(1500) * period // tick
    if period < tick:
        ticks[ticks % 110 == 50] += 1
    assert read(timed(ticks * tick)).breaks == ()
    ticks[700:] += 4
    assert read(timed(ticks * tick)).breaks == (700,)


def test_a_minute_that_is_lost_is_a_gap_though_the_clock_shows_only_minutes(read):
    assert read(timed(np.delete(np.arange(600) // 6, range(300, 306)) * 60)).breaks == (300,)


@pytest.mark.parametrize(
    ("header", "spelling"),
    [("time", "%FT%TZ"), ("time", "%F %T+02:00"), ("time", "%F %T UTC"), ("time_utc", "%F %T")],
)
def test_utc_has_no_daylight_saving(read, header, spelling):
    times = pd.date_range("2024-03-30 20:00", periods=30, freq="1h").delete(6)
    assert read(timed(times.strftime(spelling), f"{header},load")).breaks == (6,)


def test_each_channel_is_bridged_on_its_own_as_pandas_interpolates():
    random = np.random.default_rng(0)
    values = np.where(random.random((400, 3)) < 0.3, NAN, random.normal(size=(400, 3)))
    frame = pd.DataFrame(values)
    runs = frame.apply(lambda each: each.isna().groupby(each.notna().cumsum()).transform("sum"))
    expected = frame.interpolate(limit_area="inside").mask(frame.isna() & (runs > 2))
    for data in (values, as_series(values)):
        series = as_series(data, bridge=2)
        np.testing.assert_allclose(series.values, expected)
        np.testing.assert_array_equal(series.filled, frame.isna() & expected.notna())
    assert series.filled_share(10, 50, [1]) == series.filled[10:60, 1].mean() > 0
    assert as_series(values).filled is None


@pytest.mark.parametrize("bridge", [2, "2", "4h", "5h", timedelta(hours=4)])
def test_samples_that_the_times_skip_are_put_in(bridge):
    frame = pd.DataFrame({"x": np.arange(48.0) % 19}, TIMES)
    series = as_series(frame.drop(TIMES[[5, 10, 11, 30, 31, 32]]), bridge=bridge)
    np.testing.assert_array_equal(series.times, TIMES.delete([30, 31, 32]))
    np.testing.assert_allclose(series.values[:30], frame[:30])
    assert (series.breaks, np.flatnonzero(series.filled).tolist()) == ((30,), [5, 10, 11])


def test_no_bridge_leads_into_another_recording_or_over_a_weekend():
    joined = as_series(join_recordings([[1, NAN, 3, NAN], [5, 2, 7]]), bridge=5)
    np.testing.assert_array_equal(joined.values[:, 0], [1, 2, 3, NAN, 5, 2, 7])
    assert join_recordings([[4, 1], joined]).filled[:, 0].tolist().index(True) == 3
    days = pd.Series(np.arange(40) % 7, pd.bdate_range("2024-01-01", periods=40))
    assert len(as_series(days, bridge=5)) == 40


@pytest.mark.parametrize("drop_rows", [False, True])
def test_gaps_that_rule_out_most_windows_get_advice_that_works(drop_rows):
    random = np.random.default_rng(0)
    data = pd.Series(random.normal(size=5000), pd.date_range(START, periods=5000, freq="1s"))
    data = data.mask(random.random(5000) < 0.03)
    data = data.dropna() if drop_rows else data
    assert gap_advice(as_series(data), 5) is None
    series = as_series(data, **advised(gap_advice(as_series(data), 100), "--bridge"))
    assert gap_advice(series, 100) is None
    assert np.diff(series.stretches).max() > 1000


@pytest.mark.filterwarnings("ignore::genmotif.InputWarning")
def test_a_sparse_channel_is_named_and_long_gaps_get_no_advice():
    wave = np.sin(np.arange(2000))
    sparse = pd.DataFrame({"hourly": np.where(np.arange(2000) % 4, NAN, wave), "x": wave})
    assert says(
        [gap_advice(as_series(sparse), 50)], "'hourly'. Choose the other channels with --col"
    )
    assert gap_advice(as_series(np.where(np.arange(2000) % 100 < 45, NAN, wave)), 50) is None
