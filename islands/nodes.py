"""What the nodes of a connected Ray offer. Importing this module imports Ray."""

import logging
from collections.abc import Collection
from typing import Any, NamedTuple

import ray

from genmotif.engine import portable_variables
from islands.ray_session import PRIVATE


class Capacity(NamedTuple):
    """The cores that Ray has at one moment, and whether more can ever join."""

    cores: int
    fixed: bool

    @classmethod
    def now(cls) -> "Capacity":
        """Ask Ray."""
        resources = ray.cluster_resources()
        return cls(int(resources.get("CPU", 0)), PRIVATE in resources)

    def renewed(self) -> "Capacity":
        """Ask again, if the answer can have changed."""
        return self if self.fixed else self.now()

    @property
    def to_request(self) -> int:
        """The most cores to ask for.

        An autoscaler grows only while work is queued. Unlike `request_resources`, a queue leaves
        other jobs' requests alone, and goes away with a driver that is killed.
        """
        return self.cores if self.fixed else max(1, 2 * self.cores)


def worker_options() -> dict[str, Any]:
    """The options of a task or an actor that compiles its kernels as this process does."""
    variables = portable_variables()
    return {"runtime_env": {"env_vars": variables}} if variables else {}


def warn_if_unlike(instruction_sets: Collection[str]) -> None:
    """Say so if the parts of one run were computed by different machine code."""
    if len(instruction_sets) > 1:
        logging.getLogger("islands").warning(
            f"The nodes round differently ({', '.join(sorted(instruction_sets))}), so a seed may "
            "not repeat this result. With GENMOTIF_PORTABLE=1, all x86 nodes agree."
        )
