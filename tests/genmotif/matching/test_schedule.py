import numpy as np
from hypothesis import given

from genmotif.discovery.criterion import states_of
from genmotif.matching.schedule import KEPT, OPEN
from tests.genmotif.cases import SEEDS

CLASHES = np.array([[1, 1, 0], [1, 1, 1], [0, 1, 1]])


def random_claims(seed):
    random = np.random.default_rng(seed)
    starts = random.uniform(0, 100, 40)
    return starts, starts + random.uniform(1, 15, 40), random.integers(3, size=40)


@given(SEEDS)
def test_a_claim_is_kept_unless_it_clashes_with_a_better_one_that_is(seed):
    starts, ends, owners = random_claims(seed)
    kept = []
    for i in range(len(starts)):
        overlapping = [j for j in kept if starts[j] < ends[i] and starts[i] < ends[j]]
        if not CLASHES[owners[i], owners[overlapping]].any():
            kept.append(i)
    states = states_of((starts, ends), np.arange(len(starts)), owners, CLASHES)
    assert np.flatnonzero(states == KEPT).tolist() == kept


@given(SEEDS)
def test_what_is_settled_before_a_frontier_stays_so(seed):
    starts, ends, owners = random_claims(seed)
    final, seen = states_of((starts, ends), np.arange(40), owners, CLASHES), starts < 60
    early = states_of((starts[seen], ends[seen]), np.arange(seen.sum()), owners[seen], CLASHES, 60)
    assert ((early == final[seen]) | (early == OPEN)).all()
    assert (early != OPEN).any()
