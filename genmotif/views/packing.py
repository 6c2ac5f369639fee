"""The series and its occurrences, packed for the report's script (templates/samples.js)."""

import base64
import math
from typing import Any

import numpy as np

from genmotif.jit.arrays import Floats
from genmotif.model.findings import Findings
from genmotif.model.series import Series
from genmotif.views import drawing, wording
from genmotif.views.text import brief, printable

MOST_CHANNELS = 24
MOST_VALUES = 24_000_000  # which make a page of 65 MB
MOST_KNOTS = 50_000
BLOCK = 256
MISSING = 2**16 - 1


def channels_packed(series: Series) -> int:
    """How many of the channels the report has room for."""
    return max(1, min(len(series.channels), MOST_CHANNELS, MOST_VALUES // len(series)))


def stride(series: Series) -> int:
    """The samples that each packed value stands for: 1 unless the series is very long."""
    return math.ceil(len(series) / MOST_VALUES)


def pack(found: Findings) -> dict[str, Any]:
    """All that the script draws."""
    series = found.series
    return {
        "samples": len(series),
        "stride": stride(series),
        "block": BLOCK,
        "channels": [
            {"name": wording.channel_name(series, channel)}
            | _pack_channel(series.values[:, channel], stride(series))
            for channel in range(channels_packed(series))
        ],
        "clock": _pack_times(series),
        "breaks": [int(position) for position in series.breaks],
        "recordings": [[start, printable(name)] for name, start in series.recordings],
        "motifs": [
            {
                "colour": drawing.colour(number),
                "supports": [segment.start for segment in motif.segments],
                "occurrences": [[*place[:2], brief(place.distance)] for place in motif.occurrences],
            }
            for number, motif in enumerate(found.motifs)
        ],
    }


def _pack_channel(values: Floats, stride: int) -> dict[str, str]:
    """16 bits a value, between the extremes of its block, so that detail survives at any level."""
    if stride > 1:
        values = np.column_stack(drawing.extremes(values, 2 * stride)).ravel()
    lows, highs = drawing.extremes(values, BLOCK)
    blocks = np.pad(values, (0, -len(values) % BLOCK), constant_values=np.nan).reshape(-1, BLOCK)
    codes = np.rint(drawing.to_unit(blocks, lows[:, None], highs[:, None]) * (MISSING - 1))
    codes[~np.isfinite(blocks)] = MISSING
    return {"codes": _text(codes, "<u2"), "lows": _text(lows, "<f8"), "highs": _text(highs, "<f8")}


def _pack_times(series: Series) -> dict[str, Any] | None:
    """The times at the positions where the pace changes. Those between are interpolated."""
    if series.times is None:
        return None
    dated = series.times.dtype.kind == "M"
    ticks = series.times.astype("datetime64[us]").astype(np.int64) if dated else series.times
    knots = np.flatnonzero(np.diff(ticks, 2)) + 1
    if len(knots) > MOST_KNOTS:
        knots = np.linspace(0, len(series) - 1, MOST_KNOTS).astype(int)
    breaks = np.array(series.breaks, dtype=int)
    knots = np.unique(np.concatenate([[0, len(series) - 1], knots, breaks - 1, breaks]))
    seconds = ticks[knots] / 1e6 if dated else ticks[knots]
    return {
        "dated": dated,
        "step": series.step or 1.0,
        "knots": _text(knots, "<f8"),
        "seconds": _text(seconds, "<f8"),
    }


def _text(array: np.ndarray, layout: str) -> str:
    return base64.b64encode(array.astype(layout).tobytes()).decode()
