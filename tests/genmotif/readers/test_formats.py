"""Workbooks, Parquet, NumPy files and sound."""

import io
import wave

import numpy as np
import pandas as pd
import pytest

from genmotif import InputError
from tests.genmotif.readers.samples import (
    FRAME,
    HEAT,
    LOAD,
    TIMES,
    assert_is_the_table,
    saved,
    says,
)

VALUES = np.column_stack([HEAT, LOAD])


def workbook(sheets, **layout):
    def write(file):
        with pd.ExcelWriter(file, engine="openpyxl") as writer:
            for name, frame in sheets.items():
                frame.to_excel(writer, sheet_name=name, **layout)

    return saved(write)


@pytest.mark.parametrize(
    "frame",
    [
        FRAME,
        FRAME.astype(str),
        FRAME.assign(time=TIMES.date, clock=TIMES.time),
        pd.concat([FRAME.astype(object), pd.DataFrame({"time": ["Total"], "load": [5]})]),
    ],
    ids=["typed", "as text", "date and time apart", "totals"],
)
@pytest.mark.parametrize("layout", [{"index": False}, {"startrow": 3, "startcol": 2}])
def test_a_sheet_reads_as_its_csv_does(read, frame, layout):
    assert_is_the_table(read(workbook({"data": frame}, **layout)))


def test_a_cover_sheet_is_passed_over_and_two_tables_are_asked_about(read):
    cover = pd.DataFrame({"About": ["Boiler 2"]})
    assert_is_the_table(read(workbook({"cover": cover, "data": FRAME})))
    content = workbook({"old": FRAME[:20], "new": FRAME})
    with pytest.raises(InputError, match="--sheet: 'old', 'new'"):
        read(content)
    for sheet in ("new", 1):
        assert_is_the_table(read(content, sheet=sheet))
    with pytest.raises(InputError, match="no sheet 'newer'"):
        read(content, sheet="newer")


def test_numbers_in_a_sheet_are_not_doubted_for_their_spelling(read):
    heat = [1.234, 5, "n/a", 7, 2.345, 9, None, 11]
    series = read(workbook({"data": pd.DataFrame({"heat": heat})}))
    np.testing.assert_array_equal(series.values[:, 0], [1.234, 5, np.nan, 7, 2.345, 9, np.nan, 11])


@pytest.mark.parametrize(
    "frame",
    [
        FRAME,
        FRAME.set_index("time"),
        FRAME.set_axis(LOAD),
        FRAME.assign(room="east", kind=pd.Categorical(["a", "b"] * 24), parts=[[1, 2]] * 48),
    ],
    ids=["plain", "time index", "other index", "text and lists"],
)
def test_parquet(read, frame):
    assert_is_the_table(read(saved(frame.to_parquet)))


@pytest.mark.parametrize("array", [VALUES, np.asfortranarray(VALUES), VALUES.astype(">f8")])
def test_npy(read, array):
    series = read(saved(lambda file: np.save(file, array)))
    assert_is_the_table(series, times=False, names=("0", "1"))


def test_npy_with_named_fields(read):
    records = np.rec.fromarrays([TIMES, HEAT, LOAD], names=list(FRAME))
    assert_is_the_table(read(saved(lambda file: np.save(file, records))))


def test_a_pickle_is_never_loaded(read):
    with pytest.raises(InputError, match="Python objects"):
        read(saved(lambda file: np.save(file, np.array([1, None]))))


def test_npz_gives_its_only_series_or_the_one_named(read):
    series = read(saved(lambda file: np.savez_compressed(file, rate=50, heat=HEAT)))
    assert series.values[:, 0].tolist() == HEAT.tolist()
    assert says(series.notes, "left out 'rate'")
    both = saved(lambda file: np.savez(file, heat=HEAT, load=LOAD))
    with pytest.raises(InputError, match="--array: 'heat', 'load'"):
        read(both)
    assert read(both, array="load").values[:, 0].tolist() == LOAD.tolist()


def test_wav_is_timed_by_its_rate(read):
    sound = np.column_stack([LOAD, -LOAD]).astype("<i2")
    file = io.BytesIO()
    with wave.open(file, "wb") as writer:
        writer.setparams((2, 2, 8000, 0, "NONE", ""))
        writer.writeframes(sound.tobytes())
    series = read(file.getvalue())
    np.testing.assert_array_equal(series.values, sound)
    assert series.samples_in("2ms") == 16
    assert says(read(file.getvalue()[:-40]).warnings, "ends before")
