"""A researcher's folder, with a module that has one of each kind of function and a helper."""

import sys
from contextlib import chdir, contextmanager

MINE = """\
import numba
import numpy as np

import my_helper


@numba.njit
def city_block(first, second):
    total = 0.0
    for i in range(len(first)):
        total += my_helper.size(first[i, 0] - second[i, 0])
    return total


def largest_gap(first, second):
    return np.abs(first - second).max()


def shift(solution, context):
    solution.starts[context.rng.integers(len(solution.starts))] += my_helper.step(context.rng)
    return solution


def keep(first, second, context):
    return first, second


def truncation(population, context):
    children = [context.evaluate(shift(m.solution.copy(), context)) for m in population]
    return sorted(population + children, key=lambda m: m.fitness)[: len(population)]
"""
HELPER = """\
import numba


@numba.njit
def size(x):
    return abs(x)


def step(rng):
    return rng.integers(-20, 21)
"""


@contextmanager
def researcher_in(folder):
    (folder / "mine.py").write_text(MINE)
    (folder / "my_helper.py").write_text(HELPER)
    try:
        with chdir(folder):
            yield folder
    finally:
        forget()


def forget():
    """As if this were a new process."""
    for name in ("mine", "my_helper"):
        sys.modules.pop(name, None)
