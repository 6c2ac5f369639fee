"""From evidence to a verdict on a claim."""

from collections.abc import Collection, Mapping, Sequence
from enum import StrEnum
from typing import NamedTuple

from experiments.studies.common.arms import EVALUATIONS, SECONDS, Arm
from experiments.studies.common.statistics import Comparison, Estimate, share
from experiments.studies.common.wording import duration, number

# The evaluations a second of the authors' program on EEG and Insect, on one core of an AMD EPYC.
# It turns the paper's times into the budgets of scale=paper.
AUTHORS_RATE = 70_000
FEWEST_RUNS = 3


class Outcome(StrEnum):
    """What the data says of a claim."""

    HOLDS = "Holds"
    PARTLY = "Holds in part"
    FAILS = "Does not hold"
    UNKNOWN = "Cannot tell"


class Verdict(NamedTuple):
    """A claim, its outcome, and the figures that decided it."""

    claim: str
    outcome: Outcome
    evidence: str


def of_signs(signs: set[int]) -> Outcome:
    """The outcome of tests that each bore a claim out (1), went against it (-1) or did neither."""
    if 1 in signs:
        return Outcome.HOLDS if signs == {1} else Outcome.PARTLY
    return Outcome.FAILS if -1 in signs else Outcome.UNKNOWN


def above(estimate: Estimate, threshold: float) -> Outcome:
    """The outcome of the claim that a quantity exceeds `threshold`, by its whole interval."""
    return of_signs({(estimate.low > threshold) - (estimate.high < threshold)})


def too_few(claim: str, evidence: str) -> Verdict:
    """The verdict of too few repeats."""
    return Verdict(claim, Outcome.UNKNOWN, f"{evidence} There are too few runs: raise repeats.")


def untested(claim: str, lacking: str) -> Verdict:
    """The verdict of a sweep that was changed so that it has nothing to say."""
    return Verdict(claim, Outcome.UNKNOWN, f"The sweep has no {lacking}.")


def better(claim: str, cases: Mapping[str, Comparison], link: str, sign: int = 1) -> Verdict:
    """The claim that something is better (or with a `sign` of -1, worse) in each of `cases`.

    `link` joins an outcome to the name of a case, as in "Better on eeg".
    """
    if not cases:
        return untested(claim, "two variants to compare for this")
    signs = {sign * case.sign for case in cases.values()}
    evidence = _tally(cases, link)
    if signs == {0} and not all(case.decisive for case in cases.values()):
        return too_few(claim, evidence)
    return Verdict(claim, of_signs(signs), evidence)


def foremost(claim: str, rivals: Mapping[str, Comparison], sign: int = 1) -> Verdict:
    """The claim that something is the best, or the worst. One rival beyond it refutes that."""
    verdict = better(claim, rivals, "against", sign)
    refuted = any(rival.sign == -sign for rival in rivals.values())
    return verdict._replace(outcome=Outcome.FAILS) if refuted else verdict


def _tally(cases: Mapping[str, Comparison], link: str) -> str:
    sentences = []
    for sign, word in ((1, "Better"), (-1, "Worse"), (0, "Not significant")):
        named = [
            f"{name} ({number(case.gain.value**sign)}×)" if sign else name
            for name, case in cases.items()
            if case.sign == sign
        ]
        if named:
            sentences.append(f"{word} {link} {', '.join(named)}.")
    return " ".join(sentences)


def in_runs(claim: str, hits: Collection[bool], evidence: str) -> Verdict:
    """A claim about a single run, which each of ours met or did not."""
    count, runs = sum(hits), len(hits)
    _, low, high = share(count, runs)
    evidence = f"In {count} of {runs} runs (95% interval {low:.0%} to {high:.0%}). {evidence}"
    if runs < FEWEST_RUNS:
        return too_few(claim, evidence)
    outcome = Outcome.HOLDS if count == runs else Outcome.PARTLY if count else Outcome.FAILS
    return Verdict(claim, outcome, evidence)


def worth(arm: Arm, rate: float = AUTHORS_RATE) -> float:
    """The seconds that the authors' program needs for the work of a run, however long it took.

    A guided run has no counterpart there, and counts for its own seconds.
    """
    return arm.spent(SECONDS) if arm.method == "guided" else arm.spent(EVALUATIONS) / rate


def fair_seconds(arm: Arm, paper_seconds: float) -> float:
    """The budget that a case study needs. A second of guided search is worth minutes of theirs."""
    return 1 if arm.method == "guided" else paper_seconds


def unless_short(
    verdict: Verdict, arms: Sequence[Arm], seconds: float, rate: float = AUTHORS_RATE
) -> Verdict:
    """Let no claim fail on runs that are `worth` less than the `seconds` that it is about."""
    if verdict.outcome == Outcome.HOLDS or any(worth(arm, rate) >= seconds for arm in arms):
        return verdict
    whose = " of the authors' program" * (arms[0].method != "guided")
    excuse = f"The budget is too small to settle it: that takes {duration(seconds)}{whose}."
    outcome = Outcome.UNKNOWN if verdict.outcome == Outcome.FAILS else verdict.outcome
    return Verdict(verdict.claim, outcome, f"{verdict.evidence} {excuse}")
