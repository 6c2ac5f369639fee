"""The centre of a motif's shapes, and their scatter around it."""

from genmotif.jit.arrays import Floats, Integers
from genmotif.jit.compiled import subroutine
from genmotif.jit.memory import copy
from genmotif.shapes.distances import Metric, distance


@subroutine
def mean(shapes: Floats, centre: Floats) -> None:
    """Eq. 1."""
    copy(shapes[0], centre)
    for u in range(1, len(shapes)):
        for i in range(len(centre)):
            centre[i] += shapes[u, i]
    share = 1.0 / len(shapes)
    for i in range(len(centre)):
        centre[i] *= share


@subroutine
def scatter(metric: Metric, centre: Floats, shapes: Floats) -> float:
    """R(centre, shapes): the mean distance from one shape to a group."""
    total = 0.0
    for u in range(len(shapes)):
        total += distance(metric, centre, shapes[u])
    return total / len(shapes)


@subroutine
def medoid(spreads: Floats, starts: Integers) -> int:
    """Eq. 2: the shape that is nearest to the group. Of equals, the earliest in the series."""
    best = 0
    for u in range(1, len(spreads)):
        if spreads[u] < spreads[best] or (spreads[u] == spreads[best] and starts[u] < starts[best]):
            best = u
    return best


@subroutine
def spread_within(metric: Metric, shapes: Floats, spreads: Floats) -> None:
    """R(x, shapes) for each x among `shapes`, measuring each pair once."""
    for u in range(len(shapes)):
        spreads[u] = 0.0
        for v in range(u):
            share = distance(metric, shapes[v], shapes[u]) / len(shapes)
            spreads[u] += share
            spreads[v] += share


@subroutine
def spread_between(
    metric: Metric, first: Floats, second: Floats, of_first: Floats, of_second: Floats
) -> None:
    """R(x, second) for each x in `first`, and the reverse."""
    for u in range(len(first)):
        of_first[u] = of_second[u] = 0.0
    for u in range(len(first)):
        for v in range(len(second)):
            share = distance(metric, first[u], second[v]) / len(first)
            of_first[u] += share
            of_second[v] += share
