import numpy as np
import pytest
from scipy import stats

from genmotif.jit.compiled import kernel
from genmotif.jit.randomness import new_stream
from genmotif.model.solution import Population, member
from genmotif.search.operators.crossover import crossover

GENES, PAIRS = 6, 20_000


@kernel
def cross_pairs(stream, population, partners):
    for row in range(0, len(population.starts), 2):
        crossover(stream, member(population, row), member(population, row + 1), partners)


@pytest.fixture(scope="module")
def children():
    """Of parents whose genes start at 0 to 5 and at 6 to 11, each with a length of its own."""
    starts = np.tile(np.arange(2 * GENES, dtype=np.int32).reshape(2, GENES), (PAIRS, 1))
    population = Population(starts, starts + 100, starts / 16)
    cross_pairs(new_stream(0), population, np.zeros(GENES, np.int64))
    return population


def test_genes_are_swapped_whole_and_none_is_lost(children):
    assert (np.sort(children.starts.reshape(PAIRS, -1)) == np.arange(2 * GENES)).all()
    assert (children.lengths == children.starts + 100).all()
    assert (children.indicators == children.starts / 16).all()


def test_each_gene_is_swapped_on_its_own_with_probability_one_in_ks(children):
    swaps = (children.starts[::2] >= GENES).sum(axis=1).clip(max=4)
    chances = stats.binom.pmf(range(4), GENES, 1 / GENES)
    expected = PAIRS * np.append(chances, 1 - chances.sum())
    assert stats.chisquare(np.bincount(swaps), expected).pvalue > 0.001


def test_any_gene_meets_any_other_as_if_they_had_been_shuffled(children):
    meetings = [(children.starts[::2] == GENES + gene).sum(axis=0) for gene in range(GENES)]
    assert stats.chisquare(np.ravel(meetings)).pvalue > 0.001
