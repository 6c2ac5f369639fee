import numpy as np
import pytest
from scipy import stats

from genmotif import InputError, Method, Task
from genmotif.jit.randomness import new_stream
from genmotif.search.problem import Problem
from genmotif.search.stepping import Search
from tests.genmotif.cases import series_of
from tests.made_series import LENGTH, planted


@pytest.fixture(scope="module")
def problem():
    task = Task(min_length=LENGTH[0], max_length=LENGTH[1], index="davies-bouldin")
    return Problem(series_of(planted()[0]), task)


def test_guided_beats_the_paper_which_beats_random_search(problem):
    def fitness(name, generations):
        searches = [Search.start(problem, Method(name), seed) for seed in range(3)]
        for search in searches:
            search.step(generations)
        return [search.fitness for search in searches]

    guided, paper, random = fitness("guided", 100), fitness("paper", 2000), fitness("random", 2000)
    assert max(guided) < min(paper)
    assert max(paper) < min(random)


def test_the_paper_draws_parents_uniformly_whatever_their_fitness(problem):
    first = Search.start(problem, Method("paper"), seed=0)
    families, inherited = first.state.indicators, []
    for seed in range(200):
        search = Search(problem, first.method, first.state._replace(stream=new_stream([1, seed])))
        search.step(1)
        for child in search.state.indicators:
            inherited.append(np.isin(families, child).sum(axis=1).argmax())
    children = np.bincount(inherited)
    children[0] -= 200  # the elite itself
    assert stats.chisquare(children).pvalue > 0.001


@pytest.mark.parametrize("name", ["paper", "random"])
def test_a_generation_keeps_the_best_of_the_elite_and_its_children(problem, name):
    search = Search.start(problem, Method(name, population=7), seed=0)
    for generation in range(1, 200):
        before = search.fitness
        search.step(1)
        assert search.fitness == min(before, *(member.fitness for member in search.members()))
        assert search.evaluations == 7 + 6 * generation


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"population": 14}, "must be odd.*Use 13 or 15"),
        ({"population": 1}, "at least 3"),
        ({"sigma": 0}, "sigma must be a number above 0"),
        ({"sigma": float("nan")}, "sigma must be a number above 0"),
        ({"name": "best"}, "one of guided, paper, random"),
    ],
)
def test_bad_settings_say_what_to_change(settings, message):
    with pytest.raises(InputError, match=message):
        Method(**settings)
