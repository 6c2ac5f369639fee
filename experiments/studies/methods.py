"""Random search, the paper's method and the guided one, on the four benchmark tasks."""

import math
from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from experiments.studies.common import figures
from experiments.studies.common.arms import SECONDS, Arm, grouped
from experiments.studies.common.report import HOW_COMPARED, Report, comparison_table
from experiments.studies.common.statistics import compare
from experiments.studies.common.study import Study
from experiments.studies.common.verdicts import better
from experiments.studies.common.wording import duration

RIVALS = (("paper", "random"), ("guided", "paper"))


def report(arms: Sequence[Arm]) -> Report:
    """Whether each method beats the one before it, on each task."""
    by_series = grouped(arms, lambda arm: arm.config.dataset.name)
    tasks = {series: {arm.method: arm for arm in own} for series, own in by_series.items()}
    samples = {f"{n} on {t}": arm.fitness for t, own in tasks.items() for n, arm in own.items()}
    duels = {
        (ours, theirs): {
            series: (f"{ours} on {series}", f"{theirs} on {series}")
            for series, own in tasks.items()
            if {ours, theirs} <= own.keys()
        }
        for ours, theirs in RIVALS
    }
    comparisons = compare(samples, [pair for duel in duels.values() for pair in duel.values()])
    seconds = arms[0].config.budget.seconds
    after = f"after {duration(seconds)}" if seconds else "at the end of its budget"
    return Report(
        [
            better(
                f"Method {ours} beats method {theirs} {after}.",
                {series: comparisons[pair] for series, pair in duel.items()},
                "on",
            )
            for (ours, theirs), duel in duels.items()
        ],
        {"medians": _medians(tasks), "comparisons": comparison_table(comparisons)},
        {"convergence": figures.convergence("The methods", tasks)},
        [HOW_COMPARED, "An evaluation costs each method a different time: compare by both."],
    )


def seconds_to_reach(arm: Arm, fitness: float) -> float:
    """When the median run was first as good as `fitness`, or infinity if it never was."""
    times = [run.trajectory[run.trajectory[:, -1] <= fitness, SECONDS] for run in arm.runs]
    return float(np.median([own[0] if len(own) else math.inf for own in times]))


def _medians(tasks: Mapping[str, Mapping[str, Arm]]) -> pd.DataFrame:
    rows = []
    for series, arms in tasks.items():
        medians = {name: float(np.median(arm.fitness)) for name, arm in arms.items()}
        catching_up = {
            f"seconds for {ours} to match {theirs}": seconds_to_reach(arms[ours], medians[theirs])
            for ours, theirs in RIVALS
            if {ours, theirs} <= arms.keys()
        }
        rows.append({"series": series, **medians, **catching_up})
    return pd.DataFrame(rows)


STUDY = Study("Three methods", report, varies=["dataset", "method"])
