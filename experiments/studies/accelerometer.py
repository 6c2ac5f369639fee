"""Section V-B: whether motifs of a chest accelerometer belong to one person and one task."""

import math
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from scipy import stats

from experiments.datasets import Dataset
from experiments.studies.common import figures, verdicts
from experiments.studies.common.arms import AXES, EVALUATIONS, SECONDS, Arm, Supports, grouped
from experiments.studies.common.report import Report
from experiments.studies.common.statistics import ALPHA, holm
from experiments.studies.common.study import Study
from experiments.studies.common.verdicts import Verdict
from experiments.studies.common.wording import duration, number
from genmotif import Segment
from genmotif.model import Floats
from genmotif.views import colour
from genmotif.views.plots import GREY

# Table I, by minutes: people with a motif, person dominance and task dominance.
PAPER = {
    1: (8, 51.8, 57.6),
    2: (9, 57.9, 68.4),
    4: (10, 68.0, 70.7),
    8: (11, 67.9, 68.9),
    16: (11, 74.1, 77.6),
    32: (11, 76.7, 86.7),
    64: (12, 85.3, 89.3),
}
MEASURES = ["people", "person %", "task %"]
GUIDED_SECONDS = 60
CHANCE_DRAWS = 200


class TableRow(NamedTuple):
    """The figures of Table I for one set of motifs.

    A motif belongs to the person who has more of its supports than anyone else.

    Attributes
    ----------
    people
        How many people a motif belongs to.
    person_dominance, task_dominance
        The percentage of a motif's supports that come from its commonest person, and from its
        commonest activity, as a mean over the motifs that belong to a person. NaN if none does.
    strict_people
        How many people have more than half of the supports of a motif.
    owned
        How many motifs belong to a person.
    """

    people: int
    person_dominance: float
    task_dominance: float
    strict_people: int
    owned: int


class _Lead(NamedTuple):
    label: int | None  # None in a tie
    share: float


def _lead(dataset: Dataset, name: str, segments: Sequence[Segment]) -> _Lead:
    """The commonest value of a label among the middle samples of `segments`."""
    middles = [start + length // 2 for start, length, *_ in segments]
    (label, count), *others = Counter(dataset.labels[name][middles].tolist()).most_common(2)
    return _Lead(None if others and others[0][1] == count else label, count / len(segments))


def table_row(dataset: Dataset, supports: Supports) -> TableRow:
    """Table I for the motifs that have these `supports`."""
    leads = [(_lead(dataset, "person", m), _lead(dataset, "activity", m)) for m in supports]
    owned = [(person, task) for person, task in leads if person.label is not None]
    shares = [(person.share, task.share) for person, task in owned] or [(math.nan, math.nan)]
    person_dominance, task_dominance = 100 * np.mean(shares, axis=0)
    return TableRow(
        people=len({person.label for person, _ in owned}),
        person_dominance=float(person_dominance),
        task_dominance=float(task_dominance),
        strict_people=len({person.label for person, _ in owned if person.share > 0.5}),
        owned=len(owned),
    )


def report(arms: Sequence[Arm]) -> Report:
    """Table I over time, beside the paper's. Each budget has runs of its own."""
    arms = sorted(arms, key=lambda arm: arm.spent(EVALUATIONS))
    variants = grouped(arms, _search_of)
    runs = pd.concat(map(_runs, arms), ignore_index=True)
    longest = [own[-1] for own in variants.values()]
    found = [_matches_paper(arm) for arm in longest]
    if "paper" in variants:
        found.append(_sharpens(runs[runs["variant"] == "paper"]))
    medians = runs.groupby(["variant", "seconds", "evaluations"]).median().reset_index()
    printed = pd.DataFrame(PAPER.values(), columns=MEASURES)
    printed = printed.assign(variant="Table I", seconds=[60.0 * minutes for minutes in PAPER])
    printed = printed.assign(evaluations=printed["seconds"] * verdicts.AUTHORS_RATE)
    return Report(
        found,
        {"table": pd.concat([printed, medians])[medians.columns]},
        {"table": _over_time(runs, printed)}
        | {f"motifs {_search_of(arm)}": _motifs(arm) for arm in longest},
        [
            "Ours are medians. A motif belongs to the person with more of its supports than "
            "anyone else (strictly: with more than half). Dominance is a mean over the motifs so "
            "owned. The paper defines neither.",
            f"Segments drawn at random give {_spelled(*_chance(arms[0]))}.",
        ],
        {"runs": runs},
    )


def _search_of(arm: Arm) -> str:
    """The first word of the name of a variant. The rest tells its budget."""
    return arm.name.partition(" ")[0]


def _runs(arm: Arm) -> pd.DataFrame:
    rows = [table_row(arm.dataset, run.supports) for run in arm.runs]
    runs = pd.DataFrame(rows, columns=[*MEASURES, "strictly", "owned"])
    seconds = arm.config.budget.seconds or arm.spent(SECONDS)
    return runs.assign(variant=_search_of(arm), seconds=seconds, evaluations=arm.spent(EVALUATIONS))


def _chance(arm: Arm) -> Floats:
    """The median figures of motifs whose supports lie anywhere."""
    supports = arm.runs[0].supports
    shape = (CHANCE_DRAWS, len(supports), len(supports[0]))
    draws = np.random.default_rng(0).integers(len(arm.dataset.series), size=shape)
    rows = [table_row(arm.dataset, [[Segment(s, 1) for s in m] for m in draw]) for draw in draws]
    return pd.DataFrame(rows).median().to_numpy()[: len(MEASURES)]


def _spelled(people: float, person: float, task: float) -> str:
    return f"{people:g} people, {person:.1f}% person and {task:.1f}% task dominance"


def _matches_paper(arm: Arm) -> Verdict:
    """Guided search must meet the last row. The paper's method meets the row that it is worth."""
    guided = arm.method == "guided"
    reached = [minutes for minutes in PAPER if guided or 60 * minutes <= verdicts.worth(arm)]
    minutes = max(reached, default=min(PAPER))
    runs = _runs(arm)[MEASURES]
    claim = (
        f"{_search_of(arm)}: in {duration(arm.spent(SECONDS))}, it meets the {minutes}-minute row "
        f"of Table I ({_spelled(*PAPER[minutes])})."
    )
    hits = (runs >= np.array(PAPER[minutes])).all(axis=1).tolist()
    verdict = verdicts.in_runs(claim, hits, f"The medians are {_spelled(*runs.median())}.")
    return verdicts.unless_short(verdict, [arm], GUIDED_SECONDS if guided else 60 * minutes)


def _sharpens(runs: pd.DataFrame) -> Verdict:
    claim = "paper: with time, more people have a motif, and both dominances rise."
    if runs["evaluations"].nunique() < 2:
        return verdicts.untested(claim, "two budgets")
    tests = [stats.kendalltau(runs["evaluations"], runs[name].fillna(0)) for name in MEASURES]
    taus = np.nan_to_num([test.statistic for test in tests])
    corrected = holm([np.nan_to_num(test.pvalue, nan=1) for test in tests])
    evidence = "; ".join(
        f"{name}, {tau:.2f} (p = {number(p)})"
        for name, tau, p in zip(MEASURES, taus, corrected, strict=True)
    )
    signs = {int(np.sign(tau)) * (p <= ALPHA) for tau, p in zip(taus, corrected, strict=True)}
    evidence = f"Kendall's τ with the budget, with Holm's correction: {evidence}."
    return Verdict(claim, verdicts.of_signs(signs), evidence)


def _over_time(runs: pd.DataFrame, printed: pd.DataFrame) -> Figure:
    title = "Table I (each run, and the medians; the paper's evaluations are estimated)"
    figure, grid = figures.panels(title, len(AXES), len(MEASURES), 2.3)
    headings = ("People with a motif", "Person dominance (%)", "Task dominance (%)")
    for (axis, column), axes in np.ndenumerate(grid):
        effort, measure = ("seconds", "evaluations")[axis], MEASURES[column]
        axes.plot(printed[effort], printed[measure], "s--", color=GREY, ms=3, label="Table I")
        for position, (name, own) in enumerate(runs.groupby("variant", sort=False)):
            medians = own.groupby(effort)[measure].median()
            axes.plot(medians, color=colour(position), label=name)
            axes.plot(own[effort], own[measure], "o", color=colour(position), alpha=0.5, mew=0)
        axes.set_title("" if axis else headings[column])
        axes.grid(axis="y")
        axes.locator_params(axis="y", integer=True)
        figures.label_effort(axes, axis)
    figures.add_legend(grid[0, -1])
    return figure


def _motifs(arm: Arm) -> Figure:
    captions = []
    for position, motif in enumerate(arm.typical.supports):
        person, task = (_lead(arm.dataset, name, motif) for name in ("person", "activity"))
        owner = "nobody" if person.label is None else f"person {person.label} ({person.share:.0%})"
        doing = "no one task" if task.label is None else f"task {task.label} ({task.share:.0%})"
        captions.append((f"{position}: {owner}", doing))
    return figures.gallery(arm, captions, "Samples")


STUDY = Study(
    "Accelerometer",
    report,
    varies=["name", "budget.seconds", "budget.evaluations"],
    needs=["person", "activity"],
)
