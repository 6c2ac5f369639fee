"""Running trials on Ray, each on cores of its own. Importing this module imports Ray."""

import math
import threading
from collections import deque
from collections.abc import Generator, Sequence
from typing import Any, NamedTuple

import ray
from ray.exceptions import RayError, RayTaskError
from ray.util.placement_group import placement_group, remove_placement_group
from ray.util.scheduling_strategies import PlacementGroupSchedulingStrategy

from experiments import console
from experiments.records.design import Trial
from experiments.records.record import ERROR, Record
from experiments.runs.cores import cores_of
from experiments.runs.planning import Preparation
from experiments.sweeps.worker import run_trial
from islands.nodes import Capacity, worker_options
from islands.patience import Patience

POLL_SECONDS = 0.2
# A trial is run again if its worker dies or is told to stop, but not after an error of its own.
RETRIES = {"max_retries": 3, "retry_exceptions": [InterruptedError]}


class Ended(NamedTuple):
    """A trial that has ended, well or not, and the text of its files."""

    trial: Trial
    files: dict[str, str]


class _Running(NamedTuple):
    trial: Trial
    cores: int
    group: Any  # the placement group of a trial that has several cores


class Scheduler:
    """Keeps the cluster full, with a short queue of trials for cores that join it.

    A trial on one core is a task that runs all its islands itself. A trial on more reserves them
    all in one placement group, so it never holds some while it waits for the rest.
    """

    def __init__(self, record: Record, prepared: Preparation, trials: Sequence[Trial]) -> None:
        self._record, self._plans = record, prepared.plans
        self._series = [ray.put(dataset.series) for dataset in prepared.datasets]
        self._task: Any = ray.remote(run_trial)
        self._waiting = deque(trials)
        self._running: dict[Any, _Running] = {}
        self._patience = Patience()

    def run(self, stop: threading.Event) -> Generator[list[Ended]]:
        """Yield the trials that ended in each short while.

        It goes on until all have, `stop` is set, or the wait for cores has been too long.
        """
        try:
            capacity = Capacity.now()
            self._fill(capacity)
            while self._running and not stop.is_set():
                ready, _ = ray.wait(list(self._running), timeout=POLL_SECONDS)
                ended = [self._collect(reference) for reference in ready]
                if not stop.is_set():  # the signal may have ended Ray, and a question would hang
                    capacity = capacity.renewed()
                    self._fill(capacity)  # first, so that no core waits for the driver's writing
                yield ended
                if self._gives_up(capacity):
                    return
        finally:
            for reference in list(self._running):
                ray.cancel(reference, force=True)
                self._release(reference)

    def _gives_up(self, capacity: Capacity) -> bool:
        """Whether the cluster has long been too small for any of the trials that Ray was given."""
        needed = min((running.cores for running in self._running.values()), default=0)
        reason = f"a trial needs {needed}, and the cluster has {capacity.cores}"
        if needed <= capacity.cores:
            self._patience.reset()
        elif self._patience.runs_out(reason):
            console.warn(self._patience.giving_up(reason))
            return True
        return False

    def _fill(self, capacity: Capacity) -> None:
        most = min(capacity.to_request, self._record.config.sweep.cores or math.inf)
        free = most - sum(running.cores for running in self._running.values())
        while self._waiting:
            needed = cores_of(self._plans[self._waiting[0].variant.label].islands)
            if needed > free and self._running:
                return
            self._start(self._waiting.popleft(), needed)
            free -= needed

    def _start(self, trial: Trial, cores: int) -> None:
        options: dict[str, Any] = {"num_cpus": 1, **RETRIES, **worker_options()}
        group = None
        if cores > 1:
            group = placement_group([{"CPU": 1}] * cores)
            strategy = PlacementGroupSchedulingStrategy(
                group, placement_group_capture_child_tasks=True
            )
            options |= {"num_cpus": 0, "scheduling_strategy": strategy}  # its actors take the cores
        series = self._series[self._record.dataset_number(trial)]
        plan = self._plans[trial.variant.label]
        reference = self._task.options(**options).remote(series, plan, trial.config)
        self._running[reference] = _Running(trial, cores, group)

    def _collect(self, reference: Any) -> Ended:
        trial = self._release(reference)
        try:
            return Ended(trial, ray.get(reference))
        except RayError as error:
            cause = error.cause if isinstance(error, RayTaskError) else error
            summary = f"{type(cause).__name__}: {cause}".splitlines()[0]
            return Ended(trial, {ERROR: f"{summary}\n\n{error}\n"})

    def _release(self, reference: Any) -> Trial:
        trial, _, group = self._running.pop(reference)
        if group:
            remove_placement_group(group)
        return trial
