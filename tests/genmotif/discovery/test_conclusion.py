"""Whatever the task and the method, a result is what it says it is."""

from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from genmotif import Budget
from genmotif.discovery.excerpt import with_channels
from genmotif.discovery.proposals import best_first
from genmotif.find import Settings, conclude
from genmotif.model.task import INDICES
from genmotif.search.anytime import run_search
from tests import naive
from tests.genmotif.cases import ANY_METHOD, SEEDS, check_fitness, problems, supports


@pytest.mark.parametrize("index", INDICES)
@settings(max_examples=40)
@given(st.data(), ANY_METHOD, SEEDS, st.sampled_from([None, 0.0, 5.0, 1e9]))
def test_a_result_agrees_with_a_naive_evaluation(index, data, method, seed, threshold):
    problem = data.draw(problems(indices=[index]))
    series, task = problem.series, problem.task
    budget = Budget(generations=3 if callable(task.distance) else 30)
    how = Settings(method=method, budget=budget, seed=seed, threshold=threshold)
    _, outcome = run_search(series, task, method, budget, seed)
    result = conclude(problem, outcome, how, notes=())

    assert [len(motif) for motif in supports(result)] == [result.task.support] * task.motifs
    # Under `distinct` the fitness is that of the motifs that the search proposed.
    searched = (
        best_first(problem, outcome.best.solution) if index == "distinct" else supports(result)
    )
    check_fitness(result.fitness, series, task, searched)
    for channel in range(len(series.channels)):
        motifs = [motif for motif in result.motifs if channel in result.channels_of(motif)]
        assert not naive.some_overlap([o for m in motifs for o in m.occurrences], task.overlap)
    for motif in result.motifs:
        assert threshold in (None, motif.threshold)
        own = result.channels_of(motif)
        check_motif(with_channels(series, own), task, replace(motif, shape=motif.shape[:, own]))


def check_motif(series, task, motif):
    shapes = [naive.shape(series, task, segment) for segment in motif.segments]
    assert motif.shape == pytest.approx(naive.centre(task, shapes), abs=1e-9)
    assert motif.scatter == pytest.approx(naive.scatter(task, motif.shape, shapes), abs=1e-9)
    assert set(motif.segments) <= {place[:2] for place in motif.occurrences}
    assert all(naive.is_allowed(series, task, place) for place in motif.occurrences)
    assert list(motif.occurrences) == sorted(motif.occurrences)
    for place in motif.occurrences:
        assert place.distance <= motif.threshold or place[:2] in motif.segments
    for place in motif.occurrences[:4]:
        expected = naive.distance_of(task)(motif.shape, naive.shape(series, task, place))
        assert place.distance == pytest.approx(expected, abs=1e-9)
