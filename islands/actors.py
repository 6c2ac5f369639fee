"""An executor of Ray actors that replaces its dead. Importing this module imports Ray."""

import gc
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
from genmotif.engine import instruction_set
from islands.executor import Delivery
from islands.nodes import Capacity, warn_if_unlike, worker_options
from islands.patience import NoWorkerError, Patience
from islands.plan import Plan
from islands.worker import Order, Worker

# How long an order may last. With many workers it is longer, so that the driver keeps up.
ORDER_SECONDS = 0.25
ORDERS_A_SECOND = 100
# How long after the first worker is ready the search waits for the others. They may join later.
START_SECONDS = 20.0
# How often to look for cores that have joined.
GROWTH_SECONDS = 1.0
# How often, for each worker, one may die without any order being finished in between.
DEATHS = 3

_log = logging.getLogger("islands")


class Call(NamedTuple):
    """What an actor is busy with."""

    actor: Any
    order: Order | None  # None while it starts


class WorkerActor(Worker):
    """A worker in a process of its own."""

    def start(self) -> str:
        """Load the kernels, and say what they were compiled for."""
        gc.disable()  # loading makes many lasting objects, and no garbage to speak of
        self.warm_up()
        gc.freeze()
        gc.enable()
        return instruction_set()


class Actors:
    """One-core actors that share one copy of the series in the object store.

    Attributes
    ----------
    instruction_sets
        Those of the driver, which starts the first island, and of every actor so far.
    """

    def __init__(self, series: Series, plan: Plan, stop: threading.Event) -> None:
        searched = Series(series.values, series.channels, breaks=series.breaks)
        try:
            self._arguments = ray.put(searched), ray.put(plan)
        except TypeError as error:
            raise InputError(
                "The distance function cannot be sent to the workers, because it refers to "
                "something like a lock or an open file. Change it, or run with 0 workers."
            ) from error
        options = {"num_cpus": 1, "enable_task_events": False, **worker_options()}
        self._actor_class: Any = ray.remote(**options)(WorkerActor)
        self._islands, self._stop, self._patience = plan.islands, stop, Patience()
        self._idle: list[Any] = []
        self._calls: dict[Any, Call] = {}
        self._capacity, self._next_growth = Capacity.now(), -math.inf
        self._started, self._deaths = False, 0
        self.longest_order = ORDER_SECONDS
        self.instruction_sets = {instruction_set()}

    @property
    def idle(self) -> int:
        """How many actors are ready and have no order."""
        return len(self._idle)

    @property
    def _size(self) -> int:
        """How many actors there are, with those that wait for a core."""
        return len(self._idle) + len(self._calls)

    def start(self) -> None:
        """Start the actors, and wait until all are ready or the rest are slow to come."""
        cores, fixed = self._capacity
        expected = min(self._islands.workers or cores, self._islands.count)
        if fixed and expected > cores:
            raise InputError(
                f"{expected} workers need a core each, and Ray has {cores}. Ask for fewer workers: "
                "any number of islands can share them."
            )
        self._wait_for(1, math.inf)
        if not self._wait_for(expected, START_SECONDS):
            _log.warning("Starting with %d of %d workers.", self.idle, expected)
        self._started = True

    def _wait_for(self, count: int, seconds: float) -> bool:
        """Wait until `count` actors are idle or the run stops. False if `seconds` pass first."""
        end = time.monotonic() + seconds
        while self.idle < count and not self._stop.is_set():
            if time.monotonic() > end:
                return False
            self.collect(0.1)
        return True

    def _grow(self) -> None:
        """Ask for the actors that are missing. Ray starts each when there is a core for it."""
        if time.monotonic() >= self._next_growth:
            self._capacity = self._capacity.renewed()
            self._next_growth = time.monotonic() + GROWTH_SECONDS
        wanted = min(self._islands.workers or self._capacity.to_request, self._islands.count)
        while self._size < wanted:
            actor = self._actor_class.remote(*self._arguments)
            self._calls[actor.start.remote()] = Call(actor, None)
        working = min(wanted, self._capacity.cores)
        self.longest_order = max(ORDER_SECONDS, working / ORDERS_A_SECOND)

    def submit(self, order: Order) -> None:
        """Give `order` to the actor that has been idle longest."""
        actor = self._idle.pop(0)
        self._calls[actor.advance.remote(order)] = Call(actor, order)

    def collect(self, timeout: float) -> list[Delivery]:
        """Wait up to `timeout` seconds for an actor to answer or to die."""
        if not self._stop.is_set():  # the signal may have ended Ray, and a question would hang
            self._grow()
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
            self._lose(call.actor, error)
            return None
        if call.order:
            self._deaths = 0
        else:
            self.instruction_sets.add(replies)
        self._idle.append(call.actor)
        return replies

    def _lose(self, actor: Any, error: RayError) -> None:
        self._deaths += 1
        if self._deaths > DEATHS * self._size:
            raise RuntimeError(f"The workers keep dying. The last of them: {error}") from error
        _log.warning("A worker was lost. Its islands go on from their last state.")
        ray.kill(actor)

    def _check_any_working(self) -> None:
        """Give up if there has long been no worker. In mid-run, that is to stop and save."""
        if self._idle or any(call.order for call in self._calls.values()):
            self._patience.reset()
            return
        if self._capacity.cores:
            reason, usual = "Ray has none free, or its nodes are compiling", START_SECONDS
        else:
            reason, usual = "the cluster has none", 0.0
        if self._patience.runs_out(reason, usual):
            message = self._patience.giving_up(reason)
            if not self._started:
                raise NoWorkerError(f"No worker could start. {message}")
            _log.warning(message)
            self._stop.set()

    def stop(self) -> None:
        """End the actors, which frees their cores."""
        for actor in [*self._idle, *(call.actor for call in self._calls.values())]:
            ray.kill(actor)


@contextmanager
def started_actors(series: Series, plan: Plan, stop: threading.Event) -> Iterator[Actors]:
    """The actors of one run, on the Ray that this process is connected to."""
    executor = Actors(series, plan, stop)
    try:
        executor.start()
        yield executor
        warn_if_unlike(executor.instruction_sets)
    finally:
        executor.stop()
