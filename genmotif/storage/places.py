"""Where and when segments lie, as rows of a table."""

import csv
import io
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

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


def _columns(series: Series) -> list[str]:
    times = ["start_time", "end_time"] if series.times is not None else []
    recordings = ["recording", "offset"] if len(series.recordings) > 1 else []
    return ["motif", "start", "length", *times, *recordings, "distance", "support", "chance"]


def _rows(motifs: Sequence[Motif], series: Series) -> list[Row]:
    rows = describe_places(series, [place for motif in motifs for place in motif.occurrences])
    unmarked = iter(rows)
    for number, motif in enumerate(motifs):
        supports = set(motif.segments)
        for place, row in zip(motif.occurrences, unmarked, strict=False):
            row.update(motif=number, distance=place.distance)
            row.update(support=place[:2] in supports, chance=motif.chance)
    return rows


def to_frame(motifs: Sequence[Motif], series: Series) -> "pd.DataFrame":
    """A row for each occurrence."""
    import pandas as pd  # slow to import

    types = {"motif": int, "start": int, "length": int, "distance": float}
    frame = pd.DataFrame(_rows(motifs, series), columns=_columns(series))
    frame = frame.astype(types | {"support": bool, "chance": bool})
    if series.times is not None:
        frame = frame.astype(dict.fromkeys(["start_time", "end_time"], series.times.dtype))
    return frame


def to_csv(motifs: Sequence[Motif], series: Series) -> str:
    """The rows of `to_frame` as CSV."""
    text = io.StringIO()
    writer = csv.DictWriter(text, _columns(series))
    writer.writeheader()
    for row in _rows(motifs, series):
        if row.get("recording", "").lstrip().startswith(("=", "+", "-", "@")):
            row["recording"] = "'" + row["recording"]  # or a spreadsheet runs it as a formula
        writer.writerow(row)
    return text.getvalue()
