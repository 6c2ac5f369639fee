"""Reading NumPy arrays, in memory and in .npy and .npz files."""

import math
import zipfile
from typing import IO, Any

import numpy as np
from numpy.lib import format as npy
from numpy.typing import NDArray

from genmotif.model.errors import InputError
from genmotif.model.series import Series
from genmotif.readers.common import limits
from genmotif.readers.common.missing import mark_missing
from genmotif.readers.common.notes import Notes, listed, quoted
from genmotif.readers.common.options import ReadOptions
from genmotif.readers.common.selection import find_columns
from genmotif.readers.common.streams import refusing_damage


def series_from_array(data: Any, options: ReadOptions, notes: Notes) -> Series:
    """A copy of an array or a list, in which every column is a channel."""
    if isinstance(data, list | tuple | range):
        limits.check_size(len(data), 1)
    try:
        array = np.asanyarray(data)
    except (ValueError, TypeError):
        raise InputError(
            "The rows differ in length. To search several recordings, "
            "give them to genmotif.join_recordings."
        ) from None
    if not array.ndim:
        raise InputError(
            f"A series is an array, a list or a data frame, not one {type(data).__name__}. "
            "To read a file, call genmotif.read_series."
        )
    _check_shape(array.shape)
    if not array.size:
        raise InputError("The series is empty.")
    return series_from_samples(array.reshape(len(array), -1), options, notes)


def series_from_samples(array: NDArray[Any], options: ReadOptions, notes: Notes) -> Series:
    """A copy of an array whose shape is known to be (samples, channels)."""
    names = ["value"] if array.shape[1] == 1 else list(map(str, range(array.shape[1])))
    if options.columns is not None:
        chosen = find_columns(options.columns, names, "--columns")
        array, names = array[:, chosen], [names[at] for at in chosen]
    values = _as_floats(array)
    mark_missing(values, options.missing_codes, notes)
    return Series(values, tuple(names))


def read_npy(file: IO[bytes]) -> NDArray[Any]:
    """The array in an .npy file, whose size is checked before any memory is taken for it."""
    with refusing_damage("NumPy file"):
        shape, _, dtype = npy_header(file)
        if dtype.hasobject:
            raise InputError(
                "It holds Python objects, which are unsafe to load. Save an array of numbers."
            )
        _check_shape(shape)
        limits.check_bytes(math.prod(shape) * dtype.itemsize)
        file.seek(0)
        return npy.read_array(file, allow_pickle=False)


def read_npz(archive: zipfile.ZipFile, options: ReadOptions, notes: Notes) -> NDArray[Any]:
    """The array that the user names, or else the only one that can be a series."""
    members = {name.removesuffix(".npy"): name for name in archive.namelist()}
    with refusing_damage("NumPy file"):
        chosen = options.array
        if chosen is None:
            shapes = {name: npy_header(archive.open(member))[0] for name, member in members.items()}
            long = [name for name, shape in shapes.items() if math.prod(shape) > 1]
            chosen = long[0] if len(long) == 1 else None
        if chosen not in members:
            raise InputError(f"Choose one of its arrays with --array: {listed(members)}.")
        if len(members) > 1:
            others = listed(name for name in members if name != chosen)
            notes.say(f"Read the array {quoted(chosen)}, and left out {others}.")
        return read_npy(archive.open(members[chosen]))


def npy_header(file: IO[bytes]) -> tuple[tuple[int, ...], bool, np.dtype[Any]]:
    """The shape of the array in an .npy file, whether it is stored by column, and its type."""
    major, _ = npy.read_magic(file)
    return (npy.read_array_header_1_0 if major == 1 else npy.read_array_header_2_0)(file)


def _check_shape(shape: tuple[int, ...]) -> None:
    if not 1 <= len(shape) <= 2:
        raise InputError(
            f"The array has shape {shape}, and a series has (samples,) or (samples, channels)."
        )
    limits.check_shape(shape[0], math.prod(shape[1:]))


def _as_floats(array: NDArray[Any]) -> NDArray[np.float64]:
    if array.dtype.kind == "c":
        raise InputError("The values are complex. Search their magnitude or their real part.")
    if array.dtype.kind in "Mm":
        raise InputError("The values are times. Give them in a data frame, beside measurements.")
    try:
        values = np.array(array, dtype=np.float64, order="F")
    except (ValueError, TypeError, OverflowError) as error:
        raise InputError(f"Not all the values are numbers ({error}).") from None
    if np.ma.is_masked(array):
        values[np.ma.getmaskarray(array)] = np.nan
    return values
