"""A user's own method, mutation and crossover."""

import math
import sys

import numpy as np
import pytest
from scipy.stats import mannwhitneyu

import islands
from genmotif import Budget, InputError, Method, Result, Solution, Task, as_series, find_motifs
from genmotif.engine import Problem, Search
from tests.made_series import planted

SERIES = as_series(planted()[0][:2000])
TASK = Task(min_length=50, max_length=60, motifs=2, support=3, index="davies-bouldin")


def shift(solution, context):
    gene = context.rng.integers(len(solution.starts))
    solution.starts[gene] += context.rng.integers(-20, 21)
    return solution


def swap_halves(first, second, context):
    half = len(first.starts) // 2
    return [
        Solution(*(np.r_[x[:half], y[half:]] for x, y in zip(one, other, strict=True)))
        for one, other in ((first, second), (second, first))
    ]


def truncation(population, context):
    children = [context.evaluate(context.mutate(member.solution)) for member in population]
    return sorted(population + children, key=lambda member: member.fitness)[: len(population)]


def forgetful(population, context):
    context.evaluate(context.new_solution())
    return population[::-1]


METHODS = [Method("paper", mutation=shift, crossover=swap_halves), Method(truncation)]


def searched(method, *steps, seed=0):
    search = Search.start(Problem(SERIES, TASK), method, seed)
    for generations in steps:
        search.step(generations)
        search = Search(Problem(SERIES, TASK), method, search.state)
    return search


@pytest.mark.parametrize("method", METHODS, ids=["operators", "method"])
def test_the_state_alone_decides_how_a_search_goes_on(method):
    whole, cut = searched(method, 30), searched(method, 1, 12, 17)
    for one, other in zip(whole.state, cut.state, strict=True):
        np.testing.assert_array_equal(one, other)
    assert whole.fitness < searched(method).fitness
    assert whole.fitness != searched(method, 30, seed=1).fitness


def test_the_papers_own_mutation_given_as_a_function_searches_as_well_as_the_paper():
    wrapped = Method("paper", mutation=lambda solution, context: context.mutate(solution))
    ours, theirs, random = (
        [searched(method, 100, seed=seed) for seed in range(12)]
        for method in (wrapped, Method("paper"), Method("random"))
    )
    assert {search.evaluations for search in ours + theirs} == {15 + 14 * 100}
    ours, theirs, random = ([s.fitness for s in found] for found in (ours, theirs, random))
    assert mannwhitneyu(ours, theirs).pvalue > 0.01
    assert np.median(ours) < np.median(random)


def test_the_best_solution_evaluated_is_the_elite_whatever_a_method_returns():
    seen = []

    def watched(population, context):
        returned = forgetful(population, context)
        seen.append(context.best.fitness)
        return returned

    search = searched(Method(watched), 200)
    assert search.fitness == min(seen) < seen[0]
    assert search.evaluations == 15 + 200


@pytest.mark.parametrize(
    ("field", "value"),
    [("starts", -1), ("starts", 1990), ("starts", 2**32), ("lengths", 0), ("lengths", 61)],
)
def test_a_segment_out_of_range_has_an_infinite_fitness(field, value):
    def spoil(population, context):
        genes = getattr(population[0].solution, field).astype(np.int64)
        genes[0] = value
        found.append(context.evaluate(population[0].solution._replace(**{field: genes})).fitness)
        return population

    found = []
    searched(Method(spoil), 1)
    assert found == [math.inf]


@pytest.mark.parametrize(
    ("own", "message"),
    [
        ({"mutation": lambda s, c: None}, "must return a Solution, not NoneType"),
        ({"mutation": lambda s, c: s._replace(starts=s.starts[1:])}, "must have 6 starts"),
        ({"mutation": lambda s, c: s._replace(starts=s.starts / 2)}, "must be integers"),
        ({"mutation": lambda s, c: s._replace(indicators=s.indicators * np.nan)}, "finite"),
        ({"mutation": "mine.shift"}, "only the name of a function"),
        ({"mutation": "shift"}, "must be a function"),
        ({"crossover": lambda a, b, c: a}, "must return two Solutions"),
        ({"name": lambda population, c: population[1:]}, "a list of 15 members"),
        ({"name": "guided", "mutation": shift}, "Only the method paper takes a mutation"),
    ],
)
def test_mistakes_are_named(own, message):
    with pytest.raises(InputError, match=message):
        searched(Method(**{"name": "paper"} | own), 1)


def test_a_saved_result_has_the_name_of_a_function_and_imports_nothing(tmp_path, monkeypatch):
    result = find_motifs(SERIES, 55, motifs=2, method=METHODS[0], generations=5)
    (tmp_path / "named_in_a_file.py").touch()
    monkeypatch.syspath_prepend(tmp_path)
    (tmp_path / "result.json").write_text(result.to_json().replace(__name__, "named_in_a_file"))
    method = Result.load(tmp_path / "result.json", series=SERIES).method
    assert method.mutation == "named_in_a_file.shift"
    assert "named_in_a_file" not in sys.modules


@pytest.mark.parametrize("exchange", ["elites", "motifs"])
def test_islands_go_on_only_when_given_the_same_functions_again(tmp_path, exchange):
    model = islands.Islands(count=2, workers=0, methods=METHODS, interval=5, exchange=exchange)
    run = islands.evolve(SERIES, TASK, model, budget=Budget(generations=20), folder=tmp_path)
    assert run.migrations
    for methods in (None, METHODS[::-1]):
        with pytest.raises(InputError, match=r"test_custom\.shift"):
            islands.resume(tmp_path, SERIES, methods=methods)
    assert islands.resume(tmp_path, SERIES, methods=METHODS).result.fitness == run.result.fitness
