"""Getting the cores that an experiment needs, or saying at once that they are not to be had."""

from collections.abc import Iterator
from contextlib import contextmanager

from genmotif import InputError
from islands import Islands, session


def cores_of(islands: Islands) -> int:
    """The cores that a run cannot do without."""
    return min(islands.workers or 1, islands.count)


@contextmanager
def ray_with(needed: int, address: str | None) -> Iterator[None]:
    """Be connected to a Ray that has `needed` cores, or may yet get them."""
    with session(address):
        from islands.nodes import Capacity  # Ray must be set up before its import

        cores, fixed = Capacity.now()
        if fixed and needed > cores:
            raise InputError(
                f"A run needs {needed} cores at once, and Ray has {cores}. Lower islands.workers "
                "(any number of islands can share a worker), or join a cluster."
            )
        yield
