"""Getting the cores that an experiment needs, or saying at once that they are not to be had."""

from collections.abc import Iterator
from contextlib import contextmanager

from genmotif import InputError
from islands import Islands, session


def cores_of(islands: Islands) -> int:
    """The cores that a run cannot do without."""
    return min(islands.workers or 1, islands.count)


def check_cores(needed: int) -> int:
    """The cores that Ray has now. With fewer than `needed`, a run would wait forever."""
    import ray  # `session` must set it up first

    cores = int(ray.cluster_resources().get("CPU", 0))
    if needed > cores:
        raise InputError(
            f"A run needs {needed} cores at once, and Ray has {cores}. Lower islands.workers "
            "(any number of islands can share a worker), or add nodes to the cluster."
        )
    return cores


@contextmanager
def ray_with(cores: int, address: str | None) -> Iterator[None]:
    """Be connected to a Ray that has at least `cores`."""
    with session(address):
        check_cores(cores)
        yield
