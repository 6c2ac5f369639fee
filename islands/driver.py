"""The driver: it keeps the workers busy until the budget is spent, and alone writes anything."""

import math
import threading
import time
from collections.abc import Callable
from typing import NamedTuple

from genmotif import Progress
from genmotif.engine import Problem
from islands.checkpoint import Checkpoint, Saver
from islands.executor import Executor
from islands.history import History, HistoryWriter
from islands.worker import Order, Reply

MOST_JOBS = 8  # in one order, so that each island's turn is long beside the cost of sending it
SHORTEST_ORDER = 0.02
REPORT_SECONDS = 0.1
# After this long, the islands of an order are offered to others too, and the first answer counts.
OVERDUE_SECONDS = 2.0
# How long past its due time the last answer is awaited: this, and a share of the order's length.
GRACE_SECONDS, GRACE_SHARE = 0.03, 0.05
STOP_SECONDS = 0.3  # the same after Ctrl-C, counted from the signal


class Listeners(NamedTuple):
    """The caller's callbacks."""

    on_progress: Callable[[Progress], None] | None
    on_history: Callable[[History], None] | None


class Driver:
    """Takes a run from a checkpoint to its end, and keeps that checkpoint up to date."""

    def __init__(
        self, problem: Problem, run: Checkpoint, saver: Saver, listeners: Listeners
    ) -> None:
        self._problem, self._run, self._saver, self._listeners = problem, run, saver, listeners
        self._archipelago = run.archipelago
        self._history_writer = HistoryWriter(run.history, run.archipelago, run.seconds)
        self._orders: dict[int, Order] = {}  # those under way, oldest first, by identity
        self._reported = -math.inf
        self._origin = 0.0

    def drive(self, executor: Executor, stop: threading.Event) -> None:
        """Search until the budget is spent or `stop` is set."""
        self._origin = time.perf_counter() - self._run.seconds
        while not (self._archipelago.is_finished(self._now()) or stop.is_set()):
            self._dispatch(executor)
            self._keep_records()
            left = self._archipelago.finish.seconds_left(self._now())
            self._collect(executor, min(REPORT_SECONDS, left))
            self._recall_overdue()
        self._await_last_answers(
            executor, self._now() + STOP_SECONDS if stop.is_set() else math.inf
        )
        self._run.seconds = self._now()
        self._run.finished = self._archipelago.is_finished(self._run.seconds)
        if self._run.finished and self._archipelago.plan.pools:
            self._pool_finalists()
        self._history_writer.end(self._run.seconds)
        self._saver.save(self._run)

    def _pool_finalists(self) -> None:
        archipelago = self._archipelago
        island = archipelago.pool_finalists(self._problem)
        self._run.seconds = self._now()
        evaluations, fitness = archipelago.evaluations[island], archipelago.fitness[island]
        self._history_writer.note([(self._run.seconds, island, int(evaluations), float(fitness))])

    def _now(self) -> float:
        return time.perf_counter() - self._origin

    def _dispatch(self, executor: Executor) -> None:
        archipelago = self._archipelago
        while executor.idle and archipelago.waiting:
            # Some are left waiting, so islands change hands and a slow worker holds none back.
            share = max(1, min(MOST_JOBS, archipelago.waiting // (executor.idle + 1)))
            jobs = archipelago.hand_out(self._problem, share)
            now = self._now()
            # Early orders are short, so that a short run reaches all its islands.
            seconds = min(executor.longest_order, max(SHORTEST_ORDER, now))
            order = Order(jobs, now, now + min(seconds, archipelago.finish.seconds_left(now)))
            self._orders[id(order)] = order
            executor.submit(order)

    def _collect(self, executor: Executor, timeout: float) -> None:
        for order, replies in executor.collect(max(0.0, timeout)):
            self._orders.pop(id(order), None)
            self._accept(order, replies)

    def _await_last_answers(self, executor: Executor, latest: float) -> None:
        ends = (o.due + GRACE_SHARE * (o.due - o.began) for o in self._orders.values())
        end = min(latest, max(ends, default=0.0) + GRACE_SECONDS)
        while self._orders and self._now() < end:
            self._collect(executor, end - self._now())

    def _accept(self, order: Order, replies: list[Reply] | None) -> None:
        replies = replies or [Reply(None, ())] * len(order.jobs)
        # Backwards, so that islands which return to the head of the queue keep their order.
        for job, reply in zip(reversed(order.jobs), reversed(replies), strict=True):
            if self._archipelago.is_current(job):
                self._archipelago.take_back(self._problem, job, reply)
                self._history_writer.note(reply.marks)

    def _recall_overdue(self) -> None:
        late = self._now() - OVERDUE_SECONDS
        for order in [order for order in self._orders.values() if order.due < late]:
            self._accept(self._orders.pop(id(order)), None)

    def _keep_records(self) -> None:
        now = self._run.seconds = self._now()
        self._history_writer.write(next((order.began for order in self._orders.values()), now))
        self._history_writer.measure_diversity(now)
        self._saver.save_if_due(self._run)
        if now >= self._reported + REPORT_SECONDS:
            self.report()

    def report(self) -> None:
        """Tell the listeners how the run stands."""
        seconds = self._reported = self._run.seconds
        archipelago, (on_progress, on_history) = self._archipelago, self._listeners
        if on_progress:
            generations = archipelago.mean_generations
            evaluations, fitness = int(archipelago.evaluations.sum()), archipelago.fitness.min()
            fraction = archipelago.finish.fraction(seconds, generations, evaluations)
            on_progress(Progress(fraction, seconds, generations, evaluations, float(fitness)))
        if on_history:
            on_history(self._run.history)
