"""Reading JSON and JSON Lines: lists of records, of rows or of numbers, at any depth."""

import json
import re
from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from genmotif.model.errors import InputError
from genmotif.readers.common import arrow, limits
from genmotif.readers.common.cells import Kind, kind_of, spelled_number
from genmotif.readers.common.notes import Notes
from genmotif.readers.common.options import ReadOptions
from genmotif.readers.common.streams import Content, count_bytes, refusing_damage
from genmotif.readers.common.table import Table
from genmotif.readers.formats.trees import Array, chosen_columns, setting

# Each value is a Python object for a while, of a hundred bytes or so.
MAX_VALUES = 30_000_000

_FEWEST_KEYS = 10
_SPACE = re.compile(r"\s*")


def read_json(content: Content, options: ReadOptions, notes: Notes) -> Table | None:
    """The table in a JSON text, or None if this is other text that merely begins as JSON does."""
    if sum(count_bytes(content, mark) for mark in (b",", b"\n", b"[", b"{")) > MAX_VALUES:
        raise InputError(
            f"It holds more than the limit of {MAX_VALUES:,} values for JSON. "
            "Save it as Parquet or CSV."
        )
    with refusing_damage("JSON text"):
        documents = _documents(str(content, "utf-8-sig"))
        if not documents:
            return None
        settings: dict[str, Any] = {}
        root = documents[0] if len(documents) == 1 else documents
        arrays = list(_arrays(root, "", settings))
        names, cells, rate = chosen_columns(arrays, settings, options, notes)
        return Table(names, [_typed(list(each)) for each in cells], rate=rate)


def _documents(text: str) -> list[Any]:
    """Each JSON value in a text. A log may begin with [12:00], and a CSV with settings in JSON."""
    decoder, documents = json.JSONDecoder(), []
    at = len(text) - len(text.lstrip())
    while at < len(text):
        try:
            document, at = decoder.raw_decode(text, at)
        except json.JSONDecodeError:
            if re.match(r'[{\[]\s*["{\[]', text[at : at + 1000]):
                raise
            return []
        if not isinstance(document, dict | list):
            return []
        documents.append(document)
        at = _SPACE.match(text, at).end()  # type: ignore[union-attr]
    return documents


def _arrays(node: Any, path: str, settings: dict[str, Any]) -> Iterator[Array]:
    """The arrays in a value. A list of records gives one for each field."""
    if isinstance(node, dict) and _is_keyed_by_row(node):
        yield from _keyed_arrays(node, path, settings)
    elif isinstance(node, dict):
        for name, child in node.items():
            yield from _arrays(child, _joined(path, name), settings)
    elif not isinstance(node, list):
        settings[path] = setting(node)
    elif node and all(isinstance(each, dict) for each in node):
        yield from _record_arrays(node, path, settings)
    elif node and all(isinstance(each, list) for each in node):
        if len(set(map(len, node))) == 1 and not any(
            isinstance(each, dict | list) for each in node[0]
        ):
            yield Array(path, (len(node), len(node[0])), partial(_matrix, node))
        elif all(isinstance(each, dict) for part in node for each in part):
            yield from _arrays([each for part in node for each in part], path, settings)
    elif (
        all(isinstance(each, str) and kind_of(each) is Kind.TEXT for each in node[:20])
        and len(node) <= limits.MAX_CHANNELS
        and len(set(map(str, node))) == len(node)
    ):
        settings[path] = setting(node)
    else:
        yield Array(path, (len(node),), node.copy)


def _record_arrays(records: list[Any], path: str, settings: dict[str, Any]) -> Iterator[Array]:
    flat = [dict(_fields(record, "")) for record in records]
    longest = max(
        (len(each) for record in flat[:100] for each in record.values() if isinstance(each, list)),
        default=0,
    )
    if longest > max(len(records), _FEWEST_KEYS):
        # These are a few recordings or sensors, each with lists of its own.
        for at, record in enumerate(records):
            yield from _arrays(
                record, _joined(path, str(at)) if len(records) > 1 else path, settings
            )
        return
    for name in dict.fromkeys(name for record in flat for name in record):
        yield Array(_joined(path, name), (len(flat),), partial(_field, flat, name))


def _is_keyed_by_row(node: dict[str, Any]) -> bool:
    """Whether the keys are times or row numbers."""
    keys = list(node)[:_FEWEST_KEYS]
    return len(keys) == _FEWEST_KEYS and all(
        kind_of(key) in (Kind.NUMBER, Kind.TIME) for key in keys
    )


def _keyed_arrays(node: dict[str, Any], path: str, settings: dict[str, Any]) -> Iterator[Array]:
    values = list(node.values())
    has_fields = all(isinstance(each, dict) for each in values)
    # Several such objects side by side are columns, and share their keys.
    index = _joined(path if has_fields else path.rpartition("/")[0], "")
    if index not in settings:
        settings[index] = None
        yield Array(index, (len(node),), partial(list, node))
    yield from _arrays(values, path if path or has_fields else "value", settings)


def _fields(record: dict[str, Any], prefix: str) -> Iterator[tuple[str, Any]]:
    for name, value in record.items():
        name = prefix + name.replace("/", "∕")
        if isinstance(value, dict):
            yield from _fields(value, f"{name}.")
        elif isinstance(value, list) and len(value) <= _FEWEST_KEYS:
            yield from _fields(
                dict(zip(map(str, range(len(value))), value, strict=True)), f"{name}."
            )
        else:
            yield name, value


def _field(records: list[dict[str, Any]], name: str) -> list[Any]:
    return [record.get(name) for record in records]


def _matrix(rows: list[list[Any]]) -> Any:
    return np.array(rows, dtype=object)


def _joined(path: str, name: str) -> str:
    return f"{path}/{name}" if path else name


def _typed(cells: list[Any]) -> Any:
    """Numbers as they are, if the column has nothing else. Otherwise text."""
    if set(map(type, cells)) <= {int, float, type(None)}:
        return np.array(cells, dtype=float)
    return arrow.from_strings(map(_text, cells))


def _text(cell: Any) -> str:
    if isinstance(cell, float):
        return spelled_number(cell)
    return "" if cell is None else "…" if isinstance(cell, dict | list) else str(cell)
