"""Known occurrences, from a CSV file with the columns of `occurrences.csv`."""

import csv
import io
import re
from pathlib import Path

from genmotif import InputError, Segment

COLUMNS = ("motif", "start", "length")


def read_truth(path: Path, samples: int) -> list[list[Segment]]:
    """The segments of each motif in a series of `samples`, with motifs in order of first mention.

    Raises
    ------
    InputError
        If the file cannot be read, or a row is not a segment of the series.
    """
    rows = _rows(path)
    motifs: dict[str, set[Segment]] = {}
    try:
        rows.fieldnames = [name.strip().lower() for name in rows.fieldnames or ()]
        if missing := [name for name in COLUMNS if name not in rows.fieldnames]:
            raise InputError(f"there is no column {missing[0]}. It needs {', '.join(COLUMNS)}")
        for row in rows:
            motif, start, length = cells = [row[name].strip() for name in COLUMNS]
            if any(cells):
                motifs.setdefault(_label(motif), set()).add(_segment(start, length, samples))
    except (InputError, csv.Error) as error:
        raise InputError(f"In the truth {path}, line {rows.line_num or 1}: {error}.") from None
    if not motifs:
        raise InputError(f"The truth {path} lists no occurrence.")
    return [sorted(segments) for segments in motifs.values()]


def _rows(path: Path) -> "csv.DictReader[str]":
    try:
        text = path.read_text("utf-8-sig", errors="backslashreplace")
    except OSError as error:
        raise InputError(f"Cannot read the truth {path}: {error.strerror}.") from None
    separator = max(",;\t", key=text.partition("\n")[0].count)
    return csv.DictReader(io.StringIO(text), delimiter=separator, restval="")


def _label(cell: str) -> str:
    if not cell:
        raise InputError("the motif is empty")
    return cell


def _segment(start: str, length: str, samples: int) -> Segment:
    segment = Segment(_count("start", start), _count("length", length))
    if not segment.start < segment.start + segment.length <= samples:
        raise InputError(
            f"{segment.length:,} samples from {segment.start:,} on are not a segment of the "
            f"series, which has {samples:,} and counts from 0"
        )
    return segment


def _count(column: str, cell: str) -> int:
    if not (whole := re.fullmatch(r"(\d{1,18})(\.0*)?", cell)):
        raise InputError(f"the {column} must be a number of samples, not {cell!r}")
    return int(whole[1])
