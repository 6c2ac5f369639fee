"""From the bytes of a text file to UTF-8 with plain line ends."""

import codecs
import re

import numpy as np

from genmotif.model.errors import InputError
from genmotif.readers.common.notes import Notes, quoted
from genmotif.readers.common.streams import Content, count_lines

# UTF-32 comes first, as its mark begins with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_PROBE = 1 << 14


def decode(content: Content, encoding: str | None, notes: Notes) -> Content:
    """The same text in UTF-8, with lines that end in LF or CR LF. It may start with a mark.

    Text that is so already is not copied, which would take a good part of the time to read it.
    """
    encoding = encoding or _wide_encoding(content[:_PROBE])
    if encoding:
        content = _transcode(content, encoding)
    if content[-1:] in (b"\0", b"\x1a"):
        # Loggers pad a file with zeros, and DOS ended one with Ctrl-Z.
        content = bytes(content).rstrip(b"\0\x1a")
    _check_is_text(content)
    content = _as_utf8(content, notes)
    if re.search(rb"\r[^\n]", content[:_PROBE]):
        content = re.sub(rb"\r\r\n|\r\n?", b"\n", content)
    return content


def has_plain_lines(start: bytes, encoding: str | None) -> bool:
    """Whether a text that begins so can be cut at each LF byte before it is decoded."""
    is_wide = _wide_encoding(start[:_PROBE]) or re.search("16|32", encoding or "")
    return not is_wide and not re.search(rb"\r[^\n]", start[:_PROBE])


def _check_is_text(content: Content) -> None:
    if len(re.findall(rb"[\x00-\x08\x0e-\x1a]", content[:_PROBE])) > 8:
        raise InputError(
            "It is not text, and not an Excel, Parquet, NumPy, WAV, MATLAB, HDF5, EDF or TDMS "
            "file. If it is a WFDB signal, name its .hea file. If it is text, name its encoding "
            "with --encoding."
        )
    if (zero := content.find(b"\0")) >= 0:
        row = count_lines(content[: zero + 1])
        raise InputError(f"Row {row:,} holds a zero byte, as a damaged file may. Mend the row.")


def _wide_encoding(start: bytes) -> str | None:
    """UTF-16 or UTF-32, known by its mark or by the zero byte that goes with each digit."""
    for mark, encoding in _MARKS.items():
        if start.startswith(mark):
            return encoding
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 4 and min(even, odd) < len(start) / 40:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _transcode(content: Content, encoding: str) -> bytes:
    try:
        return str(content, encoding).encode()
    except LookupError:
        raise InputError(f"--encoding {quoted(encoding)} is not a known encoding.") from None
    except ValueError:
        raise InputError(
            f"It is not valid {encoding} text. Name the right encoding with --encoding."
        ) from None


def _as_utf8(content: Content, notes: Notes) -> Content:
    # Often only the header has letters beyond ASCII.
    only_head = np.frombuffer(content, np.uint8)[_PROBE:].max(initial=0) < 128
    try:
        text = str(content[: _PROBE + 1] if only_head else content, "utf-8")
    except UnicodeDecodeError:
        # A few letters in a header are too little for detection, and digits are alike in all.
        notes.warn(
            "The text is not UTF-8, and was read as Windows-1252. "
            "If names look wrong, give the right encoding with --encoding."
        )
        text = str(bytes(content).removeprefix(codecs.BOM_UTF8), "cp1252", errors="replace")
        return text.encode()
    # Files that were joined keep their marks.
    return bytes(content).replace(codecs.BOM_UTF8, b"") if "\ufeff" in text[1:] else content
