"""Motifs as a matplotlib figure."""

import io
import math
import os
from collections.abc import Sequence
from pathlib import Path

import matplotlib
import numpy as np
from matplotlib import dates
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.gridspec import SubplotSpec

from genmotif.model.errors import InputError
from genmotif.model.files import write_atomically
from genmotif.model.findings import Findings
from genmotif.model.motif import Motif
from genmotif.model.series import Series
from genmotif.readers import as_list
from genmotif.views import drawing, wording
from genmotif.views.text import shortened

MOTIFS_SHOWN, CHANNELS_SHOWN = 12, 4
WIDTH_INCHES, LANE_INCHES = 10.0, 0.16
MOST_POINTS, MOST_SPANS = 20_000, 2_000
GREY, LIGHT_GREY = "#6b7280", "#d1d5db"
STYLE = {
    "font.size": 9,
    "text.usetex": False,
    "figure.constrained_layout.w_pad": 0.1,
    "figure.constrained_layout.h_pad": 0.07,
    "axes.grid": False,
    "axes.edgecolor": LIGHT_GREY,
    "axes.labelcolor": GREY,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "xtick.color": LIGHT_GREY,
    "ytick.color": LIGHT_GREY,
    "xtick.labelcolor": GREY,
    "ytick.labelcolor": GREY,
}


def plot(
    found: Findings,
    path: str | os.PathLike[str] | None,
    motifs: int | Sequence[int] | None,
    channels: str | int | Sequence[str | int] | None,
) -> Figure:
    """See `Result.plot`."""
    numbers = _pick("motif", motifs, range(len(found.motifs)))
    numbers = numbers or drawing.real_motifs(found)[:MOTIFS_SHOWN]
    most = min(
        max(CHANNELS_SHOWN, len(drawing.chosen_channels(found, numbers))), 2 * CHANNELS_SHOWN
    )
    shown = _pick("channel", channels, found.series.channels)
    shown = shown or drawing.channels_to_draw(found, numbers, most)
    with matplotlib.rc_context(STYLE):  # type: ignore[arg-type]
        if path is None:
            from matplotlib import pyplot  # which picks a backend, and keeps each figure alive

            return _draw(pyplot.figure(layout="constrained"), found, numbers, shown)
        figure = _draw(Figure(layout="constrained"), found, numbers, shown)
        _save(figure, Path(path).expanduser())
        return figure


def _pick(kind: str, wanted: object, names: Sequence[object]) -> list[int]:
    """The positions in `names` of what is wanted by name or by position."""
    positions: dict[object, int] = {position: position for position in range(len(names))}
    positions |= {name: position for position, name in enumerate(names)}
    keys = as_list(wanted)
    for key in keys:
        if key not in positions:
            choices = shortened(", ".join(map(repr, names)), 200)
            raise InputError(f"There is no {kind} {key!r}. The {kind}s are {choices}.")
    return [positions[key] for key in keys]


def _save(figure: Figure, path: Path) -> None:
    kind, kinds = path.suffix[1:].lower() or "png", figure.canvas.get_supported_filetypes()
    if kind not in kinds:
        raise InputError(f"A figure is saved as one of {', '.join(kinds)}, not as {path.name}.")
    picture = io.BytesIO()
    figure.savefig(picture, format=kind, dpi=150)
    write_atomically(path, picture.getvalue())


def _draw(figure: Figure, found: Findings, numbers: list[int], channels: list[int]) -> Figure:
    rows = math.ceil(len(numbers) / 4)
    columns = max(2, math.ceil(len(numbers) / max(rows, 1)))
    series_inches = [0.6 + 0.7 / len(channels)] * len(channels) + [LANE_INCHES * len(numbers)]
    inches = [sum(series_inches) + 0.4, rows * (1.0 + 0.45 * len(channels))]
    figure.set_size_inches(WIDTH_INCHES, sum(inches) + 1.2)
    figure.suptitle(_title(found, numbers, channels), x=0.01, ha="left", fontsize=11)
    if not numbers:
        whole = figure.add_gridspec(1)[0]
        _draw_series(figure, whole, [*series_inches[:-1], 1e-3], found, numbers, channels)
        return figure
    halves = figure.add_gridspec(2, height_ratios=inches, hspace=0.04)
    _draw_series(figure, halves[0], series_inches, found, numbers, channels)
    cells = halves[1].subgridspec(rows, columns)
    for cell, number in enumerate(numbers):
        axes = figure.add_subplot(cells[cell])
        _draw_motif(axes, found, number, channels)
        axes.tick_params(labelleft=cell % columns == 0 or len(channels) == 1)
        if cell + columns >= len(numbers):
            axes.set_xlabel("Samples")
    return figure


def _title(found: Findings, numbers: list[int], channels: list[int]) -> str:
    real = drawing.real_motifs(found)
    shares = [
        f"{len(shown)} of {len(every)} {name}"
        for name, shown, every in (
            ("motifs", numbers, real if set(numbers) <= set(real) else found.motifs),
            ("channels", channels, found.series.channels),
        )
        if len(shown) < len(every)
    ]
    return wording.headline(found) + (f" (showing {' and '.join(shares)})" if shares else "")


def _label(series: Series, channel: int) -> str:
    """A channel's name, escaped because matplotlib takes text between dollars for a formula."""
    return shortened(wording.channel_name(series, channel), 18).replace("$", r"\$")


def _draw_series(
    figure: Figure,
    place: SubplotSpec,
    heights: list[float],
    found: Findings,
    numbers: list[int],
    channels: list[int],
) -> None:
    series = found.series
    grid = place.subgridspec(len(heights), 1, height_ratios=heights, hspace=0)
    *panels, lanes = grid.subplots(sharex=True)  # type: ignore[misc]
    x = _abscissae(series, lanes)
    for axes, channel in zip(panels, channels, strict=True):
        _draw_channel(axes, x, series.values[:, channel], series.breaks)
        axes.set_ylabel(_label(series, channel), rotation=0, ha="right", va="center")
        axes.tick_params(bottom=False)
        axes.spines["bottom"].set_visible(False)
    for lane, number in enumerate(numbers):
        motif = found.motifs[number]
        spans = [(x[start], x[end - 1] - x[start]) for start, end in _spans(motif, len(series))]
        colour = drawing.colour(number)
        lanes.broken_barh(spans, (lane - 0.35, 0.7), color=colour, linewidth=0.4)
        own = found.channels_of(motif)
        for axes in (axes for axes, at in zip(panels, channels, strict=True) if at in own):
            tint = axes.broken_barh(spans, (0, 1), color=colour, alpha=0.28, linewidth=0)
            tint.set_transform(axes.get_xaxis_transform())
    lanes.set_yticks(range(len(numbers)), [f"Motif {number}" for number in numbers], fontsize=8)
    lanes.set(xlim=(x[0], x[-1]), ylim=(len(numbers) - 0.3, -0.7))
    lanes.tick_params(left=False)
    lanes.spines["left"].set_visible(False)


def _spans(motif: Motif, samples: int) -> list[tuple[int, int]]:
    """The start and end of each occurrence or, if they are too many to see, of each crowd."""
    if len(motif.occurrences) <= MOST_SPANS:
        return [(start, start + length) for start, length, _ in motif.occurrences]
    spans = drawing.covered_spans(motif, samples, MOST_SPANS) * samples // MOST_SPANS
    return [(start, end) for start, end in spans.tolist()]


def _abscissae(series: Series, axes: Axes) -> np.ndarray:
    """The place of each sample on `axes`: its time if times only rise, and else its position."""
    times = series.times
    if times is None or (times[1:] < times[:-1]).any() or times[0] == times[-1]:
        axes.set_xlabel("Sample")
        return np.arange(len(series))
    if times.dtype.kind != "M":
        axes.set_xlabel("Seconds")
        return times
    locator = dates.AutoDateLocator()
    axes.xaxis.set_major_locator(locator)
    axes.xaxis.set_major_formatter(dates.ConciseDateFormatter(locator))
    return dates.date2num(times)


def _draw_channel(axes: Axes, x: np.ndarray, values: np.ndarray, breaks: tuple[int, ...]) -> None:
    restarts = x[list(breaks)]
    if len(values) > MOST_POINTS:
        block = math.ceil(2 * len(values) / MOST_POINTS)
        x, values = x[::block].repeat(2), np.column_stack(drawing.extremes(values, block)).ravel()
    gaps = np.searchsorted(x, restarts)
    x, values = np.insert(x, gaps, restarts), np.insert(values, gaps, np.nan)
    axes.plot(x, values, color=GREY, linewidth=0.4, alpha=0.8)
    axes.set_ylim(axes.get_ylim())  # fixed, so that the tints do not widen it


def _draw_motif(axes: Axes, found: Findings, number: int, channels: list[int]) -> None:
    motif, colour = found.motifs[number], drawing.colour(number)
    curves = drawing.overlay(found, motif, channels, most_points=2_000)
    if len(channels) > 1:
        floors = -1.1 * np.arange(len(channels))
        curves = drawing.Overlay(*(curve + floors for curve in curves.fitted()))
        axes.set_yticks(floors + 0.5, [_label(found.series, channel) for channel in channels])
        axes.tick_params(left=False)
    lengths = [place.length for place in motif.segments or motif.occurrences] or [len(motif.shape)]
    x = np.linspace(0, np.median(lengths) - 1, len(curves.centre))
    own = np.isin(channels, found.channels_of(motif))
    for drawn, tone in ((~own, LIGHT_GREY), (own, colour)):
        if drawn.any():
            for support in curves.supports:
                axes.plot(x, support[:, drawn], color=tone, alpha=0.35, linewidth=0.7)
            axes.plot(x, curves.centre[:, drawn], color=tone, linewidth=1.5)
    axes.margins(x=0)
    name = f"Motif {number}{' (chance)' if motif.chance else ''}"
    if spanned := wording.channel_names(found, motif):
        name += " in " + shortened(spanned, 18).replace("$", r"\$")
    axes.set_title(name, loc="left", color=colour, fontsize=9, fontweight="bold", pad=15)
    axes.annotate(
        wording.summary(motif, found.series),
        (0, 1),
        xycoords="axes fraction",
        xytext=(0, 4),
        textcoords="offset points",
        color=GREY,
        fontsize=8,
    )
