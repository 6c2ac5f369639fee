import numpy as np
import pytest
from scipy import stats

from genmotif import Task
from genmotif.jit.compiled import kernel
from genmotif.jit.randomness import new_stream
from genmotif.model.solution import empty_population, member
from genmotif.search.operators.mutation import mutation
from genmotif.shapes.space import new_space
from tests.genmotif.cases import series_of
from tests.made_series import walk

GENES, SOLUTIONS = 4, 20_000
SHORTEST, LONGEST = 20, 59
START, LENGTH, INDICATOR = 5, 25, 0.9


@kernel
def mutate_all(space, stream, population, sigma):
    for row in range(len(population.starts)):
        mutation(space, stream, member(population, row), sigma)


def mutants(sigma, samples):
    space = new_space(series_of(walk(samples)), Task(min_length=SHORTEST, max_length=LONGEST))
    population = empty_population(SOLUTIONS, GENES)
    for genes, value in zip(population, (START, LENGTH, INDICATOR), strict=True):
        genes[:] = value
    mutate_all(space, new_stream(0), population, sigma)
    return population


def algorithm_5(sigma, samples):
    """Many mutations of the one gene."""
    steps = sigma * np.random.default_rng(0).standard_cauchy((3, SOLUTIONS))
    choices = LONGEST + 1 - SHORTEST
    lengths = (LENGTH + np.rint(choices * steps[0]) - SHORTEST) % choices + SHORTEST
    starts = (START + np.rint((samples - lengths) * steps[1])) % (samples - lengths + 1)
    return starts, lengths, (INDICATOR + steps[2]) % 1


@pytest.mark.parametrize("sigma", [0.001, 0.01, 0.3])
def test_steps_are_those_of_algorithm_5(sigma):
    population = mutants(sigma, samples=1000)
    moved = population.indicators != INDICATOR
    for genes, expected in zip(population, algorithm_5(sigma, samples=1000), strict=True):
        assert stats.ks_2samp(genes[moved], expected).pvalue > 0.001
    assert (population.starts[~moved] == START).all()
    assert (population.lengths[~moved] == LENGTH).all()


def test_each_gene_mutates_on_its_own_with_probability_one_in_ks():
    moved = mutants(0.01, samples=1000).indicators != INDICATOR
    expected = SOLUTIONS * stats.binom.pmf(range(GENES + 1), GENES, 1 / GENES)
    assert stats.chisquare(np.bincount(moved.sum(axis=1)), expected).pvalue > 0.001
    assert stats.chisquare(moved.sum(axis=0)).pvalue > 0.001


@pytest.mark.parametrize("samples", [40, 1000])
@pytest.mark.parametrize("sigma", [1e-300, 1.0, 1e30, 1e308])
def test_genes_stay_in_range_at_any_sigma(sigma, samples):
    starts, lengths, indicators = mutants(sigma, samples)
    assert ((lengths >= SHORTEST) & (lengths <= LONGEST)).all()
    assert ((starts >= 0) & (starts + lengths <= samples)).all()
    assert ((indicators >= 0) & (indicators < 1)).all()
