"""Reading typed tables: pandas, polars and Arrow objects, record arrays and Parquet files."""

from collections.abc import Collection, Iterator
from typing import IO, Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from genmotif.model.errors import InputError
from genmotif.readers.common import limits
from genmotif.readers.common.notes import Notes, listed
from genmotif.readers.common.streams import Content, refusing_damage
from genmotif.readers.common.table import Table
from genmotif.readers.times.dates import UTC_NOTE


def table_from_frame(frame: Any, notes: Notes) -> Table:
    """The table in a pandas, polars or Arrow object, or in a NumPy array with named fields."""
    if isinstance(frame, np.ndarray):
        names = list(frame.dtype.names or ())
        if frame.ndim != 1 or any(frame[name].ndim != 1 for name in names):
            raise InputError("An array with named fields must have one value a field and a row.")
        return _table(names, [_from_numpy(frame[name]) for name in names], notes)
    if hasattr(frame, "iloc"):
        return _from_pandas(frame, notes)
    if hasattr(frame, "collect"):
        frame = frame.collect()
    if hasattr(frame, "to_frame"):
        frame = frame.to_frame()
    table = frame.to_arrow() if hasattr(frame, "to_arrow") else pa.table(frame)
    return _table(table.column_names, table.columns, notes)


def table_from_columns(names: list[str], fields: list[Any], rate: float | None) -> Table:
    """The table of some NumPy arrays of one length, with `rate` samples in a second if known."""
    if any(field.dtype.kind == "c" for field in fields):
        raise InputError("The values are complex. Search their magnitude or their real part.")
    cells = [
        field.astype(float)
        if field.dtype.kind in "biuf"
        else _typed(pa.chunked_array([_from_numpy(field)]), Notes())
        for field in fields
    ]
    return Table(names, cells, rate=rate)


def read_parquet(content: Content, notes: Notes) -> Table:
    """The table in a Parquet file, whose size is checked before it is unpacked."""
    from pyarrow.parquet import ParquetFile

    with refusing_damage("Parquet file"):
        file = ParquetFile(pa.BufferReader(content))
        groups = [file.metadata.row_group(at) for at in range(file.num_row_groups)]
        limits.check_bytes(sum(group.total_byte_size for group in groups))
        flat = _flat_columns(file, notes)
        limits.check_table(sum(group.num_rows for group in groups), len(flat))
        # As dictionaries, texts that repeat take no room until their size is known.
        table = ParquetFile(pa.BufferReader(content), read_dictionary=flat).read(flat)
        return _from_parquet(table, notes)


def parquet_tables(file: IO[bytes], rows: int, repeated: int, notes: Notes) -> Iterator[Table]:
    """A Parquet file of any length, so many `rows` at a time, after some `repeated` from before."""
    from pyarrow.parquet import ParquetFile

    with refusing_damage("Parquet file"):
        flat = _flat_columns(ParquetFile(file), notes)
        limits.check_size(rows, len(flat))
        # Without a buffer of its own, Arrow would load a whole row group, which may be the file.
        parquet = ParquetFile(file, read_dictionary=flat, buffer_size=1 << 20, pre_buffer=False)
        before: list[pa.RecordBatch] = []
        for batch in parquet.iter_batches(rows, columns=flat, use_threads=False):
            table = pa.Table.from_batches([*before, batch])
            yield _from_parquet(table, notes)
            before = table.slice(max(len(table) - repeated, 0)).to_batches()


def _flat_columns(file: Any, notes: Notes) -> list[str]:
    if nested := [field.name for field in file.schema_arrow if pa.types.is_nested(field.type)]:
        notes.say(f"Left out {listed(nested)}, whose cells hold several values.")
    return [name for name in file.schema_arrow.names if name not in nested]


def _from_parquet(table: pa.Table, notes: Notes) -> Table:
    table.validate(full=True)
    limits.check_bytes(sum(map(_decoded_size, table.columns)))
    labels = (table.schema.pandas_metadata or {}).get("index_columns", [])
    names = ["" if name.startswith("__index_level_") else name for name in table.column_names]
    index = [at for at, name in enumerate(table.column_names) if name in labels]
    return _table(names, table.columns, notes, index)


def _decoded_size(column: pa.ChunkedArray) -> int:
    if not pa.types.is_dictionary(column.type):
        return 0
    lengths = (pc.binary_length(chunk.dictionary).take(chunk.indices) for chunk in column.chunks)
    return sum(pc.sum(each).as_py() or 0 for each in lengths)


def _from_pandas(frame: Any, notes: Notes) -> Table:
    import pandas as pd

    if frame.ndim == 1:
        frame = frame.to_frame("" if frame.name is None else frame.name)
    limits.check_table(*frame.shape)
    columns = [frame.iloc[:, at] for at in range(frame.shape[1])]
    names = [" ".join(map(str, name)) if isinstance(name, tuple) else str(name) for name in frame]
    if not isinstance(frame.index, pd.RangeIndex):
        columns += [frame.index.get_level_values(at) for at in range(frame.index.nlevels)]
        names += ["" if name is None else str(name) for name in frame.index.names]
    arrays = []
    for column in map(pd.Series, columns):
        if isinstance(column.dtype, pd.PeriodDtype):
            column = column.dt.to_timestamp()
        try:
            arrays.append(pa.array(column))
        except (pa.ArrowException, TypeError, OverflowError):
            arrays.append(pa.array(column.astype(object).astype("string")))
    return _table(names, arrays, notes, index=range(frame.shape[1], len(columns)))


def _from_numpy(field: Any) -> pa.Array:
    if field.dtype.kind in "biufM":
        return pa.array(field.astype("datetime64[us]" if field.dtype.kind == "M" else float))
    if field.dtype.kind == "m":
        return pa.array(field.astype("timedelta64[us]"))
    return pa.array(
        [cell.decode("latin-1") if isinstance(cell, bytes) else str(cell) for cell in field]
    )


def _table(
    names: list[str], columns: list[Any], notes: Notes, index: Collection[int] = ()
) -> Table:
    chunked = (
        each if isinstance(each, pa.ChunkedArray) else pa.chunked_array([each]) for each in columns
    )
    return Table(names, [_typed(column, notes) for column in chunked], index=index)


def _typed(column: pa.ChunkedArray, notes: Notes) -> Any:
    """Numbers and times as NumPy arrays, and all else as text."""
    kind = column.type
    if pa.types.is_dictionary(kind):
        return _typed(column.cast(kind.value_type), notes)
    if pa.types.is_integer(kind) or pa.types.is_floating(kind) or pa.types.is_decimal(kind):
        return np.array(column.cast(pa.float64(), safe=False).to_numpy())
    if pa.types.is_timestamp(kind) or pa.types.is_date(kind) or pa.types.is_duration(kind):
        if getattr(kind, "tz", None):
            notes.say(UTC_NOTE)
        return np.array(column.to_numpy())
    try:
        return column.cast(pa.string())
    except pa.ArrowException:
        return pa.chunked_array([pa.repeat(str(kind), len(column))])
