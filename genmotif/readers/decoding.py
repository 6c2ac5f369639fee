"""From the bytes of a text file to UTF-8 with plain line ends."""

import codecs
import re

from genmotif.errors import InputError
from genmotif.readers.notes import Notes, quoted

# UTF-32 comes first, as its mark begins with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_PROBE = 4096


def decode(content: bytes, encoding: str | None, notes: Notes) -> bytes:
    """The same text in UTF-8, with no byte-order mark and with every line ending in LF."""
    encoding = encoding or _wide_encoding(content[:_PROBE])
    if encoding:
        content = _transcode(content, encoding)
    # Loggers pad a file with zeros, and DOS ended one with Ctrl-Z.
    content = content.rstrip(b"\0\x1a")
    if len(re.findall(rb"[\x00-\x08\x0e-\x1a]", content[:_PROBE])) > 8:
        raise InputError(
            "It is not text, and not an Excel, Parquet, .npy, .npz or WAV file. "
            "If it is text, name its encoding with --encoding."
        )
    if (zero := content.find(b"\0")) >= 0:
        row = content.count(b"\n", 0, zero) + 1
        raise InputError(f"Row {row:,} holds a zero byte, as a damaged file may. Mend the row.")
    if not content.isascii():
        content = _as_utf8(content, notes).replace(codecs.BOM_UTF8, b"")
    if b"\r" in content:
        content = content.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    return content


def _wide_encoding(start: bytes) -> str | None:
    """UTF-16 or UTF-32, known by its mark or by the zero byte that goes with each digit."""
    for mark, encoding in _MARKS.items():
        if start.startswith(mark):
            return encoding
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 4 and min(even, odd) < len(start) / 40:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _transcode(content: bytes, encoding: str) -> bytes:
    try:
        return content.decode(encoding).encode()
    except LookupError:
        raise InputError(f"--encoding {quoted(encoding)} is not a known encoding.") from None
    except ValueError:
        raise InputError(
            f"It is not valid {encoding} text. Name the right encoding with --encoding."
        ) from None


def _as_utf8(content: bytes, notes: Notes) -> bytes:
    try:
        content.decode()
    except UnicodeDecodeError:
        # A few letters in a header are too little for detection, and digits are alike in all.
        notes.warn(
            "The text is not UTF-8, and was read as Windows-1252. "
            "If names look wrong, give the right encoding with --encoding."
        )
        return content.decode("cp1252", errors="replace").encode()
    return content
