"""Who does the work: this process, or (in `actors`) a number of Ray actors."""

from typing import Protocol

from genmotif.engine import instruction_set
from islands.worker import Order, Reply, Worker

Delivery = tuple[Order, list[Reply] | None]  # None if the worker was lost


class Executor(Protocol):
    """Workers that each take one order at a time."""

    longest_order: float  # in seconds
    instruction_sets: set[str]  # that the workers' kernels are compiled for

    @property
    def idle(self) -> int:
        """How many orders it can take now."""

    def submit(self, order: Order) -> None:
        """Give `order` to an idle worker."""

    def collect(self, timeout: float) -> list[Delivery]:
        """Wait up to `timeout` seconds for news of any order."""


class OneProcess:
    """An executor of one worker, without Ray."""

    longest_order = 0.05

    def __init__(self, worker: Worker) -> None:
        self.instruction_sets = {instruction_set()}
        self._worker = worker
        self._order: Order | None = None

    @property
    def idle(self) -> int:
        """1 unless an order is waiting."""
        return int(self._order is None)

    def submit(self, order: Order) -> None:
        """Keep `order` for `collect`."""
        self._order = order

    def collect(self, timeout: float) -> list[Delivery]:
        """Do the order."""
        order, self._order = self._order, None
        return [(order, self._worker.advance(order))] if order else []
