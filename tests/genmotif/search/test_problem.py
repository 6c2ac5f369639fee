import numpy as np
import pytest
from hypothesis import given

from genmotif import InputError, Task, find_motifs
from genmotif.model.method import METHODS
from genmotif.search.problem import Problem
from tests import naive
from tests.genmotif.cases import problems, series_of, supports
from tests.made_series import walk
from tests.rates import usually


@given(problems())
def test_the_room_is_the_most_shortest_segments_that_fit(problem):
    series, task, packed = problem.series, problem.task, []
    for start in range(len(series)):
        segment = start, task.min_length
        if naive.is_valid(series, task, [*packed[-1:], segment]):
            packed.append(segment)
    assert problem.evaluator.space.slots.tolist() == [start for start, _ in packed]


@pytest.mark.parametrize("method", METHODS)
def test_a_task_that_fills_the_series_between_its_gaps_is_solved(method):
    values = walk(122)
    values[[40, 81]] = np.nan
    result = find_motifs(values, (10, 500), motifs=3, support=4, method=method, generations=20)
    expected = [(first + 10 * i, 10) for first in (0, 41, 82) for i in range(4)]
    assert sorted(segment for motif in supports(result) for segment in motif) == expected
    assert np.isfinite(result.fitness)


@usually(6, of=9)
def test_a_crowded_search_still_sorts_segments_into_their_motifs(seed):
    kinds = np.random.default_rng(0).permutation(np.repeat(range(3), 4))
    values = np.random.default_rng(1).normal(size=(3, 10))[kinds].ravel() + walk(120) / 10
    result = find_motifs(values, 10, motifs=3, support=4, generations=5000, seed=seed)
    assert all(len({kinds[start // 10] for start, _ in motif}) == 1 for motif in supports(result))


def test_one_sample_too_few_is_refused_with_what_to_change():
    message = "need 12 segments of at least 10 samples, and only 11 fit in its 119 samples. Ask for"
    with pytest.raises(InputError, match=message):
        find_motifs(walk(119), (10, 20), motifs=3, support=4)


@pytest.mark.parametrize("value", [np.nan, 0.0], ids=["gap", "plateau"])
def test_a_refusal_says_when_gaps_or_flat_stretches_are_the_cause(value):
    values = walk(1000)
    values[50:950] = value
    with pytest.raises(InputError, match="between gaps and flat stretches"):
        find_motifs(values, 10, motifs=3, support=5)


def test_a_task_that_would_exhaust_memory_is_refused():
    task = Task(min_length=3, max_length=100_000, motifs=500, support=10)
    with pytest.raises(InputError, match="limit is 100,000,000"):
        Problem(series_of(walk(20_000)), task)


@pytest.mark.parametrize("scale", [1e-170, 1e170])
def test_values_too_extreme_to_square_are_refused(scale):
    with pytest.raises(InputError, match="Rescale the series"):
        find_motifs(walk(1000) * scale, 20, generations=1)
