"""JSON, MATLAB, HDF5, EDF, WFDB and TDMS, each written by its usual library."""

import gzip
import io
import json
import os
import struct
import sys
import zlib

import edfio
import h5py
import nptdms
import numpy as np
import pytest
import scipy.io
import wfdb

from genmotif import InputError, read_series
from genmotif.readers.common import limits
from genmotif.readers.common.notes import Notes
from genmotif.readers.formats import isolation, json_files
from tests.genmotif.readers.samples import (
    FRAME,
    HEAT,
    LOAD,
    ROWS,
    advised,
    assert_is_the_table,
    saved,
    says,
)

pytestmark = pytest.mark.filterwarnings("ignore:::wfdb")

VALUES = np.column_stack([HEAT, LOAD])
NAMES = ("heat", "load")
RECORDS = json.loads(FRAME.to_json(orient="records", date_format="iso"))


def matlab(variables, **how):
    return saved(lambda file: scipy.io.savemat(file, variables, **how))


def hdf5(datasets, attributes=None, **how):
    def write(file):
        with h5py.File(file, "w", **how) as root:
            root.update(datasets)
            root.attrs.update(attributes or {})

    return saved(write)


def tdms(groups):
    def write(file):
        with nptdms.TdmsWriter(file) as writer:
            for part in np.array_split(np.arange(ROWS), 2):
                writer.write_segment(
                    [
                        nptdms.ChannelObject(group, name, values[part], {"wf_increment": 0.02})
                        for group, channels in groups.items()
                        for name, values in channels.items()
                    ]
                )

    return saved(write)


def edf(load=LOAD, rate=50):
    signals = [
        edfio.EdfSignal(HEAT, 50, label="heat"),
        edfio.EdfSignal(load.astype(float), rate, label="load"),
    ]
    return saved(edfio.Edf(signals, data_record_duration=0.08).write)


def record(folder):
    wfdb.wrsamp("r", 50, ["K", "W"], list(NAMES), VALUES, fmt=["16"] * 2, write_dir=str(folder))
    return folder / "r.hea"


def assert_has(series, values):
    np.testing.assert_array_equal(series.values, values)
    np.testing.assert_allclose(series.times, np.arange(ROWS) / 50)
    assert (series.channels, series.warnings) == (NAMES, ())


JSON = {
    "records": json.dumps(RECORDS),
    "lines": "\n".join(map(json.dumps, RECORDS)) + "\n",
    "nested": json.dumps({"unit": "W", "tags": ["a", "b"], "x": {"values": RECORDS}}, indent=2),
    "lists": json.dumps({name: [each[name] for each in RECORDS] for name in FRAME}),
    "rows": FRAME.to_json(orient="split", index=False, date_format="iso"),
    "by time": FRAME.set_index("time").to_json(orient="index", date_format="iso"),
    "columns by time": FRAME.set_index("time").to_json(date_format="iso"),
    "utf-16": json.dumps(RECORDS, ensure_ascii=False).encode("utf-16"),
    "gzip": gzip.compress(json.dumps(RECORDS).encode(), mtime=0),
}


@pytest.mark.parametrize("form", JSON)
def test_json(read, form):
    assert_is_the_table(read(JSON[form]))


def test_json_of_bare_numbers_and_text_that_only_begins_like_it(read):
    np.testing.assert_array_equal(read("[1.234, null, 3]").values[:, 0], [1.234, np.nan, 3])
    assert_is_the_table(read('{"site": 7}\n' + FRAME.to_csv(index=False)))
    with pytest.raises(InputError, match=r"JSON text is damaged .*line 1"):
        read(JSON["records"][:-9])


FILES = {
    "mat, variables": matlab({"heat": HEAT, "load": LOAD, "Fs": 50}),
    "mat, version 4": matlab({"heat": HEAT, "load": LOAD, "dt": 0.02}, format="4"),
    "mat, struct": matlab(
        {"eeg": {"data": VALUES.T, "srate": 50, "labels": np.array(NAMES, dtype=object)}},
        do_compression=True,
    ),
    "hdf5, group": hdf5({"run/heat": HEAT, "run/load": LOAD, "gain": [1, 2]}, {"sample_rate": 50}),
    "hdf5, matrix": hdf5({"x": VALUES.T, "fs": 50}, {"channels": NAMES}, userblock_size=512),
    "hdf5, records": hdf5(
        {"x": np.rec.fromarrays([np.arange(ROWS) / 50, HEAT, LOAD], names=["time", *NAMES])}
    ),
    "tdms": tdms({"run": {"heat": HEAT, "load": LOAD}}),
}


@pytest.mark.parametrize("form", FILES)
def test_values_names_and_rate(read, form):
    series = read(FILES[form])
    assert_has(series, VALUES)
    assert says(series.notes, "was turned") == (form in ("mat, struct", "hdf5, matrix"))


@pytest.mark.parametrize(
    "content",
    [
        matlab({"a": HEAT, "b": LOAD[:30]}),
        hdf5({"a/x": HEAT, "b/x": LOAD[:30]}),
        tdms({"a": {"x": HEAT}, "b": {"x": LOAD}}),
        json.dumps({"a": HEAT.tolist(), "b": LOAD[:30].tolist()}),
    ],
    ids=["mat", "hdf5", "tdms", "json"],
)
def test_of_several_arrays_one_is_chosen(read, content):
    with pytest.raises(InputError, match=r"--array: 'a(/x)?', 'b(/x)?'"):
        read(content)
    assert read(content, array="a").values[:, 0].tolist() == HEAT.tolist()
    with pytest.raises(InputError, match="no array 'c'"):
        read(content, array="c")


def test_edf(read):
    assert_has(read(edf()), np.column_stack([each.data for each in edfio.read_edf(edf()).signals]))
    np.testing.assert_allclose(read(edf()).values, VALUES, atol=0.1)


def test_signals_at_another_rate_are_left_out_with_advice_that_works(read):
    content = edf(LOAD[:24], 25)
    [warning] = read(content).warnings
    assert "Left out 'load'" in warning
    assert read(content, columns="load").step == 0.04
    both = read(content, **advised(warning, "--resample"))
    np.testing.assert_allclose(both.values[:47, 1], LOAD[:24].repeat(2)[:47], atol=0.1)


def test_wfdb(tmp_path):
    series = read_series(record(tmp_path))
    assert_has(series, wfdb.rdsamp(str(tmp_path / "r"))[0])
    np.testing.assert_allclose(series.values, VALUES, atol=0.1)


@pytest.mark.parametrize("name", ["../r.dat", "{}/r.dat", "notes.txt", "link.dat", "absent.dat"])
def test_a_wfdb_header_opens_only_its_own_files(tmp_path, name):
    text, inner = record(tmp_path).read_text(), tmp_path / "inner"
    inner.mkdir()
    (inner / "notes.txt").write_bytes((tmp_path / "r.dat").read_bytes())
    (inner / "link.dat").symlink_to(tmp_path / "r.dat")
    (inner / "r.hea").write_text(text.replace("r.dat", name.format(tmp_path)))
    with pytest.raises(InputError, match=r"header names|damaged"):
        read_series(inner / "r.hea")


def test_hdf5_opens_no_other_file(read, tmp_path):
    HEAT.tofile(tmp_path / "raw")
    (tmp_path / "other.h5").write_bytes(hdf5({"x": HEAT}))
    with pytest.raises(InputError, match="no array of numbers"):
        read(hdf5({"x": h5py.ExternalLink(str(tmp_path / "other.h5"), "x")}))
    file = io.BytesIO()
    with h5py.File(file, "w") as root:
        root.create_dataset("raw", (ROWS,), float, external=str(tmp_path / "raw"))
        layout = h5py.VirtualLayout((ROWS,), float)
        layout[:] = h5py.VirtualSource(str(tmp_path / "other.h5"), "x", (ROWS,))
        root.create_virtual_dataset("virtual", layout)
    for name in ("raw", "virtual"):
        with pytest.raises(InputError, match="lie in other files"):
            read(file.getvalue(), array=name)


def test_small_files_that_claim_too_much_are_refused(read, tmp_path, monkeypatch):
    file = io.BytesIO()
    with h5py.File(file, "w") as root:
        root.create_dataset("x", (10**11,), float, compression="gzip")
    with pytest.raises(InputError, match="100,000,000 samples"):
        read(file.getvalue())
    packed = zlib.compress(struct.pack("<II", 14, 4 * 10**9))
    with pytest.raises(InputError, match="2 GB"):
        read(matlab({}) + struct.pack("<II", 15, len(packed)) + packed)
    header = record(tmp_path)
    header.write_text(header.read_text().replace("r 2 50 48", "r 2 50 99999999999"))
    with pytest.raises(InputError, match="100,000,000 samples"):
        read_series(header)
    monkeypatch.setattr(json_files, "MAX_VALUES", 100)
    with pytest.raises(InputError, match="100 values"):
        read(JSON["gzip"])
    monkeypatch.setattr(limits, "MAX_SAMPLES", 40)
    for content in (edf(), FILES["tdms"], FILES["mat, struct"]):
        with pytest.raises(InputError, match="40 samples"):
            read(content)


def test_a_missing_library_is_named_with_its_extra(read, monkeypatch):
    monkeypatch.setitem(sys.modules, "h5py", None)
    with pytest.raises(InputError, match=r"h5py.*genmotif\[formats\]"):
        read(FILES["hdf5, group"])


@pytest.mark.parametrize("parse", [lambda _: os.abort(), lambda _: np.empty(2 * 10**9)])
def test_a_parser_that_crashes_or_takes_all_memory_is_a_refusal(parse):
    with pytest.raises(InputError, match="The file is damaged"):
        isolation.isolated(parse, "file", 0, Notes())


@pytest.mark.parametrize(
    "form", ["json", "mat, struct", "mat, variables", "hdf5, group", "tdms", "edf", "wfdb"]
)
@pytest.mark.filterwarnings("ignore::genmotif.InputWarning")
def test_damaged_bytes_give_a_series_or_our_own_error(tmp_path, monkeypatch, form):
    monkeypatch.setattr(isolation, "SECONDS", 1)
    path = record(tmp_path) if form == "wfdb" else tmp_path / "data"
    known = FILES | {"json": JSON["nested"].encode(), "edf": edf()}
    whole = known.get(form) or path.read_bytes()
    random = np.random.default_rng(0)
    refused = 0
    for attempt in range(10):
        content = np.frombuffer(whole, np.uint8).copy()
        content[random.integers(min(len(content), 900), size=3)] = random.integers(256, size=3)
        path.write_bytes(content[: random.integers(len(content)) if attempt % 5 == 0 else None])
        try:
            assert not np.isinf(read_series(path).values).any()
        except InputError:
            refused += 1
    assert refused
