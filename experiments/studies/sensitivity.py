"""Section IV-B again, with σ and ρ crossed, on all the series at hand."""

import math
from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from experiments.studies.common import figures, settings
from experiments.studies.common.arms import SECONDS, Arm
from experiments.studies.common.report import HOW_COMPARED, Report, comparison_table
from experiments.studies.common.statistics import compare, logarithms
from experiments.studies.common.study import Study
from experiments.studies.common.verdicts import foremost, too_few
from experiments.studies.common.wording import duration
from genmotif.model import Floats
from genmotif.views import counted, printable


def report(arms: Sequence[Arm]) -> Report:
    """Whether what the paper found on one series each holds on all."""
    runs = _runs(arms)
    by_sigma, by_rho = _pooled(runs, "σ", "ρ"), _pooled(runs, "ρ", "σ")
    smallest = settings.rho_of(min(arms, key=lambda arm: arm.config.method.population))
    pairs = settings.pairs_with([settings.BEST_SIGMA, settings.WORST_SIGMA], by_sigma)
    comparisons = compare(by_sigma | by_rho, pairs + settings.pairs_with([smallest], by_rho))
    series = runs["series"].nunique()
    where = f"over {series} series after {duration(arms[0].spent(SECONDS))}"
    found = [
        *settings.sigma_verdicts(comparisons, where),
        settings.rho_matters_less([*by_sigma.values()], [*by_rho.values()], where),
        foremost(f"{smallest} is best {where}.", settings.rivals_of(smallest, comparisons)),
    ]
    if len(runs) == len(arms):
        found = [too_few(each.claim, "With one repeat, all runs share a seed.") for each in found]
    return Report(
        found,
        {"series": _extremes(runs), "comparisons": comparison_table(comparisons)},
        {"ranks": _heat_maps(runs)},
        [
            f"{HOW_COMPARED} The mean effects of series and of the other setting are divided out.",
            "These are not the nine series of the paper, whose runs also took an hour or more. It "
            "saw a slight lead of small populations in its shorter runs.",
        ],
    )


def _runs(arms: Sequence[Arm]) -> pd.DataFrame:
    """A row for each run, with the logarithm of its fitness less the mean of its series."""
    runs = pd.DataFrame(
        [
            (arm.config.dataset.name, settings.sigma_of(arm), settings.rho_of(arm), level)
            for arm in arms
            for level in logarithms(arm.fitness)
        ],
        columns=["series", "σ", "ρ", "level"],
    )
    return runs.assign(level=runs["level"] - runs.groupby("series")["level"].transform("mean"))


def _pooled(runs: pd.DataFrame, setting: str, other: str) -> dict[str, Floats]:
    """The runs of each value of `setting`, without the mean effect of the `other` one."""
    aligned = runs["level"] - runs.groupby(other)["level"].transform("mean")
    groups = aligned.groupby(runs[setting], sort=False)
    return {value: np.exp(levels.to_numpy()) for value, levels in groups}


def _extremes(runs: pd.DataFrame) -> pd.DataFrame:
    rows = []
    for series, own in runs.groupby("series", sort=False):
        sigmas, rhos = (own.groupby(setting)["level"].mean() for setting in "σρ")
        rows.append((series, sigmas.idxmin(), sigmas.idxmax(), rhos.idxmin(), rhos.idxmax()))
    return pd.DataFrame(rows, columns=["series", "best σ", "worst σ", "best ρ", "worst ρ"])


def _heat_maps(runs: pd.DataFrame) -> Figure:
    means = runs.groupby(["series", "ρ", "σ"], sort=False)["level"].mean()
    ranks = means.groupby("series").rank()
    maps: dict[str, pd.Series] = {"Mean rank": ranks.groupby(["ρ", "σ"]).mean()}
    maps |= {series: own.droplevel(0) for series, own in ranks.groupby("series", sort=False)}
    order: Mapping[str, Sequence[str]] = {
        "index": runs["ρ"].unique(),
        "columns": runs["σ"].unique(),
    }
    cells = len(maps["Mean rank"])
    title = f"The rank of each of {counted(cells, 'setting')} on each series (1 is best)"
    figure, grid = figures.panels(title, math.ceil(len(maps) / 3), 3, 1.9)
    for axes, (name, own) in zip(grid.flat, maps.items(), strict=False):
        _draw_ranks(axes, name, own.unstack().reindex(**order), cells)
    for axes in grid.flat[len(maps) :]:
        axes.remove()
    return figure


def _draw_ranks(axes: Axes, name: str, ranks: pd.DataFrame, worst: int) -> None:
    axes.pcolormesh(ranks, cmap="YlGnBu_r", vmin=0, vmax=worst, edgecolor="white", linewidth=1)
    for (row, column), rank in np.ndenumerate(ranks):
        ink = "white" if rank <= 0.45 * worst else figures.INK
        text = "" if np.isnan(rank) else f"{round(rank, 1):g}"
        axes.text(column + 0.5, row + 0.5, text, ha="center", va="center", color=ink, fontsize=8)
    for axis, values in ((axes.xaxis, ranks.columns), (axes.yaxis, ranks.index)):
        axis.set_ticks(np.arange(len(values)) + 0.5, [v.partition(" = ")[2] for v in values])
    axes.set(title=printable(name), xlabel="σ", ylabel="ρ")
    axes.tick_params(length=0)
    axes.spines[:].set_visible(False)


STUDY = Study("Sensitivity to σ and ρ", report, ["dataset", "method.sigma", "method.population"])
