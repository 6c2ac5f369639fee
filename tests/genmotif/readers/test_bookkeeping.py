"""Clocks, counters, ids and parts of a date are never searched in silence."""

import numpy as np
import pandas as pd
import pytest

from genmotif import InputError
from tests.genmotif.readers.samples import says

ROWS = 600
_random = np.random.default_rng(1)
N = np.arange(ROWS)
SIGNAL = (np.sin(N / 8) + _random.normal(size=ROWS) / 9).round(3)
TIMES = pd.date_range("2023-12-20", periods=ROWS, freq="1h")
USAGE = 0.5 + 0.3 * np.sin(N * np.pi / 12) + _random.random(ROWS) / 20


def csv(*, header=True, **columns):
    return pd.DataFrame(columns).to_csv(index=False, header=header)


CLOCKS = {
    "jittered": 5000 + np.cumsum(_random.integers(8, 13, ROWS)),
    "ticks of a crystal": (N * 327.68 + _random.normal(size=ROWS) * 40).round(),
    "seconds": (N * 0.01 + _random.random(ROWS) * 0.004).round(5),
    "coarse": (N * 10 // 15.625 * 15.625).round(),
    "unix": 1_714_521_600_000 + N * 20 + _random.integers(0, 5, ROWS),
    "byte": (N + 77) % 256,
    "nibble": N % 16,
    "with lost packets": np.cumsum(1 + (_random.random(ROWS) < 0.03)) % 256,
    "wrapping clock": np.cumsum(_random.integers(490, 510, ROWS)) % 65_536,
}


@pytest.mark.parametrize("clock", CLOCKS)
@pytest.mark.parametrize("times", [{}, {"time": TIMES}], ids=["alone", "beside times"])
def test_a_clock_or_counter_is_left_out_whatever_its_name(read, clock, times):
    series = read(csv(**times, x=SIGNAL, q=CLOCKS[clock]))
    assert (series.channels, series.warnings) == (("x",), ())
    assert says(series.notes, "(row numbers or times): 'q'")


def test_a_clock_follows_uneven_times(read):
    seconds = np.cumsum(np.where(N < 300, 60, 5))
    content = csv(time=TIMES[0] + pd.to_timedelta(seconds, "s"), x=SIGNAL, q=seconds / 3600)
    assert read(content).channels == ("x",)


@pytest.mark.parametrize(
    "values",
    [
        (N // 25 % 2),
        (N % 50 / 50 + _random.normal(size=ROWS) / 500).round(4),
        (N / 10 + _random.normal(size=ROWS)).round(),
        _random.integers(0, 12, ROWS),
        (USAGE * 100).round(),
    ],
    ids=["square wave", "sawtooth", "trend", "counts", "daily cycle"],
)
def test_a_measurement_is_not_taken_for_one(read, values):
    series = read(csv(time=TIMES, x=SIGNAL, q=values))
    assert (series.channels, series.warnings) == (("x", "q"), ())


@pytest.mark.parametrize(
    "usage", [USAGE, _random.random(ROWS), _random.poisson(0.3, ROWS)], ids=range(3)
)
def test_a_meter_is_pointed_out_and_the_advice_gives_its_usage(read, usage):
    content = csv(time=TIMES, total=(900 + np.cumsum(usage)).round(6), x=SIGNAL)
    assert says(read(content).warnings, "only rises in 'total'")
    assert says(read(content).warnings, "--diff")
    changes = read(content, diff=True)
    np.testing.assert_allclose(changes.values[:, 0], [np.nan, *usage[1:]], atol=2e-6)
    assert changes.warnings == ()


def test_no_difference_is_taken_across_a_gap(read):
    series = read(csv(time=TIMES.delete(3)[:6], total=[1, 3, 4, 9, 12, 17]), diff=True)
    np.testing.assert_array_equal(series.values[:, 0], [np.nan, 2, 1, np.nan, 3, 5])


@pytest.mark.parametrize("part", ["year", "month", "day", "hour", "day_of_year", "weekday"])
def test_a_part_of_the_date_is_left_out_whatever_its_name(read, part):
    assert read(csv(time=TIMES, q=getattr(TIMES, part), x=SIGNAL)).channels == ("x",)


@pytest.mark.parametrize(
    "spelling", ["%Y,%m,%d,%H", "%d,%m,%Y,%H,%M", "%Y,%j,%H%M", "%Y,%j,%m,%d,%H", "%Y%m%d%H"]
)
@pytest.mark.parametrize("named", [False, True])
def test_the_parts_of_a_date_give_the_times_whatever_their_names(read, spelling, named):
    header = [spelling.replace("%M", "mm").replace("%", "").lower() + ",count"] * named
    counts = _random.integers(0, 50, ROWS)
    series = read(header + [f"{t:{spelling}},{n}" for t, n in zip(TIMES, counts, strict=True)])
    np.testing.assert_array_equal(series.times, TIMES)
    np.testing.assert_array_equal(series.values, counts[:, None])


@pytest.mark.parametrize(
    "ids", [{"meter": "1ABC0001"}, {"station_id": 7}, {"ean": 871_687_120_061}], ids=str
)
def test_an_id_is_left_out_without_a_warning(read, ids):
    series = read(csv(time=TIMES, **ids, x=SIGNAL))
    assert (series.channels, series.warnings) == (("x",), ())


def test_a_duration_without_times_names_the_counter_that_may_give_them(read):
    content = csv(timer=N * 8.5, x=SIGNAL)
    with pytest.raises(InputError, match=r"'timer' .* --time-column .* --time-unit"):
        read(content).samples_in("510ms")
    assert read(content, time_column="timer", time_unit="ms").samples_in("510ms") == 60
