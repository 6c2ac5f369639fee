import inspect
import io
import subprocess
import sys
from dataclasses import fields

import numpy as np
import pandas as pd
import polars as pl
import pytest

from genmotif import InputError, InputWarning, as_series, join_recordings, read_series
from genmotif.readers import ReadOptions
from tests.genmotif.readers.samples import (
    CLEAN,
    FRAME,
    HEAT,
    LOAD,
    TIMES,
    assert_is_the_table,
    lines,
    says,
)


def test_standard_input(monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(CLEAN.encode())))
    assert_is_the_table(read_series("-"))


@pytest.mark.parametrize(("name", "message"), [("absent.csv", "No such file"), ("", "directory")])
def test_a_wrong_path_is_named(tmp_path, name, message):
    with pytest.raises(InputError, match=f"Cannot read {tmp_path}.*{message}"):
        read_series(tmp_path / name)


def test_every_option_is_a_keyword():
    keywords = list(inspect.signature(read_series).parameters)[1:]
    assert keywords == [option.name for option in fields(ReadOptions)]


@pytest.mark.parametrize(
    "option",
    [
        {"decimal": ";"},
        {"date_order": "dym"},
        {"skip_rows": -1},
        {"separator": "::"},
        {"encoding": "x"},
    ],
)
def test_a_wrong_option_is_named_by_its_flag(read, option):
    with pytest.raises(InputError, match="--" + next(iter(option)).replace("_", "-")):
        read(CLEAN, **option)


@pytest.mark.parametrize("columns", ["load,Heat, °C", "2,1", [2, 1], ["LOAD", "Heat, °C"]])
def test_columns_by_name_or_number(read, columns):
    series = read(lines("{t};{heat};{load}", "time;Heat, °C;load"), columns=columns)
    assert series.channels == ("load", "Heat, °C")
    np.testing.assert_array_equal(series.values, np.column_stack([LOAD, HEAT]))
    np.testing.assert_array_equal(series.times, TIMES)


@pytest.mark.parametrize(
    ("columns", "message"),
    [("heat", "no column 'heat'.*'load'"), (3, "0 to 2"), (0, "holds times"), ("1,1", "only once")],
)
def test_wrong_columns(read, columns, message):
    with pytest.raises(InputError, match=message):
        read(CLEAN, columns=columns)


def test_names_stay_as_they_are_but_for_twins(read):
    series = read(lines("{heat},{load},{heat},{load}", "<script>,=SUM(A1),a,a"))
    assert series.channels == ("<script>", "=SUM(A1)", "a (2)", "a (3)")


def test_several_files_are_several_recordings(tmp_path):
    paths = [tmp_path / "monday [1].csv", tmp_path / "mardi, été.csv"]
    FRAME[:20].to_csv(paths[0], index=False)
    FRAME[20:].drop(30).iloc[:, ::-1].to_csv(paths[1], index=False)
    series = read_series(paths)
    np.testing.assert_array_equal(series.values, FRAME.drop(30).iloc[:, 1:])
    np.testing.assert_array_equal(series.times, TIMES.delete(30))
    assert series.breaks == (20, 30)
    assert [series.recording_at(at) for at in (19, 20)] == [(str(paths[0]), 0), (str(paths[1]), 20)]
    assert says(series.notes, "été.csv': The time jumps")


def test_recordings_in_python():
    series = join_recordings({"a": [1, 2, 3], "b": np.array([5, 5])})
    assert series.stretches.tolist() == [[0, 3], [3, 5]]
    assert series.recordings == (("a", 0), ("b", 3))


def test_recordings_must_share_their_channels():
    with pytest.raises(InputError, match="different channels"):
        join_recordings([FRAME, FRAME.rename(columns={"load": "speed"})])


def test_recordings_at_different_rates_are_pointed_out():
    with pytest.warns(InputWarning, match="2 times as often"):
        join_recordings([FRAME, FRAME[::2]])


def test_a_series_keeps_its_warnings_when_joined():
    with pytest.warns(InputWarning, match="repeated"):
        series = as_series(FRAME.assign(time=TIMES[:24].repeat(2)))
    with pytest.warns(InputWarning, match="repeated"):
        join_recordings([series, series])


@pytest.mark.parametrize(
    "data",
    [
        LOAD.tolist(),
        tuple(LOAD),
        *(LOAD.astype(kind) for kind in ("int16", "uint64", "float32", ">f8", "longdouble", "O")),
        LOAD.repeat(2)[::2],
        LOAD[:, None],
        np.broadcast_to(LOAD, LOAD.shape),
        pd.Series(LOAD, dtype="Int64"),
        pd.Series(LOAD, index=HEAT),
        pl.Series(LOAD),
    ],
    ids=lambda data: type(data).__name__,
)
def test_one_channel_of_any_type(data):
    series = as_series(data)
    assert series.values.tolist() == LOAD[:, None].tolist()
    assert (series.channels, series.times) == (("value",), None)


@pytest.mark.parametrize(
    "frame",
    [
        FRAME,
        FRAME.set_index("time"),
        FRAME.set_index("time").to_period("h"),
        FRAME.set_index("time").tz_localize("UTC").tz_convert("Asia/Tokyo"),
        FRAME.astype(str),
        FRAME.astype(object).assign(remark=[(), "a", None] * 16, open=True).reset_index(),
        pl.from_pandas(FRAME),
        pl.from_pandas(FRAME).lazy().with_columns(room=pl.lit("east").cast(pl.Categorical)),
    ],
    ids=["pandas", "index", "periods", "zone", "text", "objects", "polars", "lazy"],
)
def test_data_frames_are_understood_as_files_are(frame):
    assert_is_the_table(as_series(frame))


@pytest.mark.parametrize(
    "data",
    [
        [1, None, 3, 4],
        [1, -np.inf, 3, 4],
        np.ma.array([1, 2, 3, 4], mask=[0, 1, 0, 0]),
        pd.Series([1, pd.NA, 3, 4], dtype="Int8"),
        pl.Series([1, None, 3, 4]),
    ],
)
def test_missing_values_of_any_kind(data):
    assert as_series(data).stretches.tolist() == [[0, 1], [2, 4]]


@pytest.mark.parametrize("wrap", [np.asarray, lambda array: pd.Series(array, copy=False)])
def test_the_callers_data_is_not_changed_frozen_or_shared(wrap):
    array = np.array([1.0, np.inf, -1.0, 4.0])
    series = as_series(wrap(array), missing=-1)
    assert array.tolist() == [1, np.inf, -1, 4]
    array[0] = 9
    assert series.values[0, 0] == 1
    assert as_series(series) is series


def test_a_code_stored_as_float32_is_found():
    assert as_series(np.float32([1, -999.9, 3]), missing=-999.9).missing == 1


def test_a_dead_channel_stays_and_an_absent_one_goes():
    series = as_series(np.column_stack([HEAT, np.full(48, np.nan), np.zeros(48)]))
    assert (series.channels, series.missing) == (("0", "2"), 0)
    assert says(series.notes, "Left out '1', in which every value is missing")


@pytest.mark.parametrize(
    ("other", "message"),
    [
        (np.where(np.arange(5000) < 4000, np.nan, np.arange(5000)), "Most values are missing"),
        (np.arange(5000) // 2000, "look like labels"),
    ],
)
def test_a_channel_that_spoils_the_others_is_pointed_out(other, message):
    with pytest.warns(InputWarning, match=message):
        as_series(np.column_stack([np.sin(np.arange(5000)), other]))


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ([], "empty"),
        (np.zeros((0, 3)), "empty"),
        (pd.DataFrame(), "empty"),
        ([7.0] * 50, "constant"),
        ([[7, 1], [np.nan, 1], [7, 1]], "constant"),
        ([np.nan, np.inf], "Every value is missing"),
        ([[1, np.nan], [np.nan, 2], [3, np.nan]], "Every sample is missing from some channel"),
        (np.ones((3, 500)), "transpose"),
        (np.ones((1, 5000)), "transpose"),
        (pd.DataFrame(np.ones((3, 500))), "transpose"),
        (np.ones((4, 3, 2)), r"shape \(4, 3, 2\)"),
        ([[1, 2], [3]], "join_recordings"),
        ([1j, 2], "complex"),
        (["a", "b"], "Not all the values are numbers"),
        ("sensor.csv", "read_series"),
        (None, "not one NoneType"),
    ],
)
def test_data_that_cannot_be_searched_is_refused(data, message):
    with pytest.raises(InputError, match=message):
        as_series(data)


def test_arrays_load_no_parser_and_text_loads_no_pandas(tmp_path):
    np.save(tmp_path / "a.npy", HEAT)
    (tmp_path / "a.csv").write_text("\n".join([";NA", *lines("{t:%d.%m.%Y %H:%M};{heat:,}")]))
    program = (
        "import sys; from genmotif import read_series\n"
        "read_series('a.npy'); assert 'pyarrow' not in sys.modules\n"
        "read_series('a.csv'); assert 'pandas' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", program], cwd=tmp_path, check=True)
