import math
import threading
from contextlib import closing

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from genmotif import Task
from genmotif.model.solution import Member
from genmotif.model.task import DISTANCES
from genmotif.search.parallel import PooledSearches
from genmotif.search.pooling import pool
from genmotif.search.problem import Problem
from genmotif.search.stepping import Search
from tests import naive
from tests.genmotif.cases import (
    ANY_METHOD,
    SEEDS,
    check_fitness,
    places,
    problems,
    series_of,
    solution_of,
)

# Noise with a sine at four places and a sawtooth at four others, each 20 samples long.
SINES, SAWS, NOISE = ([(first + 40 * i, 20) for i in range(4)] for first in (0, 200, 400))
MORE_NOISE = [(start + 200, 20) for start, _ in NOISE]


@pytest.fixture(params=["davies-bouldin", "silhouette", "distinct"])
def problem(request):
    values = np.random.default_rng(0).normal(0, 0.05, 800)
    for (sine, _), (saw, _) in zip(SINES, SAWS, strict=True):
        values[sine : sine + 20] += np.sin(np.arange(20) / 2)
        values[saw : saw + 20] += np.arange(20) % 7 / 3
    task = Task(min_length=20, max_length=20, motifs=2, support=4, index=request.param)
    return Problem(series_of(values), task)


def pooled(problem, *solutions):
    members = [
        Member(solution_of(m), naive.goodness(problem.series, problem.task, m)) for m in solutions
    ]
    found = pool(problem, members)
    motifs = naive.motifs_of(found.member.solution, 4)
    return sorted(sorted(map(tuple, motif)) for motif in motifs), found


def test_the_good_motifs_of_two_solutions_come_together(problem):
    motifs, found = pooled(problem, [SINES, NOISE], [NOISE, MORE_NOISE], [SAWS, MORE_NOISE])
    assert motifs == [SINES, SAWS]
    assert found.contributed == [True, False, True]


def test_so_do_the_good_supports_of_one_motif(problem):
    first, second = [*SINES[:3], NOISE[0]], [NOISE[1], *SINES[1:]]
    assert pooled(problem, [first, SAWS], [SAWS, second])[0] == [SINES, SAWS]


def test_equal_solutions_cost_nothing(problem):
    _, found = pooled(problem, [SINES, NOISE], [NOISE[::-1], SINES])
    assert found.evaluations == 0


@settings(max_examples=40)
@given(problems(distances=("sqeuclidean", "euclidean")), ANY_METHOD, SEEDS)
def test_the_outcome_is_valid_and_no_worse_than_any_that_went_in(problem, method, seed):
    searches = [Search.start(problem, method, (seed, i)) for i in range(3)]
    for search in searches:
        search.step(3)
    solution, fitness = pool(problem, [search.best() for search in searches]).member
    assert naive.is_valid(problem.series, problem.task, places(solution))
    assert set(places(solution)) <= {p for s in searches for p in places(s.best().solution)}
    assert fitness <= min(search.fitness for search in searches)
    if fitness < math.inf:
        motifs = naive.motifs_of(solution, problem.task.support)
        check_fitness(fitness, problem.series, problem.task, motifs)


@settings(max_examples=25)
@given(problems(distances=DISTANCES), ANY_METHOD, SEEDS, st.integers(1, 40))
def test_pooled_searches_depend_on_neither_steps_nor_threads(problem, method, seed, stride):
    def outcome(cores, stride):
        with closing(PooledSearches(Search.start(problem, method, seed), seed, 3, cores)) as run:
            for _ in range(2):
                end = run.generations + run.left_in_round
                while run.generations < end:
                    run.step(min(stride, run.left_in_round))
            run.step(2)
            return places(run.best().solution), run.fitness, run.evaluations

    threads = threading.active_count()
    assert outcome(3, stride) == outcome(1, 10**9)
    assert threading.active_count() == threads
