import numpy as np
import pandas as pd
import pytest

from genmotif import InputError
from tests.genmotif.readers.samples import TIMES, assert_is_the_table, lines, says, timed


@pytest.mark.parametrize(
    "spelling",
    [
        "%Y-%m-%dT%H:%M:%S",
        "%Y-%m-%dT%H:%M:%S.000Z",
        "%Y-%m-%d %H:%M:%S.000000000",
        "%Y-%m-%d %H:%M:%S,000",
        "%Y-%m-%d %H:%M:%S UTC",
        "%Y-%m-%d_%H-%M-%S",
        "%Y/%m/%d %H:%M",
        "%y/%m/%d %H:%M:%S",
        "%d/%m/%Y %H:%M",
        "%d.%m.%y %H.%M.%S",
        "%m/%d/%Y %I:%M:%S %p",
        "%m/%d/%y %I %p",
        "%d-%b-%y %H:%M",
        "%d %B %Y %H:%M",
        "%b %d, %Y, %I:%M %p",
        "%a, %d %b %Y %H:%M:%S +0000",
        "%a %b %d %H:%M:%S %Y",
        "%Y%m%dT%H%M%S",
        "%Y%m%d %H:%M",
        "%Y%m%d%H%M%S",
        "%Y%m%d%H",
        "%Y%m%d:%H%M",
        "%Y%m%d-%H%M%S",
        "%Y%m%dT%H%M%S.000Z",
        "%Y%m%dT%H",
        "%y%m%d_%H%M%S",
        "%Y-%m-%d %H%M",
        "%Y-%m-%dT%H%M%S",
        "%Y_%m_%d_%H_%M_%S",
        "%Y:%m:%d %H:%M:%S",
        "%d%b%Y:%H:%M:%S",
        "%d/%b/%Y:%H:%M:%S +0000",
        "%Y-%m-%d %H:%M to %Y-%m-%d %H:59",
        "%Y-%m-%dT%H:%M+00:00[Europe/London]",
    ],
)
def test_dates_read_the_same_in_any_spelling(read, spelling):
    series = read(lines(f"{{t:{spelling}}};{{heat}};{{load}}", "time;température;load"))
    assert_is_the_table(series)
    assert series.warnings == ()


@pytest.mark.parametrize(
    ("header", "spelling"),
    [
        ("date;time", "%d/%m/%Y;%H.%M.%S"),
        ("date;time", "%d.%m.%y;%H:%M"),
        ("time;date", "%I:%M %p;%Y-%m-%d"),
        ("date;time", "%Y%m%d;%H:%M:%S"),
        ("date;time", "%Y%m%d;%H%M%S"),
        ("date;time", "%d.%m.%Y;%H%M"),
        ("date;hour", "%Y-%m-%d;%H"),
        ("year;month;day;hour", "%Y;%m;%d;%H"),
        ("date;timestamp", "%Y-%m-%d;%Y-%m-%d %H:%M"),
        ("time;hour", "%Y-%m-%d %H:%M;%H"),
    ],
)
def test_times_may_be_spread_over_columns(read, header, spelling):
    content = lines(f"{{t:{spelling}}};{{heat}};{{load}}", f"{header};température;load")
    assert_is_the_table(read(content))


def test_a_twelve_hour_clock_survives_whitespace(read):
    content = lines("{t:%m/%d/%Y %I:%M %p} {heat} {load}", "date time température load")
    assert_is_the_table(read(content))


@pytest.mark.parametrize("per_second", [1, 1000, 10**9])
def test_unix_times_are_dates(read, per_second):
    stamps = [int(time.timestamp()) * per_second for time in TIMES]
    np.testing.assert_array_equal(read(timed(stamps, "stamp,load")).times, TIMES)


@pytest.mark.parametrize("header", ["date", "timestamp"])
def test_serial_days_are_dates(read, header):
    days = (TIMES - pd.Timestamp("1899-12-30")) / pd.Timedelta("1D")
    series = read(timed([f"{day:.10f}" for day in days], f"{header},load"))
    np.testing.assert_array_equal(series.times, TIMES)


@pytest.mark.parametrize(
    ("header", "step", "options"),
    [
        ("time,load", 0.25, {}),
        ("t,load", 0.25, {}),
        ("Time (ms),load", 250, {}),
        ("", 0.25, {}),
        ("clock,load", 250, {"time_column": "clock", "time_unit": "ms"}),
    ],
)
def test_numbers_may_be_times(read, header, step, options):
    series = read(timed(np.arange(30) * step, header), **options)
    np.testing.assert_allclose(series.times, np.arange(30) / 4)
    assert series.values.shape == (30, 1)


def test_round_serial_days_are_dates_unless_a_unit_says_otherwise(read):
    content = timed(45_413 + np.arange(30) / 4, "timestamp,load")
    assert read(content).times[1] == np.datetime64("2024-05-01 06:00")
    assert read(content, time_unit="s").step == 0.25


def test_years_are_dates(read):
    assert read(timed(range(1700, 1730), "Year,load")).times[1] == np.datetime64("1701-01-01")


def test_a_measurement_may_be_called_second(read):
    assert_is_the_table(
        read(lines("{t},{heat},{load}", "time,second,first")), names=("second", "first")
    )


def test_a_temperature_or_a_response_time_is_a_channel(read):
    series = read(lines("{heat},{load}", "T,response time"))
    assert (series.channels, series.times, series.warnings) == (("T", "response time"), None, ())


def test_a_column_that_may_be_times_is_not_searched_in_silence(read):
    uneven = np.cumsum(np.random.default_rng(0).random(40))
    assert says(read(timed(uneven, "x,load")).warnings, "--time-column")


@pytest.mark.parametrize(
    ("stamps", "seconds"),
    [
        (["23:59:58", "23:59:59", "00:00:00", "00:00:01"], [86398, 86399, 86400, 86401]),
        (["00:59.0", "00:59.5", "01:00.0", "01:00.5"], [59, 59.5, 60, 60.5]),
        (["0 days 12:00:00", "1 days 00:00:00", "1 days 12:00:00"], [43200, 86400, 129600]),
    ],
)
def test_clocks_without_dates_are_seconds(read, stamps, seconds):
    assert read(timed(stamps)).times.tolist() == seconds


def test_an_ambiguous_order_of_day_and_month_is_asked(read):
    content = timed(f"{day:02}/03/2024" for day in range(1, 10))
    with pytest.raises(InputError, match=r"'01/03/2024' .*--date-order dmy.*--date-order mdy"):
        read(content)
    assert read(content, date_order="dmy").times[1] == np.datetime64("2024-03-02")
    assert read(content, date_order="mdy").times[1] == np.datetime64("2024-02-03")


@pytest.mark.parametrize("spelling", ["%d/%m/%Y %H:%M", "%m/%d/%Y %H:%M"])
@pytest.mark.parametrize("frequency", ["3h", "MS"])
def test_the_spacing_settles_the_order_of_day_and_month(read, spelling, frequency):
    times = pd.date_range("2024-07-01", periods=40, freq=frequency)
    series = read(timed(times.strftime(spelling)))
    np.testing.assert_array_equal(series.times, times)
    assert says(series.notes, "--date-order")


def test_within_one_day_the_order_is_only_a_warning(read):
    assert says(read(timed(f"01/03/2024 {hour}:00" for hour in range(9))).warnings, "--date-order")


@pytest.mark.parametrize("wrong", ["2024-02-30 00:00", "soon", "2024-02-28 10:75"])
def test_a_wrong_time_is_named(read, wrong):
    content = timed([*TIMES[:8], wrong, *TIMES[9:]])
    with pytest.raises(InputError, match=f"'{wrong}' in row 10 .* --time-column none"):
        read(content)
    assert len(read(content, time_column="none")) == len(TIMES)


def test_a_jump_in_time_is_a_gap(read):
    content = timed(TIMES.delete([10, 30, 31]))
    series = read(content)
    assert series.stretches.tolist() == [[0, 10], [10, 29], [29, 45]]
    assert says(series.notes, "The time jumps in 2 places")
    assert series.samples_in("1d") == 12
    assert read(content, time_column="none").breaks == ()


@pytest.mark.parametrize("frequency", ["10min", "1h", "1D"])
@pytest.mark.parametrize("start", ["2024-03-30 20:00", "2024-10-26 20:00"])
@pytest.mark.parametrize("spelling", ["%Y-%m-%d %H:%M", "%Y-%m-%d %H:%M%z", "%d.%m.%Y %H:%M %z"])
def test_daylight_saving_is_no_gap(read, frequency, start, spelling):
    times = pd.date_range(start, periods=60, freq=frequency, tz="Europe/Berlin")
    series = read(timed(times.strftime(spelling)))
    assert (series.breaks, series.warnings) == ((), ())
    if "%z" in spelling:
        np.testing.assert_array_equal(series.times, times.tz_convert(None))


def test_an_hour_lost_on_an_ordinary_night_is_a_gap(read):
    times = pd.date_range("2024-03-26 20:00", periods=30, freq="1h").delete(6)
    assert read(timed(times)).breaks == (6,)


def test_weekends_and_holidays_are_no_gaps_but_a_closure_is(read):
    days = pd.bdate_range("2023-01-02", periods=300).delete([4, 50, *range(100, 110)])
    series = read(timed(days.date))
    assert (series.breaks, series.warnings) == ((98,), ())
    assert series.samples_in("4w") == 20


@pytest.mark.parametrize("spelling", ["%Y-%m", "%b %Y", "%Y-%m-%d"])
def test_months_are_evenly_spaced(read, spelling):
    months = pd.date_range("2020-01-01", periods=50, freq="MS")
    series = read(timed(months.strftime(spelling)))
    np.testing.assert_array_equal(series.times, months)
    assert (series.breaks, series.warnings) == ((), ())


def test_jitter_does_not_shred_a_series(read):
    steps = np.random.default_rng(0).uniform(0.3, 1.9, 500)
    steps[200] = 60
    series = read(timed(np.cumsum(steps)))
    assert series.breaks == (200,)
    assert says(series.warnings, "uneven")


def test_repeated_times_are_reported_and_kept(read):
    series = read(timed(TIMES.repeat(4)))
    assert (len(series), series.breaks) == (192, ())
    assert says(series.warnings, "The time is repeated in 144 rows")
    assert series.samples_in("2h") == 4


def test_unsorted_times_are_reported_and_never_crossed(read):
    series = read(timed([*TIMES[20:], *TIMES[:20]]))
    assert series.breaks == (28,)
    assert says(series.warnings, "not sorted")


def test_shuffled_times_are_reported(read):
    series = read(timed(np.random.default_rng(0).permutation(TIMES)))
    assert says(series.warnings, "sort them first")


def test_newest_first_is_turned_round(read):
    header, *rows = lines("{t},{heat},{load}", "time,température,load")
    series = read([header, *rows[::-1]])
    assert_is_the_table(series)
    assert says(series.warnings, "reversed")


def test_an_event_between_samples_is_no_sample_but_an_empty_cell_is(read):
    content = timed(TIMES)
    content[21] = f"{TIMES[20]},"
    content.insert(6, f"{TIMES[5] - pd.Timedelta('1min')},")
    series = read([*content, f"{TIMES[-1] + pd.Timedelta('54s')},"])
    assert series.stretches.tolist() == [[0, 20], [21, 48]]


def test_rows_stay_samples_when_most_cells_are_empty(read):
    kept = np.random.default_rng(0).random(300) < 0.3
    series = read(["time,load", *(f"{row},{row % 7 if kept[row] else ''}" for row in range(300))])
    np.testing.assert_array_equal(np.isnan(series.values[:, 0]), ~kept)


def test_a_row_without_a_time_is_left_out_with_a_warning(read):
    series = read(timed([*TIMES[:8], "", *TIMES[9:]]))
    assert (len(series), series.breaks) == (47, (8,))
    assert says(series.warnings, "no time, first at row 10")
