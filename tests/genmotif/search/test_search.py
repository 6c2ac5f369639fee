import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from genmotif import Method, Task
from genmotif.model.task import DISTANCES
from genmotif.search.problem import Problem
from genmotif.search.stepping import Search
from tests import naive
from tests.genmotif.cases import ANY_METHOD, SEEDS, check_fitness, places, problems, series_of
from tests.made_series import walk

# Together they can pass the end of the guided search's first cycle.
STEPS = st.lists(st.sampled_from([1, 0, 7, 40, 290]), min_size=2, max_size=4)


def assert_same_state(first, second):
    for ours, theirs in zip(first.state, second.state, strict=True):
        np.testing.assert_array_equal(ours, theirs)


def alone(problem, method, seed, generations):
    search = Search.start(Problem(problem.series, problem.task), method, seed)
    search.step(generations)
    return search


@settings(max_examples=50)
@given(problems(distances=DISTANCES), ANY_METHOD, SEEDS, STEPS)
def test_a_search_made_anew_from_its_state_at_each_step_ends_the_same(problem, method, seed, steps):
    search = Search.start(problem, method, seed)
    for generations in steps:
        search = Search(Problem(problem.series, problem.task), method, search.state)
        search.step(generations)
    assert_same_state(search, alone(problem, method, seed, sum(steps)))


@settings(max_examples=50)
@given(problems(distances=DISTANCES), ANY_METHOD, ANY_METHOD, SEEDS, STEPS)
def test_searches_that_share_a_problem_do_not_disturb_each_other(
    problem, ours, theirs, seed, steps
):
    search, other = Search.start(problem, ours, seed), Search.start(problem, theirs, seed + 1)
    for generations in steps:
        search.step(generations)
        other.step(3)
    assert_same_state(search, alone(problem, ours, seed, sum(steps)))


@settings(max_examples=50)
@given(problems(distances=("sqeuclidean", "euclidean")), ANY_METHOD, SEEDS)
def test_every_member_has_its_own_fitness_and_none_beats_the_elite(problem, method, seed):
    search = alone(problem, method, seed, 20)
    assert naive.is_valid(problem.series, problem.task, places(search.best().solution))
    for solution, fitness in search.members()[:5]:
        motifs = naive.motifs_of(solution, problem.task.support)
        check_fitness(fitness, problem.series, problem.task, motifs)
        assert fitness >= search.fitness


def test_the_elite_gives_way_only_to_a_better_newcomer():
    problem = Problem(series_of(walk(2000)), Task(min_length=20, max_length=30))
    search, good = alone(problem, Method(), 0, 0), alone(problem, Method(), 1, 50).best()
    poor = search.best()
    search.admit(good, row=4)
    search.admit(poor, row=0)
    assert places(search.best().solution) == places(good.solution)
    assert places(search.members()[4].solution) == places(poor.solution)
    assert search.fitness == good.fitness < poor.fitness
