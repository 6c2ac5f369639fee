"""The ways into a series: from files, and from data in memory."""

import os
import warnings
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from genmotif.model.durations import Duration
from genmotif.model.errors import InputError, InputWarning
from genmotif.model.series import Series
from genmotif.readers.checks import checked
from genmotif.readers.common.notes import Notes
from genmotif.readers.common.options import Codes, Columns, LegacyOptions, ReadOptions, as_list
from genmotif.readers.common.streams import STANDARD_INPUT, Content, load, name_of, reading
from genmotif.readers.formats.dispatch import (
    series_from_bytes,
    series_from_file,
    series_from_object,
)
from genmotif.readers.preparation import prepared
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
    table: int | str | None = None,
    recordings_by: Columns | None = None,
    channels_by: Columns | None = None,
    resample: Duration | None = None,
    bridge: int | Duration | None = None,
    diff: bool | None = None,
) -> Series:
    """Read a series from text, JSON, Excel, Parquet, NumPy, WAV, MATLAB, HDF5, EDF, WFDB or TDMS.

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
        The name of an array in an .npz file. In JSON, MATLAB, HDF5 or TDMS, also that of a group,
        or several names with commas.
    table
        Which of several tables, one below another, by number from 0.
    recordings_by, channels_by
        The column of a long table for each of whose values to make a recording, or a channel.
        "none" makes none, even where the table plainly has such a column.
    resample
        The step of an even grid on which to put the readings, such as "1m".
    bridge
        The longest gap to interpolate across, in samples or as a duration.
    diff
        Whether to take the change from each sample to the next, as for a cumulative meter.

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
        table=table,
        recordings_by=recordings_by,
        channels_by=channels_by,
        resample=resample,
        bridge=bridge,
        diff=diff,
    )
    return _with_warnings(read_files(source, options))


def read_files(source: Source, options: ReadOptions) -> Series:
    """Read as `read_series` does, for a caller that shows the series' warnings itself."""
    return _read(source, options, None)


def read_again(source: Source, options: ReadOptions, digest: str) -> Series:
    """Read files as a stored run did, whose series had this digest.

    A run of release 0.1.0 read some files by rules that have since changed, and goes on with the
    series that it began with. If the files have changed, they are read by today's rules.
    """
    with reading(name_of(STANDARD_INPUT)):
        piped = load(STANDARD_INPUT) if STANDARD_INPUT in as_list(source) else None
    with suppress(InputError):
        if (series := _read(source, options, piped)).digest() == digest:
            return series
    with suppress(InputError):
        if (series := _read(source, LegacyOptions(**vars(options)), piped)).digest() == digest:
            warning = "The data was read as when the run began. A new run would read it better."
            notes, doubts = (*series.notes, warning), (*series.warnings, warning)
            return replace(series, notes=notes, warnings=doubts)
    return _read(source, options, piped)


def as_series(
    data: Any,
    *,
    columns: Columns | None = None,
    missing: Codes | None = None,
    time_column: Columns | None = None,
    time_unit: str | None = None,
    date_order: str | None = None,
    recordings_by: Columns | None = None,
    channels_by: Columns | None = None,
    resample: Duration | None = None,
    bridge: int | Duration | None = None,
    diff: bool | None = None,
) -> Series:
    """Take data in memory as a series. The data is copied, and never changed.

    Parameters
    ----------
    data
        A list or an array of shape (samples,) or (samples, channels), in which NaN, infinity, None
        and masked values are missing. Or a pandas or polars object, whose index and columns are
        understood as those of a file are. A `Series` is returned as it is.
    columns, missing, time_column, time_unit, date_order, recordings_by, channels_by
        As for `read_series`.
    resample, bridge, diff
        As for `read_series`. These may also be given for a `Series`.
    """
    options = ReadOptions(
        columns=columns,
        missing=missing,
        time_column=time_column,
        time_unit=time_unit,
        date_order=date_order,
        recordings_by=recordings_by,
        channels_by=channels_by,
        resample=resample,
        bridge=bridge,
        diff=diff,
    )
    if isinstance(data, Series):
        if options == ReadOptions():
            return data
        if options != ReadOptions(resample=resample, bridge=bridge, diff=diff):
            raise InputError("The data is a Series already. Give these options when reading it.")
    notes = Notes()
    with reading("the data"):
        series = prepared(series_from_object(data, options, notes), options, notes)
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


def _read(source: Source, options: ReadOptions, piped: Content | None) -> Series:
    """Read files, and take standard input from `piped` if it has been read already."""
    paths = as_list(source)
    if not all(isinstance(path, str | os.PathLike) for path in paths):
        raise InputError("Give a path or several. For data in memory, call genmotif.as_series.")
    notes = Notes()
    parts = (_read_part(os.fspath(path), options, piped) for path in paths)
    return checked(join(parts, notes), notes)


def _read_part(path: str, options: ReadOptions, piped: Content | None) -> Part:
    name, notes = name_of(path), Notes()
    with reading(name):
        if path == STANDARD_INPUT and piped is not None:
            series = series_from_bytes(piped, options, notes)
        else:
            series = series_from_file(path, options, notes)
        return Part(name, prepared(series, options, notes), notes)


def _take_part(name: str, data: Any) -> Part:
    earlier = data.warnings if isinstance(data, Series) else ()
    notes = Notes(list(earlier), list(earlier))
    if isinstance(data, Series) and len(data.recordings) == 1:
        data = replace(data, recordings=())
    with reading(f"recording {name}"):
        return Part(name, series_from_object(data, ReadOptions(), notes), notes)


def _with_warnings(series: Series) -> Series:
    for warning in series.warnings:
        warnings.warn(warning, InputWarning, stacklevel=3)
    return series
