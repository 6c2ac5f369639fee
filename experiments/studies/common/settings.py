"""The paper's claims about its two settings, σ and ρ, which three studies put to the test."""

from collections.abc import Collection, Mapping, Sequence

from experiments.studies.common.arms import Arm
from experiments.studies.common.statistics import (
    ALPHA,
    Comparison,
    Pair,
    holm,
    p_of_spread,
    ratio_of_spreads,
    spread,
)
from experiments.studies.common.verdicts import Outcome, Verdict, above, foremost, too_few, untested
from experiments.studies.common.wording import factor, number
from genmotif.model import Floats

BEST_SIGMA, WORST_SIGMA = "σ = 0.01", "σ = 1e-05"
# The paper sees the worst σ fall behind after 5 minutes, on a far slower machine than today's.
LEAST_SECONDS = 60
FEWEST_TO_RESAMPLE = 5


def sigma_of(arm: Arm) -> str:
    """What to call an arm's σ."""
    return f"σ = {arm.config.method.sigma:g}"


def rho_of(arm: Arm) -> str:
    """What to call an arm's ρ."""
    return f"ρ = {arm.config.method.population}"


def pairs_with(subjects: Sequence[str], names: Collection[str]) -> list[Pair]:
    """Each of `subjects` that is among `names` with each other name, and no pair twice."""
    present = [subject for subject in subjects if subject in names]
    return [
        (subject, name)
        for position, subject in enumerate(present)
        for name in names
        if name not in present[: position + 1]
    ]


def rivals_of(subject: str, comparisons: Mapping[Pair, Comparison]) -> dict[str, Comparison]:
    """How `subject` fares against each that it was compared with."""
    rivals = {other: each for (name, other), each in comparisons.items() if name == subject}
    return rivals | {
        other: each.reversed() for (other, name), each in comparisons.items() if name == subject
    }


def sigma_verdicts(comparisons: Mapping[Pair, Comparison], where: str) -> list[Verdict]:
    """Whether the best and the worst σ are the paper's."""
    return [
        foremost(f"{BEST_SIGMA} is best {where}.", rivals_of(BEST_SIGMA, comparisons)),
        foremost(f"{WORST_SIGMA} is worst {where}.", rivals_of(WORST_SIGMA, comparisons), -1),
    ]


def rho_matters_less(by_sigma: Sequence[Floats], by_rho: Sequence[Floats], where: str) -> Verdict:
    """Whether the samples of the values of ρ lie closer together than those of σ."""
    claim = f"ρ matters less than σ {where}."
    if min(len(by_sigma), len(by_rho)) < 2:
        return untested(claim, "two values of both σ and ρ")
    p_sigma, p_rho = holm([p_of_spread(by_sigma), p_of_spread(by_rho)])
    evidence = (
        f"From the best value to the worst, σ changes the fitness {number(spread(by_sigma))}× "
        f"(Kruskal-Wallis, p = {number(p_sigma)}) and ρ {number(spread(by_rho))}× "
        f"(p = {number(p_rho)})."
    )
    if min(map(len, [*by_sigma, *by_rho])) < FEWEST_TO_RESAMPLE:
        return too_few(claim, evidence)
    ratio = ratio_of_spreads(by_sigma, by_rho)
    # Noise alone spreads many values wider than few, so the wider spread must be a real one.
    real = (p_sigma if ratio.value > 1 else p_rho) <= ALPHA
    outcome = above(ratio, 1) if real else Outcome.UNKNOWN
    return Verdict(claim, outcome, f"{evidence} The first is {factor(ratio)} the second.")
