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
Layouts = Mapping[str, Arm]

KINDS = RESTARTS, ELITES, MOTIFS = "restarts", "elites", "motifs"


def report(arms: Sequence[Arm]) -> Report:
    """For each method, what islands gain at equal evaluations and at equal time."""
    by_method = grouped(arms, lambda arm: arm.method)
    layouts = {
        method: {arm.name.removeprefix(f"{method} "): arm for arm in own}
        for method, own in by_method.items()
    }
    views: dict[str, dict[str, Samples]] = {method: {} for method in layouts}
    verdicts, tables = [], []
    for method, own in layouts.items():
        questions = _questions(own)
        for view, axis, point in _views(own):
            samples = views[method][view] = {name: arm.at(axis, point) for name, arm in own.items()}
            pairs = [pair for pairs in questions.values() for pair in pairs]
            found = compare(samples | _alone_as_long(own, axis, point), pairs)
            tables.append(comparison_table(found).assign(method=method, at=view))
            for question, pairs in questions.items():
                cases = {pair[0]: found[pair] for pair in pairs}
                verdicts.append(better(f"{method}, at {view}: {question}.", cases, "with"))
    speed_ups = _speed_ups(layouts)
    return Report(
        verdicts,
        {"speed-up": speed_ups, "medians": _medians(views)},
        {
            "speed-up": _speed_up_figure(speed_ups, list(layouts)),
            "final": _dots(views),
            "convergence": figures.convergence("Islands", layouts, bands=False),
        },
        [
            "A layout's islands take turns on one core, unless islands.workers gives them more.",
            "Speed-up is the time that one population needs for a fitness, over the time that the "
            "islands would need with a core each. The fitness is the best median that both reach.",
            f"comparisons.csv has each test, in a family for each method and view. {HOW_COMPARED}",
        ],
        {"comparisons": pd.concat(tables)},
    )


def _kind(arm: Arm) -> str:
    return RESTARTS if arm.config.islands.topology == "none" else arm.config.islands.exchange


def _turns(arm: Arm, axis: int = SECONDS) -> float:
    """How many times the effort of one island its runs show on `axis`."""
    model = arm.config.islands
    return model.count / (min(model.workers or 1, model.count) if axis == SECONDS else 1)


def _alone(arms: Layouts) -> Arm | None:
    return next((arm for arm in arms.values() if arm.config.islands.count == 1), None)


def _several(arms: Layouts) -> Layouts:
    return {name: arm for name, arm in arms.items() if arm.config.islands.count > 1}


def _views(arms: Layouts) -> list[tuple[str, int, float]]:
    """The most evaluations, and the longest time, that every run reached: name, axis and point."""
    evaluations, seconds = (
        min(arm.extent(axis)[1] for arm in arms.values()) for axis in (EVALUATIONS, SECONDS)
    )
    return [
        (f"{amount(evaluations)} evaluations", EVALUATIONS, evaluations),
        (duration(seconds), SECONDS, seconds),
    ]


def _rival_of(name: str) -> str:
    return f"one population for as long as an island of {name}"


def _alone_as_long(arms: Layouts, axis: int, point: float) -> dict[str, Floats]:
    """For each layout, the fitness of one population after the effort of one of its islands."""
    if not (alone := _alone(arms)):
        return {}
    several = _several(arms).items()
    return {_rival_of(name): alone.at(axis, point / _turns(arm, axis)) for name, arm in several}


def _questions(arms: Layouts) -> dict[str, list[Pair]]:
    """The pairs to compare. A fair rival has as many islands and as many cores."""
    several = _several(arms)

    def size(name: str) -> tuple[int, int | None]:
        return arms[name].config.islands.count, arms[name].config.islands.workers

    def pairs(ours: str, theirs: str) -> list[Pair]:
        rivals = {size(name): name for name, arm in several.items() if _kind(arm) == theirs}
        own = [name for name, arm in several.items() if _kind(arm) == ours]
        return [(name, rivals[size(name)]) for name in own if size(name) in rivals]

    trading = [name for name, arm in several.items() if _kind(arm) != RESTARTS]
    return {
        "pooling motifs beats sending elites": pairs(MOTIFS, ELITES),
        "migration beats independent restarts": pairs(ELITES, RESTARTS) + pairs(MOTIFS, RESTARTS),
        "islands with a core each beat one population": [
            (name, _rival_of(name)) for name in trading if _alone(arms)
        ],
    }


def _speed_ups(layouts: Mapping[str, Layouts]) -> pd.DataFrame:
    rows = [
        (method, name, _kind(arm), arm.config.islands.count, _speed_up(arm, alone))
        for method, own in layouts.items()
        if (alone := _alone(own))
        for name, arm in _several(own).items()
    ]
    return pd.DataFrame(rows, columns=["method", "layout", "kind", "islands", "speed-up"])


def _speed_up(arm: Arm, alone: Arm) -> float:
    level = max(np.sort(each.fitness)[len(each.runs) // 2] for each in (arm, alone))
    return _turns(arm) * _seconds_to(alone, level) / _seconds_to(arm, level)


def _seconds_to(arm: Arm, fitness: float) -> float:
    """The time by which most of its runs had reached `fitness`."""
    times = [
        run.trajectory[run.trajectory[:, -1] <= fitness, SECONDS].min(initial=np.inf)
        for run in arm.runs
    ]
    return float(np.sort(times)[len(times) // 2])


def _speed_up_figure(speed_ups: pd.DataFrame, methods: Sequence[str]) -> Figure:
    title = "Speed-up over one population, with a core for each island"
    figure, (row,) = figures.panels(title, 1, len(methods), 3.0)
    counts = sorted({1, 2, *speed_ups["islands"]})
    for method, axes in zip(methods, row, strict=True):
        axes.plot(counts, counts, "--", color=GREY, linewidth=0.8, label="linear")
        for position, kind in enumerate(KINDS):
            own = speed_ups[(speed_ups["method"] == method) & (speed_ups["kind"] == kind)]
            best = own.groupby("islands")["speed-up"].max()
            axes.plot([1, *best.index], [1, *best], "o-", color=colour(position), label=kind)
        axes.set(title=printable(method), xlabel="Islands", xscale="log", yscale="log")
        axes.set_xticks(counts, map(str, counts))
        axes.set_xticks([], minor=True)
        figures.label_logarithmic(axes.yaxis)
    row[0].set(ylabel="Speed-up")
    figures.add_legend(row[-1])
    return figure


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
