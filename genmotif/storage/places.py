"""Where and when segments lie, as rows of a table."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any

from genmotif.model.findings import Findings
from genmotif.model.motif import Motif, Occurrence, Segment
from genmotif.model.series import Series

if TYPE_CHECKING:
    import pandas as pd

Row = dict[str, Any]


def describe_places(series: Series, places: Sequence[Segment | Occurrence]) -> list[Row]:
    """The start and length of each place, and what the series knows of its time and recording."""
    rows: list[Row] = [{"start": place.start, "length": place.length} for place in places]
    if series.times is not None:
        ends = [end for start, length, *_ in places for end in (start, start + length - 1)]
        times = series.times_at(ends)
        for row, first, last in zip(rows, times[::2], times[1::2], strict=True):
            row.update(start_time=first, end_time=last)
    if len(series.recordings) > 1:
        for row in rows:
            if recording := series.recording_at(row["start"]):
                row.update(recording=recording.name, offset=row["start"] - recording.start)
    return rows


def describe_occurrences(found: Findings, motif: Motif) -> list[Row]:
    """The same for a motif's occurrences, with their distances and any share that was filled."""
    series, own = found.series, found.channels_of(motif)
    rows = describe_places(series, motif.occurrences)
    for row, (start, length, distance) in zip(rows, motif.occurrences, strict=True):
        row["distance"] = distance
        if series.filled is not None:
            row["filled"] = series.filled_share(start, length, own)
    return rows


def columns_of(found: Findings) -> list[str]:
    """The columns of the table of occurrences. Those that would say nothing are left out."""
    series = found.series
    wanted = {
        "motif start length": True,
        "start_time end_time": series.times is not None,
        "recording offset": len(series.recordings) > 1,
        "distance support chance": True,
        "channels": any(len(found.channels_of(m)) < len(series.channels) for m in found.motifs),
        "filled": series.filled is not None,
    }
    return [name for names, is_wanted in wanted.items() if is_wanted for name in names.split()]


def rows_of(found: Findings) -> Iterator[Row]:
    """A row for each occurrence."""
    for number, motif in enumerate(found.motifs):
        supports = set(motif.segments)
        channels = ",".join(found.series.channels[at] for at in found.channels_of(motif))
        for row in describe_occurrences(found, motif):
            is_support = (row["start"], row["length"]) in supports
            row.update(motif=number, support=is_support, chance=motif.chance, channels=channels)
            yield row


def to_frame(found: Findings) -> "pd.DataFrame":
    """The table of occurrences."""
    import pandas as pd  # slow to import

    types = {"motif": int, "start": int, "length": int, "distance": float}
    frame = pd.DataFrame(list(rows_of(found)), columns=columns_of(found))
    frame = frame.astype(types | {"support": bool, "chance": bool})
    if (times := found.series.times) is not None:
        frame = frame.astype(dict.fromkeys(["start_time", "end_time"], times.dtype))
    return frame


def to_csv(found: Findings) -> str:
    """The rows of `to_frame` as CSV."""
    columns = columns_of(found)
    return csv_lines([dict(zip(columns, columns, strict=True)), *rows_of(found)], columns)


def csv_lines(rows: Iterable[Row], columns: list[str]) -> str:
    """Some rows as CSV, without a header."""
    text = io.StringIO()
    writer = csv.DictWriter(text, columns, extrasaction="ignore")
    for row in rows:
        for name in ("recording", "channels"):
            if row.get(name, "").lstrip().startswith(("=", "+", "-", "@")):
                row[name] = "'" + row[name]  # or a spreadsheet runs it as a formula
        writer.writerow(row)
    return text.getvalue()
