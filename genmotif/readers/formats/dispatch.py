"""Sending a file or an object to the reader of its format.

Each reader is imported when it is needed: Arrow, SciPy and the rest take longer to import than a
small file takes to read.
"""

import io
import zipfile
from dataclasses import replace
from pathlib import Path, PurePosixPath
from typing import TYPE_CHECKING, Any

from genmotif.model.errors import InputError
from genmotif.model.series import Series
from genmotif.readers.common.limits import check_bytes
from genmotif.readers.common.notes import Notes, listed
from genmotif.readers.common.options import ReadOptions, is_off
from genmotif.readers.common.streams import (
    Content,
    as_file,
    format_of,
    load,
    read_all,
    refusing_damage,
)
from genmotif.readers.formats.arrays import read_npy, read_npz, series_from_array

if TYPE_CHECKING:
    from genmotif.readers.common.table import Table
    from genmotif.readers.formats.trees import Columns


def series_from_file(path: str, options: ReadOptions, notes: Notes) -> Series:
    """The series in a file of any format."""
    content = load(path)
    # A WFDB header has no signature, and is the one format that needs its path.
    if path.endswith(".hea") and not options.legacy:
        from genmotif.readers.formats.wfdb_records import read_wfdb

        return read_wfdb(Path(path).expanduser(), options, notes)
    return series_from_bytes(content, options, notes)


def series_from_object(data: Any, options: ReadOptions, notes: Notes) -> Series:
    """The series in a data frame, an array or a list."""
    if _is_frame(data):
        from genmotif.readers.formats.frames import table_from_frame

        return _from_table(table_from_frame(data, notes), options, notes)
    series = data if isinstance(data, Series) else series_from_array(data, options, notes)
    return _resampled(series, options, notes)


def series_from_bytes(content: Content, options: ReadOptions, notes: Notes) -> Series:
    """The series in the unpacked bytes of a file."""
    match format_of(content):
        case "npy":
            return series_from_object(read_npy(as_file(content)), options, notes)
        case "zip":
            return _from_archive(content, options, notes)
        case "xls":
            return _from_workbook(content, options, notes)
        case "parquet":
            from genmotif.readers.formats.frames import read_parquet

            return _from_table(read_parquet(content, notes), options, notes)
        case "wav":
            from genmotif.readers.formats.wav import read_wav

            return _resampled(read_wav(content, options, notes), options, notes)
        case "edf":
            from genmotif.readers.formats.edf import read_edf

            return read_edf(content, options, notes)
        case "hdf5":
            from genmotif.readers.formats.hdf5 import read_hdf5

            return _from_columns(read_hdf5(content, options, notes), options, notes)
        case "matlab":
            from genmotif.readers.formats.matlab import read_matlab

            return _from_columns(read_matlab(content, options, notes), options, notes)
        case "tdms":
            from genmotif.readers.formats.tdms import read_tdms

            return _from_columns(read_tdms(content, options, notes), options, notes)
        case _:
            return _from_text(content, options, notes)


def _is_frame(data: Any) -> bool:
    has_fields = getattr(getattr(data, "dtype", None), "names", None) is not None
    return has_fields or any(hasattr(type(data), name) for name in ("iloc", "schema", "to_arrow"))


def _from_table(table: "Table", options: ReadOptions, notes: Notes) -> Series:
    from genmotif.readers.tables.rows import series_from_table

    return series_from_table(table, options, notes)


def _from_columns(columns: "Columns", options: ReadOptions, notes: Notes) -> Series:
    from genmotif.readers.formats.frames import table_from_columns

    return _from_table(table_from_columns(*columns), options, notes)


def _from_text(content: Content, options: ReadOptions, notes: Notes) -> Series:
    from genmotif.readers.formats.text.decoding import decode
    from genmotif.readers.formats.text.delimited import read_text
    from genmotif.readers.tables.several import read_one_table

    text = decode(content, options.encoding, notes)
    if format_of(text) == "json" and not options.legacy:
        from genmotif.readers.formats.json_files import read_json

        if (table := read_json(text, options, notes)) is not None:
            return _from_table(table, options, notes)

    def read(end: int | None, options: ReadOptions, notes: Notes) -> Series:
        table = read_text(text if end is None else text[:end], options, notes)
        return _from_table(table, options, notes)

    return read_one_table(read, lambda: text, options, notes)


def _from_workbook(content: Content, options: ReadOptions, notes: Notes) -> Series:
    from genmotif.readers.formats.workbook import read_sheet, sheet_as_text, table_on_sheet
    from genmotif.readers.tables.several import read_one_table

    cells = read_sheet(content, options, notes)

    def read(end: int | None, options: ReadOptions, notes: Notes) -> Series:
        rows = cells if end is None else cells[: sheet_as_text(cells).count(b"\n", 0, end)]
        return _from_table(table_on_sheet(rows, options, notes), options, notes)

    return read_one_table(read, lambda: sheet_as_text(cells), options, notes)


def _resampled(series: Series, options: ReadOptions, notes: Notes) -> Series:
    """A series that came from no table, on the grid that the options ask for."""
    if not all(key is None or is_off(key) for key in (options.recordings_by, options.channels_by)):
        raise InputError("--recordings-by and --channels-by need a table, and this is an array.")
    if options.resample is None:
        return series
    from genmotif.readers.times.resampling import readings_in, resampled

    if len(series.recordings) > 1:
        raise InputError("Give --resample when reading the recordings, before they are joined.")
    values, times = resampled(readings_in(series.values, series.times), options.resample, notes)
    return replace(series, values=values, times=times, breaks=(), filled=None)


def _from_archive(content: Content, options: ReadOptions, notes: Notes) -> Series:
    """A zip archive is a workbook, an .npz file, or one file that was packed to be sent."""
    with refusing_damage("zip archive"):
        archive = zipfile.ZipFile(io.BytesIO(content))
    names = [
        name
        for name in archive.namelist()
        if not name.endswith("/") and not PurePosixPath(name).name.startswith(".")
    ]
    if "xl/workbook.xml" in names:
        return _from_workbook(content, options, notes)
    if names and all(name.endswith(".npy") for name in names):
        return series_from_object(read_npz(archive, options, notes), options, notes)
    if len(names) != 1:
        raise InputError(
            f"It is an archive of {listed(names) or 'nothing'}. Unpack it or, if it is a "
            "spreadsheet, save it as .xlsx or CSV."
        )
    check_bytes(archive.getinfo(names[0]).file_size)
    with refusing_damage("zip archive"), archive.open(names[0]) as file:
        content = read_all(file)
    if format_of(content) == "zip":
        raise InputError("It is an archive within an archive. Unpack it first.")
    return series_from_bytes(content, options, notes)
