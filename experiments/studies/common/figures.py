"""The figures that several studies draw. Make and save them under `STYLE`."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib import ticker
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.figure import Figure

from experiments.studies.common.arms import AXES, Arm
from experiments.studies.common.statistics import logarithms, prediction_interval
from experiments.studies.common.verdicts import FEWEST_RUNS
from experiments.studies.common.wording import amount, duration, number
from genmotif.model import Floats
from genmotif.views import colour as colour_of
from genmotif.views import counted, overlay, plots, printable

STYLE: dict[str, Any] = plots.STYLE | {
    "text.parse_math": False,  # names may be a user's
    "figure.titlesize": 11,
    "axes.titlesize": 9,
    "axes.titleweight": "bold",
    "axes.titlelocation": "left",
    "xtick.labelsize": 8,
    "ytick.labelsize": 8,
    "legend.frameon": False,
    "grid.color": "#eef0f3",
    "axes.axisbelow": True,
}
INK = "#1f2937"
POINTS = 200
AXIS_NAMES = ("Search time", "Evaluations")
AXIS_TICKS = (duration, amount)


def panels(title: str, rows: int, columns: int, row_inches: float) -> tuple[Figure, Any]:
    """A figure of the width of all others, and its axes by row and column."""
    figure = Figure((plots.WIDTH_INCHES, 0.6 + rows * row_inches), layout="constrained")
    figure.suptitle(printable(title), x=0.01, ha="left")
    return figure, figure.subplots(rows, columns, squeeze=False)


def add_legend(axes: Axes) -> None:
    """Explain the labelled lines of `axes`, to the right of it."""
    lines, labels = axes.get_legend_handles_labels()
    axes.legend(lines, map(printable, labels), loc="center left", bbox_to_anchor=(1.02, 0.5))


def label_logarithmic(axis: Axis, spell: Callable[[float], str] = number) -> None:
    """Give an axis whose limits are final a few round ticks in plain figures."""
    decades = np.ptp(np.log10(axis.get_view_interval()))
    multiples = (1,) if decades > 2.5 else (1, 2, 5) if decades > 0.9 else (1, 1.5, 2, 3, 5, 7)
    axis.set_major_locator(ticker.LogLocator(subs=multiples, numticks=9))
    axis.set_major_formatter(lambda value, _: spell(value))
    axis.set_minor_locator(ticker.NullLocator())
    axis.grid(True)


def label_effort(axes: Axes, axis: int) -> None:
    """Make the horizontal axis a logarithmic one of time or of evaluations."""
    axes.set(xscale="log", xlabel=AXIS_NAMES[axis])
    label_logarithmic(axes.xaxis, AXIS_TICKS[axis])


def convergence(title: str, rows: Mapping[str, Mapping[str, Arm]], *, bands: bool = True) -> Figure:
    """Median fitness against time and against evaluations, for each named row of named arms."""
    shown = "medians, and 95% prediction intervals" if bands else "medians"
    figure, grid = panels(f"{title} ({shown})", len(rows), len(AXES), 1.7 + 1.7 / len(rows))
    for (heading, arms), pair in zip(rows.items(), grid, strict=True):
        for axis, axes in zip(AXES, pair, strict=True):
            axes.set(yscale="log", ylim=_fitness_range(arms.values()))
            for position, (name, arm) in enumerate(arms.items()):
                _draw_curve(axes, axis, arm, name, colour_of(position), bands)
            label_effort(axes, axis)
            label_logarithmic(axes.yaxis)
        pair[0].set(title=printable(heading), ylabel="Fitness")
        add_legend(pair[-1])
    return figure


def _fitness_range(arms: Iterable[Arm]) -> Floats:
    """What the runs span. The intervals of few runs can be far wider."""
    fitness = np.concatenate([run.trajectory[:, -1] for arm in arms for run in arm.runs])
    levels = logarithms(fitness[np.isfinite(fitness)]).tolist() or [0]
    return np.exp([min(levels) - 0.3, max(levels) + 0.1])


def _draw_curve(axes: Axes, axis: int, arm: Arm, name: str, colour: str, band: bool) -> None:
    places = np.geomspace(*arm.extent(axis), POINTS)
    fitness = arm.at(axis, places)
    line = np.median(fitness, axis=0)
    axes.plot(places, line, "o-", color=colour, label=name, markevery=[-1], markersize=3)
    if band and len(fitness) >= FEWEST_RUNS:
        axes.fill_between(places, *prediction_interval(fitness), color=colour, alpha=0.13, lw=0)


def gallery(
    arm: Arm, captions: Sequence[tuple[str, str]], unit: str, colours: Sequence[str] = ()
) -> Figure:
    """The motifs of the typical run, each under its caption: a heading and a line of detail."""
    result = arm.typical.load()
    title = (
        f"{arm.name}: supports and their centres (black) after {duration(result.seconds)}, "
        f"in the median of {counted(len(arm.runs), 'run')}"
    )
    rows = math.ceil(len(captions) / 5)
    figure, grid = panels(title, rows, max(2, math.ceil(len(captions) / rows)), 1.9)
    for position, (motif, caption) in enumerate(zip(result.motifs, captions, strict=True)):
        axes, colour = grid.flat[position], colours[position] if colours else colour_of(position)
        curves = overlay(result, motif, [0], most_points=1_000)
        places = np.linspace(0, len(motif.shape) - 1, len(curves.centre))
        axes.plot(places, curves.supports[..., 0].T, color=colour, alpha=0.45, linewidth=0.7)
        axes.plot(places, curves.centre, color=INK, linewidth=1.1)
        axes.margins(x=0)
        axes.locator_params(nbins=4)
        heading, detail = map(printable, caption)
        axes.set_title(heading, color=colour, pad=15)
        axes.text(0, 1.04, detail, transform=axes.transAxes, color=plots.GREY, fontsize=8)
    for axes in grid.flat[len(captions) :]:
        axes.remove()
    figure.supxlabel(f"{unit}, stretched to the greatest length", fontsize=9, color=plots.GREY)
    return figure
