"""Sending a file or an object to the reader of its format.

Each reader is imported when it is needed: Arrow, SciPy and the rest take longer to import than a
small file takes to read.
"""

import io
import zipfile
from pathlib import PurePosixPath
from typing import TYPE_CHECKING, Any

from genmotif.model.errors import InputError
from genmotif.model.series import Series
from genmotif.readers.common.limits import check_bytes
from genmotif.readers.common.notes import Notes, listed
from genmotif.readers.common.options import ReadOptions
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


def series_from_file(path: str, options: ReadOptions, notes: Notes) -> Series:
    """The series in a file of any format."""
    return _from_bytes(load(path), options, notes)


def series_from_object(data: Any, options: ReadOptions, notes: Notes) -> Series:
    """The series in a data frame, an array or a list."""
    if isinstance(data, Series):
        return data
    if _is_frame(data):
        from genmotif.readers.formats.frames import table_from_frame

        return _from_table(table_from_frame(data, notes), options, notes)
    return series_from_array(data, options, notes)


def _is_frame(data: Any) -> bool:
    has_fields = getattr(getattr(data, "dtype", None), "names", None) is not None
    return has_fields or any(hasattr(type(data), name) for name in ("iloc", "schema", "to_arrow"))


def _from_table(table: "Table", options: ReadOptions, notes: Notes) -> Series:
    from genmotif.readers.tables.rows import series_from_table

    return series_from_table(table, options, notes)


def _from_bytes(content: Content, options: ReadOptions, notes: Notes) -> Series:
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

            return read_wav(content, options, notes)
        case _:
            from genmotif.readers.formats.text.delimited import read_text

            return _from_table(read_text(content, options, notes), options, notes)


def _from_workbook(content: Content, options: ReadOptions, notes: Notes) -> Series:
    from genmotif.readers.formats.workbook import read_workbook

    return _from_table(read_workbook(content, options, notes), options, notes)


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
    return _from_bytes(content, options, notes)
