"""The series and its occurrences, packed for the report's script (templates/samples.js)."""

import base64
import math
from typing import Any

import numpy as np

from genmotif.jit.arrays import Floats
from genmotif.model.findings import Findings
from genmotif.model.series import Series
from genmotif.views import drawing, wording
from genmotif.views.overview import Overview
from genmotif.views.text import brief, printable

MOST_CHANNELS, FIRST_SHOWN = 24, 3
MOST_VALUES = 24_000_000  # which make a page of 65 MB
MOST_KNOTS = 50_000
BLOCK = 256
MISSING = 2**16 - 1


def channels_packed(found: Findings) -> list[int]:
    """The channels that the report has room for."""
    most = max(1, min(MOST_CHANNELS, MOST_VALUES // len(found.series.values)))
    return drawing.channels_to_draw(found, drawing.real_motifs(found), most)


def pack(found: Findings) -> dict[str, Any]:
    """All that the script draws."""
    series, packed = found.series, channels_packed(found)
    reduction = math.ceil(len(series.values) / MOST_VALUES)
    chosen = drawing.chosen_channels(found, drawing.real_motifs(found))
    shown = [each for each in chosen if each in packed][: 2 * FIRST_SHOWN] or packed[:FIRST_SHOWN]
    return {
        "samples": len(series),
        "stride": series.stride if isinstance(series, Overview) else reduction,
        "block": BLOCK,
        "channels": [
            {"name": wording.channel_name(series, channel), "shown": channel in shown}
            | _pack_channel(series.values[:, channel], reduction)
            for channel in packed
        ],
        "are_first": packed[-1] == len(packed) - 1,
        "clock": _pack_times(series),
        "breaks": [int(position) for position in series.breaks],
        "recordings": [[start, printable(name)] for name, start in series.recordings],
        "motifs": [_pack_motif(found, number, packed) for number in range(len(found.motifs))],
    }


def _pack_motif(found: Findings, number: int, packed: list[int]) -> dict[str, Any]:
    motif, series = found.motifs[number], found.series
    own = found.channels_of(motif)
    places = [[start, length, brief(distance)] for start, length, distance in motif.occurrences]
    if series.filled is not None:
        for place, (start, length, _) in zip(places, motif.occurrences, strict=True):
            place.append(round(100 * series.filled_share(start, length, own), 1))
    return {
        "colour": drawing.colour(number),
        "spare": found.is_spare(motif),
        "spans": [channel in own for channel in packed],
        "supports": [segment.start for segment in motif.segments],
        "occurrences": places,
    }


def _pack_channel(values: Floats, stride: int) -> dict[str, Any]:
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
    if isinstance(series, Overview):
        knots = np.arange(len(ticks)) * 2 * series.stride
    else:
        knots = _knots(ticks, np.array(series.breaks, dtype=int))
        ticks = ticks[knots]
    seconds = ticks / 1e6 if dated else ticks
    return {
        "dated": dated,
        "step": series.step or 1.0,
        "knots": _text(knots, "<f8"),
        "seconds": _text(seconds, "<f8"),
    }


def _knots(ticks: np.ndarray, breaks: np.ndarray) -> np.ndarray:
    knots = np.flatnonzero(np.diff(ticks, 2)) + 1
    if len(knots) > MOST_KNOTS:
        knots = np.linspace(0, len(ticks) - 1, MOST_KNOTS).astype(int)
    return np.unique(np.concatenate([[0, len(ticks) - 1], knots, breaks - 1, breaks]))


def _text(array: np.ndarray, layout: str) -> str:
    return base64.b64encode(array.astype(layout).tobytes()).decode()
