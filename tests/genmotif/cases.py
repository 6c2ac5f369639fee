"""Small problems of every kind for property tests, and ways to look at a search."""

import numba
import numpy as np
import pytest
from hypothesis import assume
from hypothesis import strategies as st

from genmotif import InputError, Method, Series, Task
from genmotif.model.method import METHODS
from genmotif.model.solution import Solution, empty_population, member
from genmotif.model.task import CENTRES, DISTANCES, INDICES
from genmotif.search.problem import Problem
from tests import naive

SEEDS = st.integers(0, 2**32)
ANY_METHOD = st.builds(
    Method,
    st.sampled_from(METHODS),
    st.sampled_from([3, 5, 15]),
    st.sampled_from([0.01, 0.3, 1e30]),
)


def weighted(first, second):
    """A user's distance, which would notice if channels and samples were mixed up."""
    weights = np.arange(1.0, first.shape[1] + 1)
    return np.sqrt((np.abs(first - second) ** 1.5 * weights).sum())


@numba.njit
def largest_difference(first, second):
    largest = 0.0
    for i in range(first.shape[0]):
        for channel in range(first.shape[1]):
            largest = max(largest, abs(first[i, channel] - second[i, channel]) * (channel + 1))
    return largest


def series_of(values, breaks=()):
    values = np.reshape(values, (len(values), -1))
    return Series(values, tuple(f"c{i}" for i in range(values.shape[1])), breaks=tuple(breaks))


@st.composite
def problems(draw, indices=INDICES, distances=(*DISTANCES, weighted)):
    """A task, in a series that may be crowded or shorter than the longest segment."""
    shortest = draw(st.sampled_from([3, 4, 7, 16, 33]))
    task = Task(
        min_length=shortest,
        max_length=shortest + draw(st.sampled_from([0, 1, 5, 30])),
        motifs=draw(st.sampled_from([2, 1, 3])),
        support=draw(st.sampled_from([3, 2, 4])),
        index=draw(st.sampled_from(indices)),
        distance=draw(st.sampled_from(distances)),
        centre=draw(st.sampled_from(CENTRES)),
        normalize=draw(st.booleans()),
        overlap=draw(st.sampled_from([0.0, 0.0, 0.25, 0.9])),
        band=draw(st.sampled_from([0.1, 0.0, 0.3])),
    )
    samples = int(task.segments * shortest * draw(st.sampled_from([8, 3, 1.5, 1])))
    try:
        return Problem(draw(_series(samples, shortest)), task)
    except InputError:
        assume(False)


@st.composite
def _series(draw, samples, shortest):
    random = np.random.default_rng(draw(SEEDS))
    values = random.normal(size=(samples, draw(st.integers(1, 3)))).cumsum(axis=0)
    flaws = draw(st.sets(st.sampled_from(["gaps", "recordings", "plateau", "dead channel"])))
    if "plateau" in flaws:
        first = random.integers(samples)
        values[first : first + 2 * shortest] = values[first]
    if "dead channel" in flaws:
        values = np.column_stack([values, np.full(samples, 7.0)])
    if "gaps" in flaws:
        values[random.integers(samples, size=3), random.integers(values.shape[1])] = np.nan
    breaks = np.unique(random.integers(1, samples, 2)).tolist() if "recordings" in flaws else []
    return series_of(values, breaks)


def solution_of(motifs):
    """The solution that has these motifs, each a list of (start, length) pairs."""
    starts, lengths = np.array(motifs, np.int32).reshape(-1, 2).T.copy()
    return Solution(starts, lengths, np.arange(len(starts)) / len(starts))


def blank_solution(genes):
    return member(empty_population(1, genes), 0)


def places(solution):
    return list(zip(solution.starts.tolist(), solution.lengths.tolist(), strict=True))


def supports(result):
    return [motif.segments for motif in result.motifs]


def check_fitness(fitness, series, task, motifs):
    """Assert that a naive evaluation of the motifs gives `fitness`, up to rounding."""
    expected = naive.goodness(series, task, motifs)
    if task.index == "distinct":
        # It aligns in single precision, which leaves few digits of a merit that is next to nothing.
        assert 1 / fitness == pytest.approx(1 / expected, rel=1e-4, abs=1e-6)
    else:
        assert fitness == pytest.approx(expected, rel=1e-8, abs=1e-12)
