"""Matching in blocks gives what matching in memory does."""

from functools import cache
from itertools import pairwise

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from genmotif import find_motifs
from genmotif.discovery.matching import match, match_blocks
from genmotif.discovery.occurrences import part_of
from genmotif.readers import Block
from tests.genmotif.cases import series_of
from tests.made_series import LENGTH, in_some_channels

SAMPLES = 3000
POSITIONS = st.integers(1, SAMPLES - 1)


@cache
def searched(normalize):
    values = in_some_channels(5, samples=SAMPLES)[0]
    values = values if normalize else 5 * np.gradient(values, axis=0)  # whose levels repeat
    return find_motifs(series_of(values), LENGTH, normalize=normalize, generations=100)


@settings(max_examples=25)
@given(st.booleans(), st.sets(POSITIONS), st.sets(POSITIONS, max_size=3), st.sets(POSITIONS))
def test_occurrences_do_not_depend_on_the_blocks(normalize, cuts, breaks, gaps):
    result = searched(normalize)
    values = result.series.values + np.random.default_rng(0).normal(0, 0.05, (SAMPLES, 5))
    values[list(gaps), 0] = np.nan
    whole = Block(series_of(values, sorted(breaks)), 0, follows=False)
    blocks = [
        part_of(whole, start, end)._replace(follows=start not in {0, *breaks})
        for start, end in pairwise([0, *sorted(cuts), SAMPLES])
    ]
    found = [
        pair for some in match_blocks(result.motifs, result.task, blocks, None) for pair in some
    ]
    in_memory = match(result.motifs, result.task, whole.series, None)
    assert found
    assert sorted(found) == [(n, at) for n, m in enumerate(in_memory) for at in m.occurrences]
