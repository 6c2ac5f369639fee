import numpy as np
from hypothesis import given
from scipy import stats

from genmotif import Task
from genmotif.jit.randomness import new_stream
from genmotif.search.operators.new_solution import new_solution
from genmotif.search.problem import Problem
from tests import naive
from tests.genmotif.cases import SEEDS, blank_solution, places, problems, series_of
from tests.made_series import walk


@given(problems(), SEEDS)
def test_a_new_solution_is_valid(problem, seed):
    solution = blank_solution(problem.task.segments)
    new_solution(problem.evaluator.space, new_stream(seed), solution)
    assert naive.is_valid(problem.series, problem.task, places(solution))
    assert ((solution.indicators >= 0) & (solution.indicators < 1)).all()


def test_genes_are_uniform_as_in_algorithm_3():
    samples, task = 20_000, Task(min_length=20, max_length=29, motifs=2, support=5)
    space = Problem(series_of(walk(samples)), task).evaluator.space
    stream, solutions = new_stream(0), [blank_solution(task.segments) for _ in range(1000)]
    for solution in solutions:
        new_solution(space, stream, solution)
    starts, lengths, indicators = np.hstack(solutions)
    assert stats.kstest(indicators, "uniform").pvalue > 0.001
    assert stats.kstest(starts / (samples - lengths), "uniform").pvalue > 0.001
    assert stats.chisquare(np.bincount(starts.astype(int) % 20)).pvalue > 0.001
    values, counts = np.unique(lengths, return_counts=True)
    assert values.tolist() == list(range(20, 30))
    assert stats.chisquare(counts).pvalue > 0.001
