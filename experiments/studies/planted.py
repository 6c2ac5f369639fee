"""Section IV-A: GENMOTIF against random search, on square waves planted in a random walk."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from experiments.datasets import Dataset
from experiments.studies.common import figures, verdicts
from experiments.studies.common.arms import EVALUATIONS, SECONDS, Arm, Supports
from experiments.studies.common.report import HOW_COMPARED, Report, comparison_table
from experiments.studies.common.statistics import Comparison, compare, prediction_interval
from experiments.studies.common.study import Study
from experiments.studies.common.verdicts import Outcome, Verdict
from experiments.studies.common.wording import amount, duration, factor
from genmotif import Segment, score
from genmotif.views import colour
from genmotif.views.plots import GREY

PARTED_BY, HUNDREDFOLD_BY, RECOVERED_BY = 0.1, 100, 120  # the paper's seconds
AUTHORS_RATE = 183_000  # their program's evaluations a second on this task, which is small
SAMPLES_SHOWN = 4_000


def report(arms: Sequence[Arm]) -> Report:
    """Whether GENMOTIF finds the planted patterns, and how far it leaves random search behind."""
    named = {arm.method: arm for arm in arms}
    rivals = [(name, "random") for name in named if name != "random" and "random" in named]
    comparisons = compare({name: arm.fitness for name, arm in named.items()}, rivals)
    shown = named.get("paper", arms[0])
    found = [_recovered(shown, pattern) for pattern in range(len(shown.dataset.truth))]
    if gap := comparisons.get(("paper", "random")):
        found += [_parted(shown, named["random"], gap), _hundredfold(shown, gap)]
    else:
        found.append(verdicts.untested("GENMOTIF beats random search.", "runs of both methods"))
    return Report(
        found,
        {"comparisons": comparison_table(comparisons), "recovery": _recovery_table(named)},
        {
            "series": _series(shown.dataset),
            "motifs": _motifs(shown),
            "convergence": figures.convergence("Convergence", {"": named}),
        },
        [
            HOW_COMPARED,
            "A pattern is recovered if most supports of one motif lie on its repetitions. The "
            "paper gives neither the shapes nor their height, so its series is not quite ours.",
        ],
    )


def _supports_on(pattern: Sequence[Segment], supports: Supports) -> float:
    """The greatest share of one motif's supports that match repetitions of `pattern`."""
    return max(score([motif], [pattern]).precision for motif in supports)


def _recoveries(arm: Arm, pattern: int) -> list[bool]:
    return [_supports_on(arm.dataset.truth[pattern], run.supports) > 0.5 for run in arm.runs]


def _recovered(arm: Arm, pattern: int) -> Verdict:
    claim = f"{arm.method}: planted pattern {pattern} is recovered."
    after = f"Each ran for {duration(arm.spent(SECONDS))}."
    verdict = verdicts.in_runs(claim, _recoveries(arm, pattern), after)
    return verdicts.unless_short(verdict, [arm], RECOVERED_BY, AUTHORS_RATE)


def _recovery_table(arms: Mapping[str, Arm]) -> pd.DataFrame:
    return pd.DataFrame(
        {"method": name, "runs": len(arm.runs)}
        | {f"with pattern {n}": sum(_recoveries(arm, n)) for n in range(len(arm.dataset.truth))}
        for name, arm in arms.items()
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
    evidence = f"They part after {duration(seconds)}." if seconds else "They overlap at the end."
    if evaluations:
        evidence += f" At equal evaluations they part after {amount(evaluations)}."
    if seconds and seconds <= PARTED_BY:
        return Verdict(claim, Outcome.HOLDS, evidence)
    if not gap.decisive:
        return verdicts.too_few(claim, evidence)
    return verdicts.unless_short(Verdict(claim, Outcome.FAILS, evidence), [random], PARTED_BY)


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


def _series(dataset: Dataset) -> Figure:
    values = dataset.series.values[:SAMPLES_SHOWN, 0]
    title = f"The first {len(values):,} of {len(dataset.series):,} samples"
    figure, [[axes]] = figures.panels(title, 1, 1, 1.9)
    axes.plot(values, color=GREY, linewidth=0.6, label="series")
    for pattern, repetitions in enumerate(dataset.truth):
        own = np.full(len(values), np.nan)
        for start, length in repetitions:
            own[start : start + length] = values[start : start + length]
        axes.plot(own, color=colour(pattern), linewidth=1.1, label=f"pattern {pattern}")
    axes.set(xlabel="Sample", xlim=(0, len(values)))
    figures.add_legend(axes)
    return figure


def _motifs(arm: Arm) -> Figure:
    captions = []
    for position, motif in enumerate(arm.typical.supports):
        shares = [_supports_on(pattern, [motif]) for pattern in arm.dataset.truth]
        on = [f"{share:.0%} on pattern {n}" for n, share in enumerate(shares) if share]
        captions.append((f"Motif {position}", ", ".join(on) or "on no planted pattern"))
    return figures.gallery(arm, captions, "Samples")


STUDY = Study("Planted motifs", report, varies=["method"])
