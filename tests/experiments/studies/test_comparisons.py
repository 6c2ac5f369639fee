"""The studies of fitness. Each has its own repeats here, which shows that they are enough."""

import math

import numpy as np
import pytest

from experiments.datasets import Dataset
from experiments.studies import STUDIES
from experiments.studies.common.arms import SECONDS
from experiments.studies.common.settings import rho_matters_less
from experiments.studies.methods import seconds_to_reach
from genmotif import Segment
from tests.experiments.studies.made_arms import AMPLE, made_arms, outcomes
from tests.made_results import made_series


def best_at(sigma):
    return lambda config: 1 + abs(math.log10(config.method.sigma / sigma))


def by_method(**fitness):
    return lambda config: fitness[config.method.name]


def test_an_arm_has_the_best_fitness_so_far_and_none_before_its_start():
    [arm, *_] = made_arms("sigma", repeats=1, spent=(100, AMPLE))
    [final] = arm.fitness
    assert arm.at(SECONDS, [1e-4, 0.99, 1, 100]).tolist() == [[math.inf, 1e3, final, final]]
    assert (seconds_to_reach(arm, 2), seconds_to_reach(arm, 0.5)) == (1, math.inf)


@pytest.mark.parametrize(
    ("fitness", "changes", "expected"),
    [
        (best_at(0.01), {}, ["HOLDS", "HOLDS"]),
        (best_at(0.001), {}, ["FAILS", "FAILS"]),
        (lambda config: max(2, best_at(0.01)(config)), {}, ["PARTLY", "HOLDS"]),
        (lambda config: 1, {}, ["UNKNOWN", "UNKNOWN"]),
        (best_at(0.01), {"repeats": 3}, ["UNKNOWN", "UNKNOWN"]),
        (best_at(0.001), {"spent": (3600, 1_000)}, ["UNKNOWN", "UNKNOWN"]),  # a busy machine
    ],
)
def test_sigma(fitness, changes, expected):
    assert outcomes("sigma", made_arms("sigma", fitness, **changes)) == expected


def test_a_verdict_says_why_it_cannot_tell():
    def evidence(arms):
        return STUDIES["sigma"].report(arms).verdicts[0].evidence

    assert "raise repeats" in evidence(made_arms("sigma", best_at(0.01), repeats=3))
    assert "budget is too small" in evidence(made_arms("sigma", spent=(0.1, 1_000)))
    assert "no two variants" in evidence(made_arms("sigma")[:1])


def test_rho():
    assert outcomes("rho", made_arms("rho", best_at(0.01))) == ["HOLDS"]
    assert outcomes("rho", made_arms("rho", lambda config: config.method.population)) == ["FAILS"]
    assert outcomes("rho", made_arms("rho", best_at(0.01), repeats=2)) == ["UNKNOWN"]


def test_noise_alone_seldom_makes_sigma_matter_more():
    noise = np.random.default_rng(0).lognormal(size=(100, 60))
    found = [rho_matters_less(np.split(each, 12), np.split(each, 2), "") for each in noise]
    assert sum(verdict.outcome.name == "HOLDS" for verdict in found) <= 5


def test_sensitivity_sees_through_the_levels_of_the_series():
    def fitness(config):
        level = 10 ** len(config.dataset.name) / 1e6
        return level * best_at(0.01)(config) ** 2 / config.method.population**0.2

    arms = made_arms("sensitivity", fitness, overrides=["sweep.grid.dataset=[planted,eeg]"])
    assert outcomes("sensitivity", arms) == ["HOLDS", "HOLDS", "HOLDS", "FAILS"]


def test_methods():
    arms = made_arms("methods", by_method(random=9, paper=1, guided=3))
    assert outcomes("methods", arms) == ["HOLDS", "FAILS"]


def test_the_demo_has_the_repeats_to_be_decisive():
    truth = [[Segment(0, 20), Segment(40, 20)], [Segment(100, 20), Segment(140, 20)]]
    fitness = by_method(guided=1, paper=2, random=3)
    arms = made_arms("demo", fitness, dataset=Dataset(made_series(), truth))
    assert outcomes("demo", arms) == ["HOLDS", "HOLDS", "FAILS"]


@pytest.mark.parametrize(
    ("random", "after", "expected"),
    [
        (200, 1e-5, ["HOLDS", "HOLDS"]),
        (50, 1e-4, ["FAILS", "FAILS"]),
    ],
)
def test_planted(random, after, expected):
    truth = [[Segment(start + offset, 20) for start in (0, 100, 200)] for offset in (0, 50)]
    # Two of the first motif's three supports lie on pattern 0, and one of the second's on 1.
    supports = [[(2, 20), (103, 20), (300, 20)], [(50, 20), (165, 20), (400, 20)]]
    arms = made_arms(
        "planted",
        by_method(paper=1, random=random),
        supports=lambda config: supports,
        dataset=Dataset(made_series(), truth),
        after=after,
    )
    assert outcomes("planted", arms) == ["HOLDS", "FAILS", *expected]
