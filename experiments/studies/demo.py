"""A first look: the searches against random search on islands, and the patterns that they find."""

from collections.abc import Sequence

from experiments.studies.common import figures, recovery
from experiments.studies.common.arms import Arm
from experiments.studies.common.report import HOW_COMPARED, Report, comparison_table
from experiments.studies.common.statistics import compare
from experiments.studies.common.study import Study
from experiments.studies.common.verdicts import better
from genmotif.views import counted


def report(arms: Sequence[Arm]) -> Report:
    """Whether every other method beats random search, and the first recovers what was planted."""
    named = {arm.method: arm for arm in arms}
    rivals = [(name, "random") for name in named if name != "random" and "random" in named]
    comparisons = compare({name: arm.fitness for name, arm in named.items()}, rivals)
    first = arms[0]
    claim = f"On {counted(first.config.islands.count, 'island')}, evolution beats random search."
    return Report(
        [
            better(claim, {name: each for (name, _), each in comparisons.items()}, "with"),
            *recovery.verdicts(first),
        ],
        {"comparisons": comparison_table(comparisons), "recovery": recovery.table(named)},
        {
            "series": recovery.series(first.dataset),
            "motifs": recovery.motifs(first),
            "convergence": figures.convergence("Convergence", {"": named}),
        },
        [HOW_COMPARED, recovery.HOW_RECOVERED],
    )


STUDY = Study("Finding patterns planted in a random walk", report, varies=["method"])
