"""Section IV-B: the scale of a mutation, σ, on the EEG series."""

from collections.abc import Sequence

from experiments.studies.common import figures, settings
from experiments.studies.common.arms import Arm
from experiments.studies.common.report import HOW_COMPARED, Report, comparison_table
from experiments.studies.common.statistics import compare
from experiments.studies.common.study import Study
from experiments.studies.common.verdicts import unless_short


def report(arms: Sequence[Arm]) -> Report:
    """Whether the best and the worst σ are the paper's."""
    named = {settings.sigma_of(arm): arm for arm in arms}
    pairs = settings.pairs_with([settings.BEST_SIGMA, settings.WORST_SIGMA], named)
    comparisons = compare({name: arm.fitness for name, arm in named.items()}, pairs)
    where = f"on {arms[0].config.dataset.name} at {settings.rho_of(arms[0])}"
    found = settings.sigma_verdicts(comparisons, where)
    return Report(
        [unless_short(verdict, arms, settings.LEAST_SECONDS) for verdict in found],
        {"comparisons": comparison_table(comparisons)},
        {"convergence": figures.convergence(f"σ {where}", {"": named})},
        [HOW_COMPARED],
    )


STUDY = Study("The scale of a mutation", report, varies=["method.sigma"])
