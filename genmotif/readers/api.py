"""The ways into a series: from files, and from data in memory."""

import os
import sys
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from genmotif.errors import InputError
from genmotif.readers.options import Codes, Columns, ReadOptions, as_list
from genmotif.series import Recording, Series

Source = str | os.PathLike[str] | Sequence[str | os.PathLike[str]]


def read_series(
    source: Source, *, columns: Columns | None = None, missing: Codes | None = None
) -> Series:
    """Read a series from a file, or from several."""
    return read_files(source, ReadOptions(columns=columns, missing=missing))


def read_files(source: Source, options: ReadOptions) -> Series:
    """Read a series from a file, or from several."""
    return join_recordings({str(path): _read(str(path), options) for path in as_list(source)})


def _read(path: str, options: ReadOptions) -> Series:
    import pandas as pd

    try:
        if path.endswith(".npy"):
            return as_series(np.load(path))
        frame = pd.read_csv(sys.stdin if path == "-" else path, header=None, dtype=str)
    except (OSError, ValueError) as error:
        raise InputError(f"{path}: {error}") from None
    frame = frame.rename(columns=str)
    if pd.to_numeric(frame.iloc[0], errors="coerce").isna().all():
        frame = frame[1:].set_axis(frame.iloc[0], axis=1)
    numbers = frame.apply(pd.to_numeric, errors="coerce").dropna(axis=1, how="all")
    numbers = numbers.replace([float(code) for code in options.missing_codes], np.nan)
    if options.columns is not None:
        numbers = numbers[",".join(map(str, as_list(options.columns))).split(",")]
    dated = frame.columns[0] not in numbers and options.columns is None
    times = pd.to_datetime(frame.iloc[:, 0]).to_numpy() if dated else None
    return Series(numbers.to_numpy(), tuple(numbers), times, notes=(f"Read {path}.",))


def as_series(data: Any) -> Series:
    """Take an array of shape (samples,) or (samples, channels) as a series."""
    if isinstance(data, Series):
        return data
    values = np.array(data, dtype=np.float64, order="F")
    values[np.isinf(values)] = np.nan
    if values.ndim == 1:
        return Series(values[:, None], ("value",))
    return Series(values, tuple(str(channel) for channel in range(values.shape[1])))


def join_recordings(recordings: Mapping[str, Any] | Sequence[Any]) -> Series:
    """Join recordings into one series, in which no segment crosses from one to the next."""
    named = recordings if isinstance(recordings, Mapping) else dict(enumerate(recordings))
    parts = [as_series(data) for data in named.values()]
    starts = np.cumsum([0, *map(len, parts[:-1])]).tolist()
    return replace(
        parts[0],
        values=np.concatenate([part.values for part in parts]),
        times=parts[0].times if len(parts) == 1 else None,
        breaks=tuple(starts[1:]),
        recordings=tuple(map(Recording, map(str, named), starts)),
    )
