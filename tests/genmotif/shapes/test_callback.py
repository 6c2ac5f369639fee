import itertools

import numba
import numpy as np
import pytest

from genmotif import InputError, find_motifs
from genmotif.model.method import METHODS
from tests.genmotif.cases import check_fitness, largest_difference, supports, weighted
from tests.made_series import walk

VALUES = np.column_stack([walk(300, seed=1), walk(300, seed=2)])


def find(distance, **options):
    return find_motifs(VALUES, (8, 12), motifs=2, support=3, distance=distance, **options)


def test_a_numba_function_gives_the_fitness_of_its_python_source():
    result = find(largest_difference, index="davies-bouldin", generations=30)
    check_fitness(result.fitness, result.series, result.task, supports(result))


def test_a_function_that_overwrites_its_arguments_changes_nothing():
    def careless(first, second):
        value = weighted(first, second)
        first[:] = second[:] = np.nan
        return value

    assert find(careless, generations=3).fitness == find(weighted, generations=3).fitness


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("good_calls", [0, 500])
def test_what_a_function_raises_reaches_the_caller(method, good_calls):
    calls = itertools.count()

    def failing(first, second):
        if next(calls) >= good_calls:
            raise ZeroDivisionError("from the user's code")
        return weighted(first, second)

    with pytest.raises(ZeroDivisionError, match="from the user's code"):
        find(failing, method=method, generations=10**9)
    assert next(calls) == good_calls + 1


@pytest.mark.parametrize("value", [-1.0, np.nan])
def test_a_value_that_is_no_distance_is_refused(value):
    with pytest.raises(InputError, match=f"gave {value}"):
        find(lambda first, second: value, generations=1)


def test_a_numba_function_of_other_arguments_is_refused():
    with pytest.raises(InputError, match="does not compile for two arrays"):
        find(numba.njit(lambda only: 0.0), generations=1)
