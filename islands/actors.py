"""An executor of Ray actors that replaces its dead. Importing this module imports Ray."""

import logging
import math
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

import ray
from ray.exceptions import RayError, RayTaskError

from genmotif import InputError, Series
from islands.executor import Delivery
from islands.plan import Plan
from islands.worker import Order, Worker

# How long an order may last. With many workers it is longer, so that the driver keeps up.
ORDER_SECONDS = 0.25
ORDERS_A_SECOND = 100
# How long after the first worker is ready the search waits for the others. They may join later.
START_SECONDS = 20.0
# How long a run goes without any worker before it gives up.
PATIENCE_SECONDS = 120.0
# How often, for each worker, one may die without any order being finished in between.
DEATHS = 3

_log = logging.getLogger("islands")


class Call(NamedTuple):
    """What an actor is busy with."""

    actor: Any
    order: Order | None  # None while it starts


class Actors:
    """One-core actors that share one copy of the series in the object store."""

    def __init__(self, series: Series, plan: Plan, size: int) -> None:
        searched = Series(series.values, series.channels, breaks=series.breaks)
        try:
            self._arguments = ray.put(searched), ray.put(plan)
        except TypeError as error:
            raise InputError(
                "The distance function cannot be sent to the workers, because it refers to "
                "something like a lock or an open file. Change it, or run with 0 workers."
            ) from error
        self._actor_class: Any = ray.remote(Worker)
        self._size, self._deaths = size, 0
        self.longest_order = max(ORDER_SECONDS, size / ORDERS_A_SECOND)
        self._idle: list[Any] = []
        self._calls: dict[Any, Call] = {}
        self._last_working = time.monotonic()

    @property
    def idle(self) -> int:
        """How many actors are ready and have no order."""
        return len(self._idle)

    def start(self, stop: threading.Event) -> None:
        """Start the actors, and wait until all are ready or the rest are slow to come."""
        for _ in range(self._size):
            self._spawn()
        if not self._wait_for(1, START_SECONDS, stop):
            _log.warning("Waiting for a worker: Ray has no core free, or its nodes are compiling.")
            self._wait_for(1, math.inf, stop)
        if not self._wait_for(self._size, START_SECONDS, stop):
            _log.warning("Starting with %d of %d workers.", self.idle, self._size)

    def _wait_for(self, count: int, seconds: float, stop: threading.Event) -> bool:
        """Wait until `count` actors are idle or `stop` is set. False if `seconds` pass first."""
        end = time.monotonic() + seconds
        while self.idle < count and not stop.is_set():
            if time.monotonic() > end:
                return False
            self.collect(0.1)
        return True

    def _spawn(self) -> None:
        actor = self._actor_class.options(num_cpus=1, enable_task_events=False).remote(
            *self._arguments
        )
        self._calls[actor.warm_up.remote()] = Call(actor, None)

    def submit(self, order: Order) -> None:
        """Give `order` to the actor that has been idle longest."""
        actor = self._idle.pop(0)
        self._calls[actor.advance.remote(order)] = Call(actor, order)

    def collect(self, timeout: float) -> list[Delivery]:
        """Wait up to `timeout` seconds for an actor to answer or to die."""
        self._check_any_working()
        answered, waiting = ray.wait(list(self._calls), timeout=timeout)
        if answered and waiting:
            answered += ray.wait(waiting, num_returns=len(waiting), timeout=0)[0]
        deliveries = []
        for reference in answered:
            call = self._calls[reference]
            replies = self._answer(reference, call)
            del self._calls[reference]
            if call.order:
                deliveries.append((call.order, replies))
        return deliveries

    def _answer(self, reference: Any, call: Call) -> Any:
        try:
            replies = ray.get(reference)
        except RayTaskError as error:  # our own code or a user's distance raised it
            raise error.cause from error
        except RayError as error:
            self._replace(call.actor, error)
            return None
        if call.order:
            self._deaths = 0
        self._idle.append(call.actor)
        return replies

    def _replace(self, actor: Any, error: RayError) -> None:
        self._deaths += 1
        if self._deaths > DEATHS * self._size:
            raise RuntimeError(f"The workers keep dying. The last of them: {error}") from error
        _log.warning("A worker was lost. Its islands go on from their last state.")
        ray.kill(actor)
        self._spawn()

    def _check_any_working(self) -> None:
        if self._idle or any(call.order for call in self._calls.values()):
            self._last_working = time.monotonic()
        elif time.monotonic() - self._last_working > PATIENCE_SECONDS:
            raise InputError(
                f"No worker could start in {PATIENCE_SECONDS:.0f} s: every core of the cluster is "
                "taken, or its nodes are gone. Free some cores, or run with 0 workers."
            )

    def stop(self) -> None:
        """End the actors, which frees their cores."""
        for actor in [*self._idle, *(call.actor for call in self._calls.values())]:
            ray.kill(actor)


@contextmanager
def started_actors(series: Series, plan: Plan, stop: threading.Event) -> Iterator[Actors]:
    """The actors of one run, on the Ray that this process is connected to."""
    cores = int(ray.cluster_resources().get("CPU", 0))
    size = min(plan.islands.workers or max(cores, 1), plan.islands.count)
    if size > cores:
        raise InputError(
            f"{size} workers need a core each, and Ray has {cores}. Ask for fewer workers: "
            "any number of islands can share them."
        )
    executor = Actors(series, plan, size)
    try:
        executor.start(stop)
        yield executor
    finally:
        executor.stop()
