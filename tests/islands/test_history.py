from itertools import permutations

import numpy as np
import pytest

from genmotif.model.findings import Point
from genmotif.model.state import State
from islands.diversity import diversity
from islands.history import Curve


def with_elite(starts, lengths):
    empty = State(*[None] * len(State._fields))
    return empty._replace(starts=np.array([starts]), lengths=np.array([lengths]))


@pytest.mark.parametrize("seed", range(20))
def test_diversity_agrees_with_counting_samples(seed):
    rng = np.random.default_rng(seed)
    elites = [(rng.integers(0, 60, 4), rng.integers(3, 20, 4)) for _ in range(rng.integers(2, 6))]
    covers = [{t for a, n in zip(*elite, strict=True) for t in range(a, a + n)} for elite in elites]
    pairs = list(permutations(covers, 2))
    expected = sum(len(one - other) for one, other in pairs) / sum(len(one) for one, _ in pairs)
    assert diversity([with_elite(*elite) for elite in elites]) == pytest.approx(expected)


def test_diversity_runs_from_alike_to_disjoint():
    one, other = with_elite([0, 20], [10, 10]), with_elite([10, 30], [10, 10])
    assert diversity([one, one, one]) == 0
    assert diversity([one, other]) == 1


def test_a_curve_of_a_day_stays_small_and_resolves_the_first_milliseconds():
    points = []
    curve = Curve(points)
    for step, seconds in enumerate(np.geomspace(0.001, 86_400, 20_000)):
        curve.add(Point(seconds, step, 1 / seconds))
    times = np.array([point.seconds for point in points])
    assert len(points) < 500
    assert times[0] == 0.001
    assert (times[1:] / times[:-1]).max() < 1.05


def test_a_curve_keeps_gains_and_its_end():
    points = []
    curve = Curve(points)
    for point in [(1, 1, 9.0), (2, 2, 9.0), (3, 3, 5.0), (3.001, 4, 4.0), (8, 5, 7.0)]:
        curve.add(Point(*point))
    curve.end(Point(9, 6, 4.0))
    assert points == [(1, 1, 9.0), (3.001, 4, 4.0), (9, 6, 4.0)]
