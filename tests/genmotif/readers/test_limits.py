"""Small files that would unpack to far too much are refused before they do."""

import gzip
import zipfile

import numpy as np
import openpyxl
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from genmotif import InputError, as_series, join_recordings
from genmotif.readers.common import limits
from tests.genmotif.readers.samples import saved


def npy_claiming(shape, dtype="<f8"):
    header = {"descr": dtype, "fortran_order": False, "shape": shape}
    return saved(lambda file: np.lib.format.write_array_header_1_0(file, header))


def zipped(name, content):
    def write(file):
        with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
            archive.writestr(name, content)

    return saved(write)


@pytest.mark.parametrize(
    ("shape", "message"),
    [
        ((10**12,), "100,000,000 samples"),
        ((10**4, 1001), "1,000 channels"),
        ((10**7, 100), "250,000,000 values"),
    ],
)
def test_an_array_is_refused_by_its_shape(read, shape, message):
    with pytest.raises(InputError, match=message):
        as_series(np.broadcast_to(1.0, shape))
    for content in (npy_claiming(shape), zipped("a.npy", npy_claiming(shape))):
        with pytest.raises(InputError, match=message):
            read(content)


def test_an_array_of_huge_items_is_refused(read):
    with pytest.raises(InputError, match="2 GB"):
        read(npy_claiming((10**6,), "S100000"))


@pytest.mark.parametrize(("unit", "message"), [(b"0\n", "samples"), (b"00", "line is over")])
def test_a_gzip_of_ten_gigabytes(read, unit, message):
    with pytest.raises(InputError, match=message):
        read(gzip.compress(unit * 5_000_000) * 1000)


def test_unpacking_stops_at_the_limit_on_values(read, monkeypatch):
    monkeypatch.setattr(limits, "MAX_VALUES", 10**6)
    with pytest.raises(InputError, match="limit of 1,000,000 values"):
        read(gzip.compress((b"0," * 499 + b"0\n") * 10_000) * 1000)


def test_unpacking_stops_at_the_limit_on_bytes(read, monkeypatch):
    monkeypatch.setattr(limits, "MAX_BYTES", 10**6)
    text = b"1.5,2.5\n" * 200_000
    for content in (text, gzip.compress(text), zipped("a.csv", text)):
        with pytest.raises(InputError, match="unpacked"):
            read(content)


@pytest.mark.parametrize(
    ("rows", "columns", "message"),
    [(1100, 1001, "1,000 channels"), (3, 5000, "transpose"), (1, 500, "transpose")],
)
def test_text_that_is_too_wide(read, rows, columns, message):
    with pytest.raises(InputError, match=message):
        read([",".join(["1.5"] * columns)] * rows)


def test_a_sheet_with_a_cell_in_its_far_corner(read):
    book = openpyxl.Workbook()
    book.active["A1"], book.active["XFD1000000"] = 1, 2
    content = saved(lambda file: book.save(file))
    with pytest.raises(InputError, match="A sheet spans 1,000,000 rows and 16,384 columns"):
        read(content)


def test_parquet_is_refused_by_its_metadata(read, monkeypatch):
    monkeypatch.setattr(limits, "MAX_SAMPLES", 1000)
    content = saved(lambda file: pq.write_table(pa.table({"a": np.zeros(1001)}), file))
    monkeypatch.delattr(pq.ParquetFile, "read")
    with pytest.raises(InputError, match="limit of 1,000 samples"):
        read(content)


def test_parquet_with_a_long_text_repeated(read):
    text = pa.DictionaryArray.from_arrays(np.zeros(100_000, np.int32), ["x" * 100_000])
    with pytest.raises(InputError, match="2 GB"):
        read(saved(lambda file: pq.write_table(pa.table({"a": text}), file, store_schema=False)))


def test_the_limits_hold_for_recordings_together(monkeypatch):
    monkeypatch.setattr(limits, "MAX_SAMPLES", 5)
    with pytest.raises(InputError, match="limit of 5 samples"):
        join_recordings([[1, 2, 3], [4, 5, 6]])
