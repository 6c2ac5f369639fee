import math

import numpy as np

from experiments.tracking.entries import MOST_ISLANDS, curves
from genmotif.model.findings import Point
from islands import History

POINTS = [Point(s, round(1e6 * s), 1 / s) for s in np.geomspace(1e-3, 100, 300).tolist()]


def test_a_curve_is_thinned_on_a_log_scale_and_keeps_both_ends():
    entries = list(curves(History(POINTS, [], []), spacing=2))
    steps = [entry.step for entry in entries if entry.key == "fitness"]
    milliseconds = [entry.step for entry in entries if entry.key == "fitness_by_ms"]
    assert (steps[0], steps[-1], milliseconds[0], milliseconds[-1]) == (1000, 10**8, 1, 100_000)
    assert 15 <= len(steps) <= 18  # 100 s is 16.6 doublings of 1 ms


def test_what_is_logged_under_way_is_part_of_what_is_logged_at_the_end():
    early, whole = (History(part, [part] * 3, []) for part in (POINTS[:101], POINTS))
    assert set(curves(early, ended=False)) < set(curves(whole))


def test_many_islands_cost_a_bounded_number_of_points():
    entries = list(curves(History(POINTS, [POINTS] * 1000, [])))
    assert len({entry.key for entry in entries}) == 2 + 2 * MOST_ISLANDS
    assert len(entries) < 3000


def test_an_infinite_fitness_is_left_out():
    history = History([Point(0.001, 1, math.inf), Point(0.002, 2, 0.5)], [], [])
    assert {entry.value for entry in curves(history)} == {0.5}
