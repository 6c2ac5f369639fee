"""Reading the data sets of an HDF5 file, such as MATLAB writes from version 7.3 on."""

import io
import math
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from typing import Any

from genmotif.model.errors import InputError
from genmotif.readers.common import limits
from genmotif.readers.common.notes import Notes, quoted
from genmotif.readers.common.options import ReadOptions
from genmotif.readers.common.streams import Content
from genmotif.readers.formats.isolation import isolated, library
from genmotif.readers.formats.trees import Array, Columns, chosen_columns, setting


def read_hdf5(content: Content, options: ReadOptions, notes: Notes) -> Columns:
    """The series among the data sets. Nothing is read from another file that this one names."""
    h5py = library("h5py", "an HDF5 file")
    return isolated(partial(_parse, h5py, content, options), "HDF5 file", len(content), notes)


def _parse(h5py: Any, content: Content, options: ReadOptions, notes: Notes) -> Columns:
    with h5py.File(io.BytesIO(content), "r") as file:
        nodes = {"": file}
        # This walk follows no link, whether into this file or into another.
        file.visititems(lambda path, node: nodes.update({path: node}))
        settings: dict[str, Any] = {}
        arrays: list[Array] = []
        for path, node in nodes.items():
            if path.startswith("#") or node.attrs.get("MATLAB_class") in (b"char", b"cell"):
                continue
            for name in node.attrs:
                with suppress(OSError, TypeError):  # of a type that NumPy lacks
                    settings[f"{path}/{name}".lstrip("/")] = setting(node.attrs[name])
            if isinstance(node, h5py.Dataset) and node.shape is not None:
                arrays += _arrays(node, path, h5py.check_string_dtype(node.dtype), settings)
        return chosen_columns(arrays, settings, options, notes)


def _arrays(dataset: Any, path: str, is_text: bool, settings: dict[str, Any]) -> Iterator[Array]:
    size = math.prod(dataset.shape)
    if dataset.dtype.names:
        for name in dataset.dtype.names:
            shape = dataset.shape + dataset.dtype[name].shape
            yield Array(f"{path}/{name}", shape, partial(_load, dataset, name))
    elif is_text or dataset.dtype.kind in "biufc":
        if (size == 1 or (is_text and size <= limits.MAX_CHANNELS)) and not _lies_elsewhere(
            dataset
        ):
            settings[path] = setting(_load(dataset, ()))
        yield Array(path, dataset.shape, partial(_load, dataset, ()))


def _lies_elsewhere(dataset: Any) -> bool:
    return bool(dataset.external or dataset.is_virtual)


def _load(dataset: Any, part: Any) -> Any:
    if _lies_elsewhere(dataset):
        raise InputError(
            f"The values of {quoted(dataset.name)} lie in other files, which are not opened. "
            "Save a file that holds them."
        )
    # A chunk is unpacked whole, however little of it the data set covers.
    cells = max(math.prod(dataset.shape), math.prod(dataset.chunks or ()))
    limits.check_bytes(cells * dataset.dtype.itemsize)
    return dataset[part]
