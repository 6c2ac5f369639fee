"""Reading a series a block at a time, in memory that does not grow with its length."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain
from pathlib import Path
from typing import NamedTuple

import numpy as np

from genmotif.model.errors import InputError
from genmotif.model.series import Recording, Series
from genmotif.readers.checks import checked
from genmotif.readers.common.notes import Notes
from genmotif.readers.common.options import ReadOptions
from genmotif.readers.common.streams import name_of, reading
from genmotif.readers.formats.streaming import Piece, pieces_of
from genmotif.readers.gaps import bridged, longest_gap
from genmotif.readers.preparation import differences, prepared
from genmotif.readers.recordings import Part, join

BLOCK_SIZE = 65_536

# So many samples show the usual step, by which to count those that a jump of the times skips.
_STEPS_KEPT = 1000


class Block(NamedTuple):
    """Some samples, the position of the first, and whether it follows the last block unbroken."""

    series: Series
    start: int
    follows: bool


def read_blocks(path: str | Path, options: ReadOptions, size: int = BLOCK_SIZE) -> Iterator[Block]:
    """The series in a file, or on standard input for "-", in consecutive blocks.

    An .npy file, a Parquet file and text on standard input come in blocks of about `size` samples,
    and those of a pipe as soon as their rows arrive. The first block settles the roles of the
    columns. Any other format comes as one block, and so does a table whose rows must be sorted
    into recordings or channels, reversed or resampled. Each note is in one block only.
    """
    name, notes = name_of(str(path)), Notes()
    pieces = _named(pieces_of(str(path), size, options, notes), name)
    first = next(pieces, None)
    if first is None:
        raise InputError(f"Cannot read {name}. It is empty.")
    recordings = first.series.recordings or (Recording(name, 0),)
    if first.is_whole:
        with reading(name):
            series = prepared(first.series, options, notes)
        yield Block(checked(replace(series, recordings=recordings), notes), 0, False)
        return
    pieces = chain([first], pieces)
    if options.bridge is not None:
        pieces = _bridged(pieces, longest_gap(first.series, options.bridge))
    start = said = 0
    for series, follows, _ in _differenced(pieces) if options.diff else pieces:
        news, said = tuple(notes.sentences[said:]), len(notes.sentences)
        warnings = tuple(each for each in news if each in notes.warnings)
        series = replace(series, notes=news, warnings=warnings, recordings=recordings)
        yield Block(series, start, follows and start > 0)
        start += len(series)


def _named(pieces: Iterator[Piece], name: str) -> Iterator[Piece]:
    """The pieces that have samples, with the source named in any refusal."""
    while True:
        with reading(name):
            piece = next(pieces, None)
        if piece is None:
            return
        if len(piece.series) or piece.is_whole:
            yield piece


def _bridged(pieces: Iterator[Piece], longest: int) -> Iterator[Piece]:
    """The pieces with their short gaps filled. The samples of a gap wait for its end."""
    held: Series | None = None
    given = 0
    for piece in pieces:
        held = bridged(_joined(held, piece), longest, Notes())
        missing = np.isnan(held.values[::-1]).argmin(axis=0)
        # A gap that is too long already holds nothing back.
        ready = len(held) - int(missing[missing <= longest].max(initial=0))
        if ready > given:
            yield Piece(_part(held, given, ready), given not in held.breaks)
        given = max(given, ready)
        done = max(given - max(longest + 1, _STEPS_KEPT), 0)
        held, given = _part(held, done, len(held)), given - done
    if held is not None and len(held) > given:
        yield Piece(_part(held, given, len(held)), given not in held.breaks)


def _differenced(pieces: Iterator[Piece]) -> Iterator[Piece]:
    last = None
    for piece in pieces:
        series = _joined(last, piece)
        yield Piece(_part(differences(series), int(last is not None), len(series)), piece.follows)
        last = _part(series, len(series) - 1, len(series))


def _part(series: Series, start: int, end: int) -> Series:
    return replace(
        series,
        values=series.values[start:end],
        times=None if series.times is None else series.times[start:end],
        breaks=tuple(at - start for at in series.breaks if start < at < end),
        filled=None if series.filled is None else series.filled[start:end],
    )


def _joined(first: Series | None, piece: Piece) -> Series:
    if first is None:
        return piece.series
    series = join([Part("", first, Notes()), Part("", piece.series, Notes())], Notes())
    breaks = tuple(at for at in series.breaks if at != len(first) or not piece.follows)
    return replace(series, breaks=breaks, recordings=())
