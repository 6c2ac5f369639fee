"""Moving data between Arrow and NumPy through their buffers.

Arrow's own conversions (`pa.array`, `pa.scalar`, `to_numpy`) import pandas, which takes longer
than reading most files does.
"""

from collections.abc import Iterable
from typing import Any, TypeAlias

import numpy as np
import pyarrow as pa
from numpy.typing import DTypeLike, NDArray

Text: TypeAlias = pa.ChunkedArray

_SAMPLE = 200


def to_numpy(column: pa.ChunkedArray, dtype: DTypeLike, null: Any = 0) -> NDArray[Any]:
    """A copy of a column of fixed width, with `null` in place of each null."""
    size = np.dtype(dtype).itemsize
    parts = [
        np.frombuffer(chunk.buffers()[1], dtype, len(chunk), chunk.offset * size)
        for chunk in column.chunks
        if len(chunk)
    ]
    values = np.concatenate(parts) if parts else np.empty(0, dtype)
    if column.null_count:
        values[to_mask(column.is_null())] = null
    return values


def to_mask(flags: pa.ChunkedArray) -> NDArray[np.bool_]:
    """A column of booleans that has no nulls."""
    return to_numpy(flags.cast(pa.uint8()), np.bool_)


def from_strings(strings: Iterable[str]) -> Text:
    """A column of text."""
    encoded = [string.encode(errors="replace") for string in strings]
    offsets = np.cumsum([0, *map(len, encoded)], dtype=np.int32)
    buffers = [None, pa.py_buffer(offsets), pa.py_buffer(b"".join(encoded))]
    return pa.chunked_array([pa.Array.from_buffers(pa.string(), len(encoded), buffers)])


def nulls(count: int) -> Text:
    """A column of text with nothing in it."""
    return pa.chunked_array([pa.nulls(count, pa.string())])


def encoded(cells: pa.ChunkedArray) -> tuple[pa.ChunkedArray, NDArray[np.int32]]:
    """The distinct cells in order of appearance, and which of them each cell is: -1 if null."""
    chunks = cells.dictionary_encode().chunks
    indices = pa.chunked_array([chunk.indices for chunk in chunks], pa.int32())
    distinct = pa.chunked_array([chunk.dictionary for chunk in chunks[-1:]], cells.type)
    return distinct, to_numpy(indices, np.int32, null=-1)


def rows_at(text: Text, rows: NDArray[np.int64]) -> Text:
    """The cells at some positions."""
    return text.take(pa.Array.from_buffers(pa.int64(), len(rows), [None, pa.py_buffer(rows)]))


def sample(text: Text) -> list[str]:
    """Some cells that are not null, from all parts of a column."""
    filled = text.drop_null()
    positions = np.linspace(0, len(filled) - 1, min(len(filled), _SAMPLE), dtype=int)
    return [filled[position].as_py().strip() for position in positions.tolist()]
