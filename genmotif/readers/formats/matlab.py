"""Reading the variables of a MATLAB file up to version 7. Version 7.3 is HDF5."""

import io
import math
import struct
import zlib
from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
import scipy.io

from genmotif.readers.common import limits
from genmotif.readers.common.notes import Notes
from genmotif.readers.common.options import ReadOptions
from genmotif.readers.common.streams import Content
from genmotif.readers.formats.isolation import isolated
from genmotif.readers.formats.trees import Array, Columns, chosen_columns, setting

_HEADER = 128
_COMPRESSED = 15


def read_matlab(content: Content, options: ReadOptions, notes: Notes) -> Columns:
    """The series among the variables, or among the fields of their structs."""
    return isolated(partial(_parse, content, options), "MATLAB file", len(content), notes)


def _parse(content: Content, options: ReadOptions, notes: Notes) -> Columns:
    file = io.BytesIO(content)
    limits.check_bytes(_unpacked_size(content))
    for _, shape, _ in scipy.io.whosmat(file):
        limits.check_size(
            max(shape, default=0), min(math.prod(shape) // max(*shape, 1), limits.MAX_CHANNELS)
        )
    settings: dict[str, Any] = {}
    arrays = [
        array
        for name, value in scipy.io.loadmat(file).items()
        if not name.startswith("__")
        for array in _arrays(value, name, settings)
    ]
    return chosen_columns(arrays, settings, options, notes)


def _unpacked_size(content: Content) -> int:
    """The bytes that the compressed variables say they hold, which SciPy does not tell."""
    if content[:6] != b"MATLAB":
        return len(content)
    tag = struct.Struct("<II" if content[_HEADER - 2 : _HEADER] == b"IM" else ">II")
    at, total = _HEADER, 0
    while at + tag.size <= len(content):
        kind, size = tag.unpack_from(content, at)
        at += tag.size
        if kind == _COMPRESSED:
            total += tag.unpack(zlib.decompressobj().decompress(content[at : at + 1024], tag.size))[
                1
            ]
        at += size
    return total


def _arrays(value: Any, path: str, settings: dict[str, Any]) -> Iterator[Array]:
    if not isinstance(value, np.ndarray) or not value.size:
        return
    if value.dtype.names:
        for at, record in enumerate(value.flat):
            place = path if value.size == 1 else f"{path}/{at}"
            for name in value.dtype.names:
                yield from _arrays(record[name], f"{place}/{name}", settings)
    elif value.dtype.kind == "O" and not all(map(_is_text, value.flat)):
        for at, cell in enumerate(value.flat):
            yield from _arrays(cell, f"{path}/{at}", settings)
    elif value.dtype.kind == "O":
        settings[path] = setting([str(cell[0]) for cell in value.flat])
    elif value.dtype.kind == "U" or value.size == 1:
        settings[path] = setting(value)
    else:
        yield Array(path, value.shape, value.view)


def _is_text(cell: Any) -> bool:
    return isinstance(cell, np.ndarray) and cell.dtype.kind == "U" and cell.size == 1
