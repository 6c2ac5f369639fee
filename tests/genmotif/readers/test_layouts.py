"""Long tables, days in rows, stacked headers, settings round a table, and several tables."""

import numpy as np
import pandas as pd
import pytest

from genmotif import InputError, as_series, read_series
from tests.genmotif.readers.samples import (
    CLEAN,
    FRAME,
    HEAT,
    LOAD,
    ROWS,
    TIMES,
    advised,
    assert_is_the_table,
    lines,
    saved,
    says,
)

BLOCKS = FRAME.melt("time", var_name="what")
TURNS = BLOCKS.sort_values("time", kind="stable")
NAMES = ("température", "load")
SIZES = [17, 31, 24, 40, 20]
TRIALS = np.repeat([1, 2, 3, 4, 5], SIZES)
SPEED = np.random.default_rng(0).normal(size=len(TRIALS)).round(3)
STARTS = (17, 48, 72, 112)


def csv(frame):
    return frame.to_csv(index=False)


@pytest.mark.parametrize(
    "frame",
    [
        BLOCKS,
        TURNS,
        TURNS.assign(table=(TURNS.what == "load") * 1, height=(TURNS.what == "load") + 0.5),
    ],
    ids=["in blocks", "in turns", "with what goes with the key"],
)
def test_a_long_table_has_a_channel_for_each_sensor(read, frame):
    for series in (read(csv(frame)), as_series(frame)):
        assert_is_the_table(series)
        assert series.warnings == ()


def test_sensors_that_are_read_one_after_another_are_lined_up(read):
    rows = [
        f"{n * 10 + late + n % 3 / 9:.2f},{id},{id * 9 + n % 5 / 7}"
        for n in range(40)
        for late, id in ((0, 4), (5, 7))
    ]
    series = read(["time,node,value", *rows])
    assert (series.channels, len(series), series.missing) == (("node 4", "node 7"), 40, 0)
    np.testing.assert_allclose(np.diff(series.values), 27)


def test_a_reading_that_one_sensor_lacks_is_missing_there_only(read):
    series = read(csv(TURNS.drop(ROWS + 5)))
    assert np.argwhere(np.isnan(series.values)).tolist() == [[5, 1]]


def test_a_name_that_is_misspelt_once_makes_no_channel(read):
    series = read(csv(TURNS.rename(columns={"what": "sensor"})).replace("load", "Load", 1))
    assert (series.channels, series.missing) == (NAMES, 1)
    assert says(series.warnings, "'Load', with only one row")


def test_the_channels_of_a_long_table_can_be_chosen_or_refused(read):
    assert read(csv(TURNS), columns="load").values[:, 0].tolist() == LOAD.tolist()
    assert read(csv(TURNS), columns="value").channels == NAMES
    assert len(read(csv(TURNS), channels_by="none")) == 2 * ROWS
    apart = read(csv(TURNS), recordings_by="what")
    assert (apart.recordings, apart.breaks) == (((NAMES[0], 0), ("load", ROWS)), (ROWS,))
    np.testing.assert_array_equal(apart.values[:, 0], [*HEAT, *LOAD])
    untimed = read(csv(TURNS[["what", "value"]]), channels_by="what")
    assert_is_the_table(untimed, times=False)


def test_sensors_with_times_of_their_own_are_refused_with_advice_that_works(read):
    seconds = np.random.default_rng(0).random((2, ROWS)).cumsum(axis=1).ravel() * 600
    content = csv(BLOCKS.assign(time=TIMES[0] + pd.to_timedelta(seconds.round(), "s")))
    with pytest.raises(InputError, match="'what' are seldom read at the same times") as refusal:
        read(content)
    assert read(content, **advised(refusal.value, "--resample")).missing < 5
    assert len(read(content, recordings_by="what").recordings) == 2
    assert read(content, columns="load").values[:, 0].tolist() == LOAD.tolist()


@pytest.mark.parametrize(
    "columns",
    [
        {"trial": TRIALS},
        {"Versuch": TRIALS},
        {"subject": TRIALS // 3, "run no": TRIALS % 3, "age": 30 + TRIALS // 3},
        {"patient_id": np.array(list("xqbza"))[TRIALS - 1]},
        {"time": np.concatenate([np.arange(size) / 10 for size in SIZES]), "q": TRIALS * 7 % 10},
    ],
    ids=lambda columns: " ".join(columns),
)
def test_blocks_of_an_id_are_recordings(read, columns):
    series = read(csv(pd.DataFrame(columns).assign(speed=SPEED)))
    assert (series.channels, series.breaks, series.warnings) == (("speed",), STARTS, ())
    assert [each.start for each in series.recordings] == [0, *STARTS]
    np.testing.assert_array_equal(series.values[:, 0], SPEED)


def test_recordings_within_several_files_are_named_by_both(tmp_path):
    path = tmp_path / "a.csv"
    pd.DataFrame({"trial": TRIALS, "speed": SPEED}).to_csv(path, index=False)
    assert read_series([path, path]).recordings[6] == (f"{path}: trial 2", len(SPEED) + 17)


@pytest.mark.parametrize("name", ["weather", "type"])
@pytest.mark.parametrize(
    "labels", [np.repeat(["sun", "rain"], ROWS // 2), np.tile(["a", "b"], ROWS // 2)]
)
def test_labels_are_no_keys(read, name, labels):
    assert_is_the_table(read(csv(FRAME.assign(**{name: labels}))))


DAYS = pd.date_range("2024-05-01", periods=14)
HOURLY = (np.sin(np.arange(14 * 24) * np.pi / 12) + np.arange(14 * 24) % 5 / 50).round(2)
HOURS = pd.date_range("2024-05-01", periods=24, freq="1h")


@pytest.mark.parametrize(
    "names",
    [HOURS.strftime("%H:%M"), HOURS.strftime("%I %p"), HOURS.strftime("%H:00-%H:59"), range(1, 25)],
    ids=lambda names: str(names[1]),
)
def test_a_day_in_each_row_is_one_channel(read, names):
    frame = pd.DataFrame(HOURLY.reshape(14, 24), DAYS, names)
    for series in (read(frame.to_csv()), as_series(frame.assign(total=frame.sum(axis=1))[::-1])):
        np.testing.assert_array_equal(series.values, HOURLY[:, None])
        np.testing.assert_array_equal(series.times, pd.date_range(DAYS[0], periods=336, freq="1h"))


def test_numbered_sensors_are_not_hours():
    noise = np.random.default_rng(0).normal(size=(40, 24))
    frame = pd.DataFrame(noise, pd.date_range("2024-05-01", periods=40))
    np.testing.assert_array_equal(as_series(frame).values, noise)


BODY = CLEAN.splitlines()[1:]
HEADER = "time,température,load"
ABOVE = {
    "kinds and units": ["Inverter", ",température,load", ",Analog,Analog", "date,[K],[W]"],
    "annotations": ["#group,false,true", "#datatype,dateTime,double", HEADER],
    "settings as wide as the table": ["Samples,48,48", "X0,0.0,0.0", "***End***", HEADER],
    "numbers": ["2024-01-01,1,2", HEADER],
    "many settings": [*(f"gain {chr(65 + n % 26) * (1 + n // 26)},{n}" for n in range(99)), HEADER],
}


@pytest.mark.parametrize("form", ABOVE)
def test_the_header_is_found_among_other_rows(read, form):
    assert_is_the_table(read(ABOVE[form] + BODY))


def test_settings_are_no_header(read):
    for above in (["PLACE,10.5,20.5", "PERIODS,1"], ["Town", "10.5,up 350 m"]):
        series = read(above + lines("{t},{heat},{load},{load}"), columns="1,2")
        assert_is_the_table(series, names=("1", "2"))


def test_names_that_repeat_are_told_apart_by_the_row_above(read):
    series = read(["time,Acc,,Gyro,", ",x,y,x,y", *lines("{t},{heat},{load},{load},{heat}")])
    assert series.channels == ("Acc x", "Acc y", "Gyro x", "Gyro y")


@pytest.mark.parametrize("header", [["Time,A", "(ms),(V)"], ["timer (ms),A"]])
def test_the_unit_of_the_times_may_be_in_the_header(read, header):
    assert read(header + lines("{n}.5,{heat}")).step == pytest.approx(0.001)


def test_settings_beside_the_table(read):
    settings = ["Length,48", "Interval,1e-3", ",", "Source,CH1", "Units,V"] + [","] * (ROWS - 5)
    rows = [f"{settings[n]},,{n / 1000},{HEAT[n]}," for n in range(ROWS)]
    series = read(rows)
    np.testing.assert_array_equal(series.values, HEAT[:, None])
    np.testing.assert_allclose(series.times, np.arange(ROWS) / 1000)


def test_of_several_tables_one_is_chosen(read):
    text = ["Used", *lines("{t},{load}", "time,kWh"), "", "Returned", HEADER, *BODY]
    rows = pd.DataFrame([f"{line},,".split(",")[:3] for line in text])
    sheet = saved(lambda file: rows.to_excel(file, header=False, index=False))
    for content in (text, sheet):
        with pytest.raises(
            InputError, match=r"2 tables.* 0 for 'Used'.* 1 for 'Returned' at row 52"
        ):
            read(content)
        assert read(content, table=0).values[:, 0].tolist() == LOAD.tolist()
        assert_is_the_table(read(content, table="1"))
    with pytest.raises(InputError, match="no table 2"):
        read(text, table=2)
    assert says(read(text, table=0).notes, "Read rows 1 to 51")


def test_an_empty_first_cell_is_a_missing_sample(read):
    assert read(["load", '""', "5", "7"]).stretches.tolist() == [[1, 3]]
