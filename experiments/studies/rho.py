"""Section IV-B: the size of the population, ρ, beside σ on the same series."""

from collections.abc import Callable, Sequence

from experiments.studies.common import figures, settings
from experiments.studies.common.arms import Arm, grouped
from experiments.studies.common.report import HOW_COMPARED, Report, comparison_table
from experiments.studies.common.settings import rho_of, sigma_of
from experiments.studies.common.statistics import compare
from experiments.studies.common.study import Study
from experiments.studies.common.verdicts import unless_short


def report(arms: Sequence[Arm]) -> Report:
    """Whether ρ matters less than σ. The arms vary each in turn, and meet in one."""
    arms = sorted(arms, key=lambda arm: (arm.config.method.sigma, arm.config.method.population))
    by_rho, by_sigma = _varying(arms, rho_of, sigma_of), _varying(arms, sigma_of, rho_of)
    centre = next((name for name, arm in by_rho.items() if arm in by_sigma.values()), "")
    others = {name: arm for name, arm in by_sigma.items() if arm not in by_rho.values()}
    samples = {name: arm.fitness for name, arm in (by_rho | others).items()}
    comparisons = compare(samples, [(n, centre) for n in samples if centre and n != centre])
    where = f"on {arms[0].config.dataset.name}"
    verdict = settings.rho_matters_less(
        [arm.fitness for arm in by_sigma.values()], [arm.fitness for arm in by_rho.values()], where
    )
    rows = {
        f"ρ at {sigma_of(next(iter(by_rho.values())))}": by_rho,
        f"σ at {rho_of(next(iter(by_sigma.values())))}": by_sigma,
    }
    return Report(
        [unless_short(verdict, arms, settings.LEAST_SECONDS)],
        {"comparisons": comparison_table(comparisons)},
        {"convergence": figures.convergence(f"ρ and σ {where}", rows)},
        [HOW_COMPARED, "The paper's long insect series is not at hand, so the series differs."],
    )


def _varying(
    arms: Sequence[Arm], varied: Callable[[Arm], str], fixed: Callable[[Arm], str]
) -> dict[str, Arm]:
    """The largest set of arms that agree in one setting, by their value of the other."""
    return {varied(arm): arm for arm in max(grouped(arms, fixed).values(), key=len)}


STUDY = Study("The size of the population", report, varies=["name"])
