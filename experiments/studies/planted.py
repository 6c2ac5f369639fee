"""Section IV-A: GENMOTIF against random search, on square waves planted in a random walk."""

from collections.abc import Sequence

import numpy as np

from experiments.studies.common import figures, recovery, verdicts
from experiments.studies.common.arms import EVALUATIONS, SECONDS, Arm
from experiments.studies.common.report import HOW_COMPARED, Report, comparison_table
from experiments.studies.common.statistics import Comparison, compare, prediction_interval
from experiments.studies.common.study import Study
from experiments.studies.common.verdicts import Outcome, Verdict
from experiments.studies.common.wording import amount, duration, factor

PARTED_BY, HUNDREDFOLD_BY, RECOVERED_BY = 0.1, 100, 120  # the paper's seconds
AUTHORS_RATE = 183_000  # their program's evaluations a second on this task, which is small


def report(arms: Sequence[Arm]) -> Report:
    """Whether GENMOTIF finds the planted patterns, and how far it leaves random search behind."""
    named = {arm.method: arm for arm in arms}
    rivals = [(name, "random") for name in named if name != "random" and "random" in named]
    comparisons = compare({name: arm.fitness for name, arm in named.items()}, rivals)
    shown = named.get("paper", arms[0])
    found = [
        verdicts.unless_short(verdict, [shown], RECOVERED_BY, AUTHORS_RATE)
        for verdict in recovery.verdicts(shown)
    ]
    if gap := comparisons.get(("paper", "random")):
        found += [_parted(shown, named["random"], gap), _hundredfold(shown, gap)]
    else:
        found.append(verdicts.untested("GENMOTIF beats random search.", "runs of both methods"))
    return Report(
        found,
        {"comparisons": comparison_table(comparisons), "recovery": recovery.table(named)},
        {
            "series": recovery.series(shown.dataset),
            "motifs": recovery.motifs(shown),
            "convergence": figures.convergence("Convergence", {"": named}),
        },
        [
            HOW_COMPARED,
            recovery.HOW_RECOVERED,
            "The paper gives neither the shapes nor their height, so its series is not quite ours.",
        ],
    )


def parting(better: Arm, worse: Arm, axis: int) -> float | None:
    """From where on `axis` the prediction intervals of two arms overlap no more."""
    firsts, lasts = zip(better.extent(axis), worse.extent(axis), strict=True)
    places = np.geomspace(max(firsts), min(lasts), figures.POINTS)
    _, top = prediction_interval(better.at(axis, places))
    bottom, _ = prediction_interval(worse.at(axis, places))
    apart = np.logical_and.accumulate((top < bottom)[::-1])[::-1]
    return float(places[apart][0]) if apart.any() else None


def _parted(paper: Arm, random: Arm, gap: Comparison) -> Verdict:
    claim = f"The prediction intervals of GENMOTIF and random search part by {duration(PARTED_BY)}."
    if min(len(paper.runs), len(random.runs)) < verdicts.FEWEST_RUNS:
        return verdicts.too_few(claim, f"An interval needs {verdicts.FEWEST_RUNS} runs.")
    seconds, evaluations = (parting(paper, random, axis) for axis in (SECONDS, EVALUATIONS))
    evidence = "They overlap at the end."
    if evaluations:
        evidence = (
            f"They part after {amount(evaluations)} evaluations, which are worth "
            f"{duration(evaluations / AUTHORS_RATE)} of the authors' program."
        )
    if seconds:
        evidence += f" By our clock they part after {duration(seconds)}."
    if evaluations and evaluations <= PARTED_BY * AUTHORS_RATE:
        return Verdict(claim, Outcome.HOLDS, evidence)
    if not gap.decisive:
        return verdicts.too_few(claim, evidence)
    verdict = Verdict(claim, Outcome.FAILS, evidence)
    return verdicts.unless_short(verdict, [random], PARTED_BY, AUTHORS_RATE)


def _hundredfold(paper: Arm, gap: Comparison) -> Verdict:
    claim = f"The gap reaches two orders of magnitude by {duration(HUNDREDFOLD_BY)}."
    evidence = (
        f"It is {factor(gap.gain)} after {duration(paper.spent(SECONDS))}, which is worth "
        f"{duration(verdicts.worth(paper, AUTHORS_RATE))} of the authors' program."
    )
    if not gap.decisive:
        return verdicts.too_few(claim, evidence)
    verdict = Verdict(claim, verdicts.above(gap.gain, 100), evidence)
    return verdicts.unless_short(verdict, [paper], HUNDREDFOLD_BY, AUTHORS_RATE)


STUDY = Study("Planted motifs", report, varies=["method"])
