"""From a stored sweep to the published report of its study."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

import matplotlib
import numpy as np
import pandas as pd

from experiments.config.overrides import spell
from experiments.config.schema import flatten
from experiments.records.sweep import Sweep
from experiments.studies.common.arms import EVALUATIONS, SECONDS, Arm, arms_of, grouped
from experiments.studies.common.figures import STYLE
from experiments.studies.common.report import Report
from experiments.studies.common.verdicts import untested


@dataclass(frozen=True)
class Study:
    """A question, and how to answer it from the arms of a sweep.

    Attributes
    ----------
    title
        What it is about.
    report
        Its findings, from one arm or more. They may lack any variant and any number of runs.
    varies
        What `report` tells apart: keys of the grid, and "name" for the named variants. A user may
        sweep more. Each combination of the rest then gets a report, in a numbered folder.
    needs
        The labels that the data set must have.
    """

    title: str
    report: Callable[[Sequence[Arm]], Report]
    varies: Sequence[str]
    needs: Sequence[str] = ()

    def __call__(self, sweep: Sweep, folder: Path) -> None:
        """Print the verdicts on `sweep`, and write them in `folder` with the tables and figures."""
        parts = grouped(arms_of(sweep), partial(self._title_of, sweep))
        with matplotlib.rc_context(STYLE):  # type: ignore[arg-type]
            for position, (title, arms) in enumerate(parts.items()):
                into = folder / str(position) if len(parts) > 1 else folder
                _with_sources(self._findings(arms), arms).publish(title, into)

    def _title_of(self, sweep: Sweep, arm: Arm) -> str:
        """The title, with the arm's values of whatever varies and `report` does not know of."""
        named = {key for own in sweep.config.sweep.variants.values() for key in flatten(own)}
        settings = arm.variant.settings.items()
        others = (f"{k}={spell(value)}" for k, value in settings if k not in {*named, *self.varies})
        return ", ".join([self.title, *others])

    def _findings(self, arms: Sequence[Arm]) -> Report:
        for label in self.needs:
            if any(label not in arm.dataset.labels for arm in arms):
                return Report([untested(f"{self.title}.", f"data set with the label {label}")])
        return self.report(arms)


def _with_sources(report: Report, arms: Sequence[Arm]) -> Report:
    """Add what the findings rest on: the work of each variant, and the credit for the data."""
    work = pd.DataFrame(
        {
            "variant": arm.variant.label,
            "runs": len(arm.runs),
            "median seconds": arm.spent(SECONDS),
            "median evaluations": round(arm.spent(EVALUATIONS)),
            "median fitness": np.median(arm.fitness),
        }
        for arm in arms
    )
    credits = dict.fromkeys(f"Data: {arm.dataset.credit}." for arm in arms if arm.dataset.credit)
    appendices = {**report.appendices, "variants": work}
    return replace(report, notes=[*report.notes, *credits], appendices=appendices)
