"""The ways into a series: from files, and from data in memory."""

import os
import warnings
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

import numpy as np

from genmotif.model.errors import InputError, InputWarning
from genmotif.model.series import Series
from genmotif.readers.checks import checked
from genmotif.readers.common.notes import Notes
from genmotif.readers.common.options import Codes, Columns, ReadOptions, as_list
from genmotif.readers.common.streams import STANDARD_INPUT
from genmotif.readers.formats.dispatch import series_from_file, series_from_object
from genmotif.readers.recordings import Part, join

Source = str | os.PathLike[str] | Sequence[str | os.PathLike[str]]


def read_series(
    source: Source,
    *,
    columns: Columns | None = None,
    missing: Codes | None = None,
    time_column: Columns | None = None,
    time_unit: str | None = None,
    date_order: str | None = None,
    decimal: str | None = None,
    separator: str | None = None,
    encoding: str | None = None,
    header: bool | str | None = None,
    skip_rows: int | str | None = None,
    empty_rows: str | None = None,
    sheet: str | int | None = None,
    array: str | None = None,
) -> Series:
    """Read a series from delimited text, Excel, Parquet, .npy, .npz or WAV.

    What is not given is worked out from the file. The series' `notes` say what was read and what
    was left out, and each of its `warnings` is also issued as an `InputWarning`.

    Parameters
    ----------
    source
        A path, "-" for standard input, or several paths, each a recording of its own.
    columns
        The channels, by name or by number from 0. By default, all columns of measurements.
    missing
        One or several codes that stand for a missing value, such as -200 or "ERR".
    time_column
        The column of times, or those of the date and the time, or "none" to ignore times.
    time_unit
        The unit of times that are numbers: "ns", "us", "ms", "s", "m", "h" or "d".
    date_order
        "dmy", "mdy" or "ymd".
    decimal
        The decimal mark, "." or ",".
    separator
        One character, "tab" or "space".
    encoding
        The encoding of a text file.
    header
        Whether the first row names the columns.
    skip_rows
        The number of rows above the table.
    empty_rows
        In a table without times, whether to "skip" empty rows or take them as "missing" samples.
    sheet
        The sheet of a workbook, by name or by number from 0.
    array
        The name of an array in an .npz file.

    Raises
    ------
    InputError
        If a file cannot be read, is ambiguous, or holds nothing to search. The message names a
        flag such as `--date-order`, which is the keyword `date_order` here.
    """
    options = ReadOptions(
        columns=columns,
        missing=missing,
        time_column=time_column,
        time_unit=time_unit,
        date_order=date_order,
        decimal=decimal,
        separator=separator,
        encoding=encoding,
        header=header,
        skip_rows=skip_rows,
        empty_rows=empty_rows,
        sheet=sheet,
        array=array,
    )
    return _with_warnings(read_files(source, options))


def read_files(source: Source, options: ReadOptions) -> Series:
    """Read as `read_series` does, for a caller that shows the series' warnings itself."""
    paths = as_list(source)
    if not all(isinstance(path, str | os.PathLike) for path in paths):
        raise InputError("Give a path or several. For data in memory, call genmotif.as_series.")
    notes = Notes()
    return checked(join((_read_part(os.fspath(path), options) for path in paths), notes), notes)


def as_series(
    data: Any,
    *,
    columns: Columns | None = None,
    missing: Codes | None = None,
    time_column: Columns | None = None,
    time_unit: str | None = None,
    date_order: str | None = None,
) -> Series:
    """Take data in memory as a series. The data is copied, and never changed.

    Parameters
    ----------
    data
        A list or an array of shape (samples,) or (samples, channels), in which NaN, infinity, None
        and masked values are missing. Or a pandas or polars object, whose index and columns are
        understood as those of a file are. A `Series` is returned as it is.
    columns, missing, time_column, time_unit, date_order
        As for `read_series`.
    """
    options = ReadOptions(
        columns=columns,
        missing=missing,
        time_column=time_column,
        time_unit=time_unit,
        date_order=date_order,
    )
    if isinstance(data, Series):
        if any(value is not None for value in vars(options).values()):
            raise InputError("The data is a Series already. Give these options when reading it.")
        return data
    notes = Notes()
    with _reading("the data"):
        series = series_from_object(data, options, notes)
    return _with_warnings(checked(series, notes))


def join_recordings(recordings: Mapping[Any, Any] | Sequence[Any]) -> Series:
    """Join recordings into one series, in which no segment crosses from one to the next.

    Parameters
    ----------
    recordings
        Anything that `as_series` takes, several times over: in a list, or in a dict by name.
        All must have the same channels.
    """
    named = recordings.items() if isinstance(recordings, Mapping) else enumerate(recordings)
    notes = Notes()
    parts = (_take_part(str(name), data) for name, data in named)
    return _with_warnings(checked(join(parts, notes), notes))


def _read_part(path: str, options: ReadOptions) -> Part:
    name = "standard input" if path == STANDARD_INPUT else path
    notes = Notes()
    with _reading(name):
        return Part(name, series_from_file(path, options, notes), notes)


def _take_part(name: str, data: Any) -> Part:
    earlier = data.warnings if isinstance(data, Series) else ()
    notes = Notes(list(earlier), list(earlier))
    with _reading(f"recording {name}"):
        return Part(name, series_from_object(data, ReadOptions(), notes), notes)


@contextmanager
def _reading(name: str) -> Iterator[None]:
    """Name the source in any refusal. Infinities in the data are no cause for NumPy to warn."""
    try:
        with np.errstate(over="ignore", invalid="ignore"):
            yield
    except InputError as error:
        raise InputError(f"Cannot read {name}. {error}") from None


def _with_warnings(series: Series) -> Series:
    for warning in series.warnings:
        warnings.warn(warning, InputWarning, stacklevel=3)
    return series
