"""Topologies: to which islands each island sends its emigrants."""

import math
from collections.abc import Callable, Iterable, Sequence

from numpy.random import Generator

Edges = Sequence[tuple[int, int]]
HOPS = 8  # the most migrations in which `de_bruijn` carries a gain to all the islands


def isolated(source: int, count: int, rng: Generator) -> Iterable[int]:
    """To none: the islands are independent restarts."""
    return ()


def ring(source: int, count: int, rng: Generator) -> Iterable[int]:
    """To the next."""
    return [(source + 1) % count]


def torus(source: int, count: int, rng: Generator) -> Iterable[int]:
    """To the four neighbours on the squarest grid that wraps round."""
    rows = next(rows for rows in range(math.isqrt(count), 0, -1) if count % rows == 0)
    columns = count // rows
    row, column = divmod(source, columns)
    steps = ((-1, 0), (1, 0), (0, -1), (0, 1))
    return [(row + down) % rows * columns + (column + right) % columns for down, right in steps]


def full(source: int, count: int, rng: Generator) -> Iterable[int]:
    """To all."""
    return range(count)


def random(source: int, count: int, rng: Generator) -> Iterable[int]:
    """To one other, drawn anew at each migration."""
    return [(source + int(rng.integers(1, count))) % count] if count > 1 else []


def de_bruijn(source: int, count: int, rng: Generator) -> Iterable[int]:
    """To as few as reach all the islands in `HOPS` migrations, by a tree from each.

    A gain that spreads faster leaves the islands too alike. Few of them make a ring.
    """
    branches = next(b for b in range(1, count + 1) if b**HOPS >= count or count <= HOPS + 1)
    return [(branches * source + 1 + branch) % count for branch in range(branches)]


TOPOLOGIES: dict[str, Callable[[int, int, Generator], Iterable[int]]] = {
    "none": isolated,
    "ring": ring,
    "torus": torus,
    "full": full,
    "random": random,
    "debruijn": de_bruijn,
}


def destinations(topology: str | Edges, source: int, count: int, rng: Generator) -> list[int]:
    """The islands that `source` sends to: in order, each once, and never itself."""
    if isinstance(topology, str):
        reached = TOPOLOGIES[topology](source, count, rng)
    else:
        reached = [end for start, end in topology if start == source]
    return sorted(set(reached) - {source})
