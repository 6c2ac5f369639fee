"""The bytes of a file or of standard input, unpacked and within the limits."""

import bz2
import gzip
import io
import lzma
import mmap
import os
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, Any

import numpy as np

from genmotif.model.errors import InputError
from genmotif.readers.common import limits

STANDARD_INPUT = "-"

Content = bytes | mmap.mmap

_BLOCK = 1 << 22
_UNPACKERS: dict[bytes, Any] = {
    rb"\x1f\x8b": gzip.open,
    rb"BZh\d(1AY&SY|\x17rE8P)": bz2.open,
    rb"\xfd7zXZ\x00": lzma.open,
}
_SIGNATURES = {
    "npy": rb"\x93NUMPY",
    "zip": rb"PK(\x03\x04|\x05\x06)",
    "xls": rb"\xd0\xcf\x11\xe0",
    "parquet": rb"PAR1[\x00-\x08\x15]",
    "wav": rb"(?s)(RIFF|RIFX|RF64).{4}WAVE",
    # The signature of HDF5 may follow a block of the user's, which is MATLAB's header in its files.
    "hdf5": rb"(?s)(|.{512}|.{1024}|.{2048})\x89HDF\r\n\x1a\n",
    # Version 4 has no signature, but begins with five small integers and a name.
    "matlab": rb"(?s)MATLAB 5\.0 MAT-file|[\0-4]\0{3}.{8}[\0\1]\0{3}[\2-@]\0{3}[A-Za-z]",
    "edf": rb"(0 {7}|\xffBIOSEMI)[^\n]{176}[\d ]{8}[^\n]{60}[\d ]{4}",
    "tdms": rb"(?s)TDSm.\0{3}",
    "json": rb'(\xef\xbb\xbf)?\s*(\{\s*"|\[\s*[-\d"{\[ntfN])',
}


def format_of(content: Content) -> str:
    """The format that a file's first bytes show. Extensions are often wrong or absent."""
    return next((name for name, start in _SIGNATURES.items() if re.match(start, content)), "text")


def load(path: str) -> Content:
    """All of a file, or of standard input for "-", without any gzip, bzip2 or xz around it."""
    with opened(path) as file:
        return unpacked(read_all(file) if path == STANDARD_INPUT else _read_file(file))


@contextmanager
def opened(path: str) -> Iterator[IO[bytes]]:
    """A file, or standard input for "-"."""
    try:
        if path == STANDARD_INPUT:
            yield sys.stdin.buffer
            return
        with Path(os.path.expanduser(path)).open("rb") as file:  # noqa: PTH111 - it never raises
            yield file
    except OSError as error:
        raise InputError(f"{error.strerror or error}.") from None


def is_packed(content: Content) -> bool:
    """Whether these are the first bytes of a gzip, bzip2 or xz file."""
    return any(re.match(start, content) for start in _UNPACKERS)


def unpacked(content: Content) -> Content:
    """Bytes without any gzip, bzip2 or xz around them."""
    for start, unpack in _UNPACKERS.items():
        if re.match(start, content):
            with refusing_damage("compressed file"), unpack(as_file(content)) as file:
                return read_all(file)
    return content


def _read_file(file: IO[bytes]) -> Content:
    limits.check_bytes(os.fstat(file.fileno()).st_size)
    # A mapped file needs no copy. A pipe or an empty file cannot be mapped.
    with suppress(OSError, ValueError):
        return mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
    return read_all(file)


def as_file(content: Content) -> Any:
    """Something to read and seek in, without a copy."""
    return io.BytesIO(content) if isinstance(content, bytes) else content


def read_all(stream: Any, start: bytes = b"") -> bytes:
    """Read a stream to its end, after the `start` already read, unless it is over a limit."""
    content = io.BytesIO()
    block = start + stream.read(_BLOCK)
    is_text = format_of(block) == "text"
    lines = cells = 0
    while block:
        limits.check_bytes(content.tell() + len(block))
        if is_text:
            ends = _count(block, b"\n") or _count(block, b"\r")
            limits.check_line(len(block) // (ends + 1))
            lines += ends
            cells += max(_count(block, separator) for separator in (b",", b";", b"\t"))
            limits.check_size(
                lines - 1, cells // (lines or 1) + 1 if cells > limits.MAX_VALUES else 1
            )
        content.write(block)
        block = stream.read(_BLOCK)
    return content.getvalue()


def count_lines(text: Content | memoryview) -> int:
    """The number of lines in a text, whether or not the last one ends in LF."""
    return 1 + count_bytes(memoryview(text)[:-1], b"\n")


def count_bytes(text: Content | memoryview, byte: bytes) -> int:
    """How often a text holds a byte."""
    view = memoryview(text)
    return sum(_count(view[at : at + _BLOCK], byte) for at in range(0, len(view), _BLOCK))


def _count(block: bytes | memoryview, byte: bytes) -> int:
    # Several times as quick as bytes.count.
    return int(np.count_nonzero(np.frombuffer(block, np.uint8) == ord(byte)))


def name_of(path: str) -> str:
    """What to call a source in messages and results."""
    return "standard input" if path == STANDARD_INPUT else path


@contextmanager
def reading(name: str) -> Iterator[None]:
    """Name the source in any refusal. Infinities in the data are no cause for NumPy to warn."""
    try:
        with np.errstate(over="ignore", invalid="ignore"):
            yield
    except InputError as error:
        raise InputError(f"Cannot read {name}. {error}") from None


@contextmanager
def refusing_damage(kind: str) -> Iterator[None]:
    """Turn a parser's failure into a message.

    On damaged bytes, parsers raise anything from a struct.error to a KeyError, and none of them
    documents the whole list.
    """
    try:
        yield
    except InputError:
        raise
    except Exception as error:
        cause = ascii(str(error)[:200] or type(error).__name__)[1:-1]
        raise InputError(f"The {kind} is damaged or cut short ({cause}).") from None
