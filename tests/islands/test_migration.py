import math

import numpy as np
import pytest

from genmotif import as_series
from genmotif.search.problem import Problem
from genmotif.search.stepping import Search
from islands.migration import Migrant, choose_emigrants, post, settle
from tests.islands.cases import PAPER, RANDOM, SERIES, TASK


@pytest.fixture(scope="module")
def problem():
    return Problem(as_series(SERIES), TASK)


@pytest.fixture
def rng():
    return np.random.default_rng(0)


@pytest.fixture
def island(problem):
    return Search.start(problem, RANDOM, seed=0)


@pytest.fixture(scope="module")
def veteran(problem):
    search = Search.start(problem, PAPER, seed=1)
    search.step(2_000)
    return search


def fitnesses(members):
    return sorted(member.fitness for member in members)


@pytest.mark.parametrize("count", [1, 3])
def test_the_best_leave_as_copies(island, rng, count):
    before = fitnesses(island.members())
    assert fitnesses(choose_emigrants(island, count, "best", rng)) == before[:count]
    assert fitnesses(island.members()) == before


def test_anyone_may_be_drawn_to_leave_but_only_once(island, rng):
    draws = [set(fitnesses(choose_emigrants(island, 3, "random", rng))) for _ in range(40)]
    assert {len(draw) for draw in draws} == {3}
    assert set().union(*draws) == set(fitnesses(island.members()))


@pytest.mark.parametrize("selection", ["best", "random"])
def test_invalid_solutions_stay_at_home(veteran, rng, selection):
    valid = [fitness for fitness in fitnesses(veteran.members()) if fitness < math.inf]
    assert len(valid) < 15
    assert fitnesses(choose_emigrants(veteran, 15, selection, rng)) == valid


def test_newcomers_replace_the_worst(island, veteran, rng):
    before, newcomers = fitnesses(island.members()), [veteran.best(), island.members()[3]]
    assert settle(island, newcomers, "worst", rng) == [True, False]
    assert fitnesses(island.members()) == sorted(before[:-2] + fitnesses(newcomers))
    assert island.fitness == veteran.fitness


def test_random_replacement_may_strike_anyone_but_the_elite(problem, island, veteran, rng):
    residents, replaced = set(fitnesses(island.members())), set()
    for _ in range(100):
        copy = Search(problem, RANDOM, island.state)
        settle(copy, [veteran.best()], "random", rng)
        replaced |= residents - set(fitnesses(copy.members()))
    assert replaced == residents - {island.fitness}


@pytest.mark.parametrize("replacement", ["worst", "random"])
def test_a_flood_of_worse_solutions_spares_the_elite(problem, island, veteran, rng, replacement):
    host = Search(problem, PAPER, veteran.state)
    flood = []
    post(flood, [Migrant(0, member) for member in island.members()[::-1]], population=15)
    assert settle(host, [member for _, member in flood], replacement, rng) == [False] * 14
    assert fitnesses(host.members()) == [veteran.fitness, *fitnesses(island.members())[:14]]
