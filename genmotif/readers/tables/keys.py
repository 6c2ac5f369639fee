"""Finding the columns of a long table that say which recording or channel a row belongs to."""

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
import pyarrow.compute as pc
from numpy.typing import NDArray

from genmotif.readers.common import arrow, limits
from genmotif.readers.common.numbers import whole_numbers
from genmotif.readers.common.table import Column
from genmotif.readers.times.clocks import JUDGED, words_in
from genmotif.readers.times.spacing import seconds_in

_NUMBERED = "(id|no|nr|num|number|idx|index)"
_RECORDING = re.compile(
    "(trial|run|session|recording|subject|participant|patient|user|batch|episode|experiment|test"
    f"|sweep|take|rep|repetition|lap|cycle|segment|trip|flight|file)( ?{_NUMBERED}| name)?"
)
_ID = re.compile(r"(.* )?(id|uuid)|serial.*|table|.+ (no|nr|number)")
_SOURCE = re.compile(
    r"\b(sensor|channel|variable|parameter|metric|field|measurement|signal|tag|topic|register|axis"
    r"|device|meter|station|entity|node|site|location|symbol|series|name|type|key)"
    rf"{_NUMBERED}?\b"
)
_FEWEST_ROWS = 8


class Key(NamedTuple):
    """Some columns, the name of each of their distinct values, and which of those each row has."""

    columns: list[Column]
    labels: list[str]
    codes: NDArray[np.int64]

    @property
    def in_blocks(self) -> bool:
        """Whether the rows of each value stand together."""
        return np.count_nonzero(np.diff(self.codes)) == len(self.labels) - 1

    def is_named(self, pattern: re.Pattern[str]) -> bool:
        """Whether the name of one of the columns holds such a word."""
        return any(pattern.search(_plain(column.header)) for column in self.columns)


class Keys(NamedTuple):
    """What sets the recordings of a table apart, and what its channels. Most tables have none."""

    recordings: Key | None = None
    channels: Key | None = None


def names_an_id(header: str) -> bool:
    """Whether a name says that its column identifies something."""
    return bool(_ID.fullmatch(_plain(header)) or _RECORDING.fullmatch(_plain(header)))


def key_of(columns: Sequence[Column]) -> Key:
    """The key that some columns make together. Those that split nothing further go unnamed."""
    key = _single_key(columns[0])
    for other in map(_single_key, columns[1:]):
        codes, firsts = _by_appearance(key.codes * len(other.labels) + other.codes)
        labels = key.labels
        if len(firsts) > len(labels):
            labels = [f"{labels[key.codes[at]]} {other.labels[other.codes[at]]}" for at in firsts]
        key = Key(key.columns + other.columns, labels, codes)
    return key


def find_recordings(columns: Sequence[Column]) -> Key | None:
    """The columns that are named as trials or the like are, and whose values come in blocks."""
    named = [each for each in columns if _RECORDING.fullmatch(_plain(each.header))]
    keys = [key for key in map(_candidate, named) if key]
    key = key_of([each.columns[0] for each in keys]) if keys else None
    return key if key and key.in_blocks and _splits(key) else None


def find_key(
    columns: Sequence[Column],
    times: NDArray[Any] | None,
    values: Sequence[NDArray[np.float64]],
    recordings: Key | None,
) -> Keys:
    """The key that the other columns clearly hold, given the times and some measurements."""
    overlaps = times is not None and bool((times[1:] <= times[:-1]).any())
    named = [each for each in columns if _is_named(each)]
    possible = columns if overlaps else [each for each in columns if each in named or each.is_first]
    # Text comes first, since it makes the better names.
    keys = [key for key in map(_candidate, sorted(possible, key=_is_numeric)) if key]
    if len(together := [key.columns[0] for key in keys if key.columns[0] in named]) > 1:
        keys.append(key_of(together))
    for key in filter(_splits, keys):
        explains = overlaps and times is not None and _explains_overlap(key, times, recordings)
        if _tells_channels(key, explains, times, values) and len(key.labels) <= limits.MAX_CHANNELS:
            return Keys(recordings, key)
        if not recordings and key.in_blocks and _tells_recordings(key, explains, times):
            return Keys(recordings=key)
    return Keys(recordings)


def _tells_channels(
    key: Key, explains: bool, times: NDArray[Any] | None, values: Sequence[NDArray[np.float64]]
) -> bool:
    is_source, is_text = key.is_named(_SOURCE), not _is_numeric(key.columns[0])
    if key.in_blocks:
        if times is None:
            return is_source and is_text and not np.ptp(np.bincount(key.codes))
        # Dates that come again are the same moments. Seconds may count from each trial's start.
        return explains and (is_source or times.dtype.kind == "M")
    count = len(key.labels)
    takes_turns = (key.codes[count:] == key.codes[:-count]).mean() > 0.8 and (
        np.count_nonzero(np.diff(key.codes)) > len(key.codes) / 2
    )
    is_named = any(map(_is_named, key.columns))
    # Unless its name says so, a key shows itself by having most of its values at each time.
    is_full = explains and times is not None and len(np.unique(times)) * count < 1.5 * len(times)
    if (explains and is_named) or (is_full and is_text):
        return True
    if is_named and is_text and takes_turns and times is None:
        return True
    return bool(is_text or takes_turns) and (explains or is_named) and _smooths(key, values)


def _tells_recordings(key: Key, explains: bool, times: NDArray[Any] | None) -> bool:
    column = key.columns[0]
    if explains or names_an_id(column.header):
        return True
    # A first column that counts blocks from 0 or 1. If they were of one size, it might be a clock.
    values = whole_numbers(column) if column.is_first and times is None else None
    sizes = np.bincount(key.codes)[1:-1]
    if values is None or len(sizes) < 2 or np.ptp(sizes) < 0.1 * sizes.mean():
        return False
    return bool(values[0] in (0, 1) and (values == values[0] + key.codes).all())


def _explains_overlap(key: Key, times: NDArray[Any], recordings: Key | None) -> bool:
    """Whether the times repeat because those of the key's values, each in order, overlap."""
    outer = recordings.codes if recordings else np.zeros(len(times), dtype=np.int64)
    timed = ~np.isnan(times)
    if not timed.any():
        return False
    seconds, outer = seconds_in(times[timed] - times[timed][:1]), outer[timed]
    codes = outer * len(key.labels) + key.codes[timed]
    order = np.argsort(codes, kind="stable")
    within = np.diff(seconds[order])[np.diff(codes[order]) == 0]
    direction = np.sign(within.sum())
    disorder = np.count_nonzero(within * direction <= 0)
    if disorder > len(within) / 50 or abs(within.sum()) <= 1.5 * np.ptp(seconds):
        return False
    overall = np.count_nonzero(np.diff(seconds)[np.diff(outer) == 0] * direction <= 0)
    changes = np.count_nonzero(np.diff(key.codes))
    return bool(key.in_blocks or overall > max(float(changes) / 4, 10 * int(disorder), 2))


def _smooths(key: Key, values: Sequence[NDArray[np.float64]]) -> bool:
    """Whether some measurement zigzags, and no longer does among the rows of each value."""
    order = np.argsort(key.codes[:JUDGED], kind="stable")
    return any(
        2 * np.nansum(np.abs(np.diff(each[order]))) < np.nansum(np.abs(np.diff(each[:JUDGED])))
        for each in values
        if len(np.unique(each[:JUDGED])) > len(key.labels)
    )


def _candidate(column: Column) -> Key | None:
    """A column as a key, if it has a few values: text, or whole numbers."""
    if _is_numeric(column):
        values = whole_numbers(column)
        if values is None or len(np.unique(values[:JUDGED])) * _FEWEST_ROWS > len(values[:JUDGED]):
            return None
        # A measurement has many values and no order to them, and sorting it all would be slow.
        changes = np.count_nonzero(np.diff(values[:JUDGED]))
        if (
            changes * _FEWEST_ROWS > len(values[:JUDGED])
            and not _is_named(column)
            and not _cycles(values)
        ):
            return None
    key = _single_key(column)
    return key if _splits(key) else None


def _cycles(values: NDArray[np.float64]) -> bool:
    first = values[:JUDGED]
    count = len(np.unique(first))
    return bool((first[count:] == first[:-count]).mean() > 0.8)


def _splits(key: Key) -> bool:
    return 2 <= len(key.labels) <= len(key.codes) / _FEWEST_ROWS


def _is_named(column: Column) -> bool:
    return names_an_id(column.header) or bool(_SOURCE.search(_plain(column.header)))


def _is_numeric(column: Column) -> bool:
    return not column.is_text or all(re.fullmatch(r"[-\d.,]*", cell) for cell in column.sample)


def _plain(header: str) -> str:
    return " ".join(words_in(header))


def _single_key(column: Column) -> Key:
    """An empty cell has the value above it, as where a sheet names each block only once."""
    if column.is_text:
        distinct, cells = arrow.encoded(pc.utf8_trim_whitespace(column.cells))
        texts = [*distinct.to_pylist(), ""]
        filled = np.array(list(map(bool, texts)))[cells]
    else:
        cells, filled = column.cells, ~np.isnan(column.cells)
    cells = cells[np.maximum.accumulate(np.where(filled, np.arange(len(cells)), filled.argmax()))]
    codes, firsts = _by_appearance(cells)
    labels = [texts[each] if column.is_text else _spelled(each) for each in cells[firsts]]
    if _is_numeric(column):
        labels = [f"{column.header or 'id'} {label}" for label in labels]
    return Key([column], labels, codes)


def _spelled(value: Any) -> str:
    return f"{value:.15g}" if isinstance(value, float) else str(value)


def _by_appearance(cells: NDArray[Any]) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """The number of each cell's value, in order of appearance, and the first row with each."""
    _, firsts, codes = np.unique(cells, return_index=True, return_inverse=True)
    return np.argsort(np.argsort(firsts))[codes], np.sort(firsts)
