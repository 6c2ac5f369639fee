import json
import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sklearn.metrics import davies_bouldin_score

from experiments.datasets.public import Public
from genmotif import Task
from genmotif.fitness.goodness import goodness
from genmotif.jit.randomness import new_stream
from genmotif.model.task import INDICES
from genmotif.search.methods.selection import adopt
from genmotif.search.operators.new_solution import new_solution
from genmotif.search.problem import Problem
from tests import naive
from tests.genmotif.cases import (
    SEEDS,
    blank_solution,
    check_fitness,
    problems,
    series_of,
    solution_of,
)
from tests.made_series import walk


def random_solution(problem, seed):
    solution = blank_solution(problem.task.segments)
    new_solution(problem.evaluator.space, new_stream(seed), solution)
    return solution


def evaluate(series, task, motifs):
    return goodness(Problem(series, task).evaluator, solution_of(motifs), math.inf, 0.0)


@pytest.mark.parametrize("index", INDICES)
@settings(max_examples=100)
@given(data=st.data(), seed=SEEDS)
def test_goodness_is_algorithm_1(index, data, seed):
    problem = data.draw(problems(indices=[index]))
    solution = random_solution(problem, seed)
    motifs = naive.motifs_of(solution, problem.task.support)
    check_fitness(
        goodness(problem.evaluator, solution, math.inf, 0.0), problem.series, problem.task, motifs
    )


@given(problems(), SEEDS)
def test_neither_the_memo_nor_a_bound_changes_a_value(problem, seed):
    solution = random_solution(problem, seed)
    adopt(problem.evaluator, solution)
    solution.indicators[seed % problem.task.segments] = 0.5
    fresh = goodness(Problem(problem.series, problem.task).evaluator, solution, math.inf, 0.0)
    assert goodness(problem.evaluator, solution, fresh, 0.0) == math.inf
    assert goodness(problem.evaluator, solution, math.nextafter(fresh, math.inf), 0.0) == fresh


@pytest.mark.parametrize("seed", range(5))
def test_euclidean_davies_bouldin_is_scikit_learns(seed):
    series = series_of(np.column_stack([walk(2000, seed), walk(2000, seed + 9)]))
    task = Task(
        min_length=20, max_length=30, motifs=4, index="davies-bouldin", distance="euclidean"
    )
    motifs = naive.motifs_of(random_solution(Problem(series, task), seed), task.support)
    points = [naive.shape(series, task, segment).ravel() for motif in motifs for segment in motif]
    expected = davies_bouldin_score(points, np.repeat(range(task.motifs), task.support))
    assert evaluate(series, task, motifs) == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize("name", ["planted", "eeg", "insect", "accelerometer"])
def test_the_authors_solutions_have_the_fitness_that_their_program_printed(data, name):
    reference = json.loads((data / "reference_solutions.json").read_text())[name]
    series = Public(name="planted_file" if name == "planted" else name).load().series
    series = replace(series, breaks=())  # their program saw one long recording
    (shortest, longest), motifs = reference["length"], reference["motifs"]
    task = Task(
        min_length=shortest,
        max_length=longest,
        motifs=len(motifs),
        support=len(motifs[0]),
        index="davies-bouldin",
    )
    assert evaluate(series, task, motifs) == pytest.approx(reference["fitness"], rel=2e-5)


@pytest.mark.parametrize(
    "segment",
    [(-1, 10), (191, 10), (40, 9), (40, 13), (91, 10), (100, 10), (141, 10), (160, 10)],
    ids=["before", "after", "short", "long", "to a gap", "from a gap", "over a break", "flat"],
)
def test_a_segment_that_is_not_allowed_scores_infinity(segment):
    values = walk(200)
    values[100], values[160:170] = np.nan, 1.0
    series, task = series_of(values, [150]), Task(min_length=10, max_length=12, motifs=1, support=2)
    assert evaluate(series, task, [[(0, 10), segment]]) == math.inf
    for beside in (190, 10), (90, 10), (101, 10), (140, 10), (150, 10), (161, 10):
        assert evaluate(series, task, [[(0, 10), beside]]) < math.inf


def test_motifs_with_one_centre_score_infinity():
    series = series_of(np.tile(walk(20), 2))
    task = Task(min_length=10, max_length=10, motifs=2, support=2, index="davies-bouldin")
    assert evaluate(series, task, [[(0, 10), (10, 10)], [(20, 10), (30, 10)]]) == math.inf
