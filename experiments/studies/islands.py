"""When migration pays: islands against one population, and against independent restarts."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from experiments.studies.common import figures
from experiments.studies.common.arms import EVALUATIONS, SECONDS, Arm, grouped
from experiments.studies.common.report import HOW_COMPARED, Report, comparison_table
from experiments.studies.common.statistics import Pair, compare, logarithms
from experiments.studies.common.study import Study
from experiments.studies.common.verdicts import better
from experiments.studies.common.wording import amount, duration
from genmotif.model import Floats
from genmotif.views import colour, printable
from genmotif.views.plots import GREY

Samples = Mapping[str, Floats]


def report(arms: Sequence[Arm]) -> Report:
    """For each method, what islands gain at equal evaluations and at equal wall time."""
    by_method = grouped(arms, lambda arm: arm.method)
    layouts = {
        method: {arm.name.removeprefix(f"{method} "): arm for arm in own}
        for method, own in by_method.items()
    }
    views = {method: _views(own) for method, own in layouts.items()}
    verdicts, tables = [], []
    for method, own in layouts.items():
        questions = _questions(own)
        for view, samples in views[method].items():
            found = compare(samples, [pair for pairs in questions.values() for pair in pairs])
            tables.append(comparison_table(found).assign(method=method, at=view))
            for question, pairs in questions.items():
                cases = {pair[0]: found[pair] for pair in pairs}
                verdicts.append(better(f"{method}, at {view}: {question}.", cases, "with"))
    return Report(
        verdicts,
        {"medians": _medians(views)},
        {
            "final": _dots(views),
            "convergence": figures.convergence("Islands", layouts, bands=False),
        },
        [
            "A layout's islands share one core, unless islands.workers gives them more.",
            f"comparisons.csv has each test, in a family for each method and view. {HOW_COMPARED}",
        ],
        {"comparisons": pd.concat(tables)},
    )


def _views(arms: Mapping[str, Arm]) -> dict[str, Samples]:
    """The fitness at the most evaluations, and at the longest time, that every run reached."""
    evaluations, seconds = (
        min(arm.extent(axis)[1] for arm in arms.values()) for axis in (EVALUATIONS, SECONDS)
    )
    return {
        view: {layout: arm.at(axis, point) for layout, arm in arms.items()}
        for view, axis, point in (
            (f"{amount(evaluations)} evaluations", EVALUATIONS, evaluations),
            (duration(seconds), SECONDS, seconds),
        )
    }


def _questions(arms: Mapping[str, Arm]) -> dict[str, list[Pair]]:
    """The pairs to compare. Restarts are a fair rival with as many islands and as many cores."""
    models = {name: arm.config.islands for name, arm in arms.items()}
    alone = [name for name, model in models.items() if model.count == 1]
    several = {name: model for name, model in models.items() if model.count > 1}
    restarts = {(m.count, m.workers): name for name, m in several.items() if m.topology == "none"}
    return {
        "migration beats independent restarts": [
            (name, restarts[model.count, model.workers])
            for name, model in several.items()
            if model.topology != "none" and (model.count, model.workers) in restarts
        ],
        "islands beat one population": [(name, one) for one in alone[:1] for name in several],
    }


def _medians(views: Mapping[str, Mapping[str, Samples]]) -> pd.DataFrame:
    medians = {
        f"{method} at {view}": {name: np.median(fitness) for name, fitness in samples.items()}
        for method, own in views.items()
        for view, samples in own.items()
    }
    return pd.DataFrame(medians).reset_index(names="median fitness of")


def _dots(views: Mapping[str, Mapping[str, Samples]]) -> Figure:
    title = "The fitness of each run, and the median (the dashed line is the first layout's)"
    figure, grid = figures.panels(title, len(views), 2, 2.9)
    for (method, own), pair in zip(views.items(), grid, strict=True):
        for (view, samples), axes in zip(own.items(), pair, strict=True):
            _draw_dots(axes, samples)
            axes.set(title=f"{method}, at {view}", xlabel="Fitness")
        pair[1].tick_params(labelleft=False)
    return figure


def _draw_dots(axes: Axes, samples: Samples) -> None:
    axes.set_xscale("log")
    levels = [np.exp(logarithms(fitness)) for fitness in samples.values()]
    axes.axvline(np.median(levels[0]), color=GREY, linestyle="--", linewidth=0.8)
    for row, own in enumerate(levels):
        axes.plot(own, np.full(len(own), row), "o", color=colour(row), alpha=0.55, mew=0)
        axes.plot(np.median(own), row, "|", color=figures.INK, markersize=13, mew=1.6)
    axes.set_yticks(range(len(samples)), map(printable, samples))
    axes.set_ylim(len(samples) - 0.4, -0.6)
    axes.tick_params(left=False)
    figures.label_logarithmic(axes.xaxis)


STUDY = Study("Islands", report, varies=["name"])
