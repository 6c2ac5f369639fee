import numpy as np
import pytest
from scipy import stats

from genmotif.jit.compiled import kernel
from genmotif.jit.randomness import below, cauchy, genes_to_skip, new_stream, uniform

DRAWS = 20_000


@kernel
def draw(stream, rows):
    for i in range(DRAWS):
        rows[0, i] = uniform(stream)
    for i in range(DRAWS):
        rows[1, i], rows[2, i] = cauchy(stream), below(stream, 7)
        rows[3, i] = genes_to_skip(stream, 10)


def draws(seed=0):
    rows = np.zeros((4, DRAWS))
    draw(new_stream(seed), rows)
    return dict(zip(("uniform", "cauchy", "below", "skip"), rows, strict=True))


@pytest.mark.parametrize("seed", [0, 1, 2**70, (5, 3)])
def test_the_stream_is_numpys_sfc64(seed):
    expected = np.random.Generator(np.random.SFC64(seed)).random(DRAWS)
    np.testing.assert_array_equal(draws(seed)["uniform"], expected)


def test_cauchy_draws_are_standard():
    assert stats.kstest(draws()["cauchy"], "cauchy").pvalue > 0.001


def test_whole_numbers_are_uniform():
    counts = np.bincount(draws()["below"].astype(int))
    assert len(counts) == 7
    assert stats.chisquare(counts).pvalue > 0.001


def test_skipping_genes_is_the_same_as_a_draw_for_each():
    chosen = np.flatnonzero(np.random.default_rng(0).random(10 * DRAWS) < 1 / 10)
    assert stats.ks_2samp(draws()["skip"], np.diff(chosen) - 1).pvalue > 0.001
