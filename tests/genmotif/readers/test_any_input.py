"""Whatever the reader is given, it answers with a sound series or with its own error."""

import contextlib
import gzip

import numpy as np
import pandas as pd
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from hypothesis.extra import numpy as arrays
from scipy.io import wavfile

from genmotif import InputError, as_series
from genmotif.readers.formats.text import delimited
from tests.genmotif.readers.samples import CLEAN, FRAME, HEAT, LOAD, saved

pytestmark = pytest.mark.filterwarnings("error", "ignore::genmotif.InputWarning")
quick = settings(max_examples=75, suppress_health_check=list(HealthCheck))

FILES = {
    "csv": CLEAN.encode(),
    "german": FRAME.to_csv(sep=";", decimal=",", date_format="%d.%m.%y %H:%M").encode(),
    "gzip": gzip.compress(CLEAN.encode(), mtime=0),
    "xlsx": saved(FRAME.to_excel),
    "parquet": saved(FRAME.to_parquet),
    "npy": saved(lambda file: np.save(file, HEAT)),
    "npz": saved(lambda file: np.savez(file, heat=HEAT)),
    "wav": saved(lambda file: wavfile.write(file, 8000, LOAD.astype("int16"))),
}

odd_cells = st.text(max_size=6) | st.text('0123456789.,:-/ eE+"#TZ', max_size=12)
cell_kinds = st.sampled_from(
    [
        odd_cells,
        st.just(""),
        st.floats().map(str),
        st.integers(-2, 40).map(str),
        st.integers().map("{:,}".format),
        st.integers(10**7, 4 * 10**9).map(str),
        st.times().map(str),
        st.dates().map(str),
        *(
            st.datetimes().map(f"{{:{form}}}".format)
            for form in ("%d/%m/%y %H:%M", "%F %T", "%b %y")
        ),
    ]
)
names = st.sampled_from(["", "time", "date", "year", "month", "hour", "#", "a", "t (ms)"])
options = st.fixed_dictionaries(
    {},
    optional={
        "columns": st.integers(0, 2) | names,
        "missing": odd_cells,
        "time_column": st.sampled_from(["none", 0, "0,1"]),
        "date_order": st.sampled_from(["dmy", "mdy", "ymd"]),
        "decimal": st.sampled_from(".,"),
        "separator": st.sampled_from([",", "tab", "space", "#"]),
        "header": st.booleans(),
        "skip_rows": st.integers(0, 3),
    },
)


@st.composite
def tables(draw):
    kinds = draw(st.lists(cell_kinds, min_size=1, max_size=4))
    rows = [list(row) for row in draw(st.lists(st.tuples(*kinds), min_size=1, max_size=12))]
    if draw(st.booleans()):
        rows.sort()
    if draw(st.booleans()):
        draw(st.sampled_from(rows))[draw(st.integers(0, len(kinds) - 1))] = draw(odd_cells)
    return [[draw(names) for _ in kinds], *rows]


def assert_sound_or_refused(read, *arguments, **keywords):
    with contextlib.suppress(InputError):
        series = read(*arguments, **keywords)
        assert series.values.shape == (len(series), len(series.channels))
        assert len(series.stretches)
        assert not np.isinf(series.values).any()
        assert all(0 < position < len(series) for position in series.breaks)
        if series.times is not None:
            assert len(series.times) == len(series)
            assert np.isfinite(series.times).all()


@quick
@given(st.binary(max_size=200) | st.text('019.,;:- \t\n\r"#aZ').map(str.encode))
def test_any_bytes(read, content):
    assert_sound_or_refused(read, content)


@pytest.mark.parametrize("name", FILES)
@settings(quick, max_examples=25)
@given(st.lists(st.tuples(st.floats(0, 1), st.binary(max_size=3), st.integers(0, 3)), max_size=3))
def test_any_damage(read, name, edits):
    content = bytearray(FILES[name])
    for place, new, removed in edits:
        start = int(place * len(content))
        content[start : start + removed] = new
    assert_sound_or_refused(read, bytes(content))


@settings(quick, max_examples=150)
@given(tables(), st.sampled_from(",;\t "), st.booleans(), st.just({}) | options)
def test_any_table_with_any_options(read, rows, separator, headed, chosen):
    content = [separator.join(row) for row in rows[not headed :]]
    assert_sound_or_refused(read, content, **chosen)


def outcome(read, content):
    try:
        series = read(content)
    except InputError:
        return None
    return series.channels, series.values.tolist(), series.times, series.breaks


@quick
@given(tables(), st.sampled_from(",;"), st.sampled_from(["", "NA", '""']), st.integers(1, 12))
def test_the_quick_way_gives_what_the_careful_way_does(read, rows, separator, filler, place):
    rows.insert(place, [filler] * len(rows[0]))
    content = [separator.join(row) for row in rows]
    quickly = outcome(read, content)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(delimited, "cut_as_values", lambda *_: None)
        np.testing.assert_equal(quickly, outcome(read, content))


@quick
@given(tables())
def test_any_data_frame(rows):
    assert_sound_or_refused(as_series, pd.DataFrame(rows[1:], columns=rows[0]))


@quick
@given(arrays.arrays(arrays.nested_dtypes(max_leaves=3), arrays.array_shapes(min_dims=0)))
def test_any_array(array):
    assert_sound_or_refused(as_series, array)


@quick
@given(
    arrays.arrays(float, (12, 2), elements=st.floats(-1e300, 1e300), unique=True),
    st.sampled_from([(",", "."), (";", ","), (";", "."), ("\t", ","), (" ", "."), (",", ",")]),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]),
)
def test_what_pandas_writes_comes_back_exactly(read, values, marks, encoding):
    frame = pd.DataFrame(values, columns=["é", "b"])
    series = read(frame.to_csv(sep=marks[0], decimal=marks[1]).encode(encoding))
    np.testing.assert_array_equal(series.values, values)
