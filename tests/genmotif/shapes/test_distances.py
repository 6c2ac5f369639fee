import numpy as np
import pytest
from dtaidistance import dtw_ndim
from hypothesis import given
from hypothesis import strategies as st

from genmotif import Task
from genmotif.jit.compiled import kernel
from genmotif.model.task import DISTANCES
from genmotif.shapes.distances import Dissimilarity, distance
from tests import naive
from tests.genmotif.cases import SEEDS, weighted

BANDS = st.sampled_from([0.0, 0.1, 0.35, 1.0])


@kernel
def compiled_distance(metric, x, y):
    return distance(metric, x, y)


def measure(task, x, y):
    dissimilarity = Dissimilarity(task, channels=x.shape[1])
    return compiled_distance(dissimilarity.metric, x.T.flatten(), y.T.flatten())


@st.composite
def pairs(draw):
    size = 2, draw(st.integers(3, 40)), draw(st.integers(1, 4))
    return np.random.default_rng(draw(SEEDS)).normal(size=size).cumsum(axis=1)


@pytest.mark.parametrize("name", [*DISTANCES, weighted])
@given(pairs(), BANDS)
def test_a_distance_is_its_definition(name, pair, band):
    x, y = pair
    task = Task(min_length=3, max_length=len(x), distance=name, band=band)
    assert measure(task, x, y) == pytest.approx(naive.distance_of(task)(x, y), rel=1e-12)
    assert measure(task, x, x) == 0


@given(pairs(), BANDS)
def test_dtw_is_the_square_of_dtaidistances(pair, band):
    x, y = pair
    task = Task(min_length=3, max_length=len(x), distance="dtw", band=band)
    theirs = dtw_ndim.distance(x, y, window=int(band * len(x)) + 1)
    assert measure(task, x, y) == pytest.approx(theirs**2, rel=1e-12)


def test_cid_of_flat_shapes():
    task = Task(min_length=4, max_length=4, distance="cid")
    flat, ramp = np.ones((4, 1)), np.arange(4.0)[:, None]
    assert measure(task, flat, 3 * flat) == 4
    assert measure(task, flat, ramp) == np.inf
