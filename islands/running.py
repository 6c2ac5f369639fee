"""From a checkpoint, new or old, to a result."""

import math
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

from genmotif import Budget, InputError, Result, Series
from genmotif.engine import (
    Outcome,
    Problem,
    Search,
    Settings,
    adopt,
    conclude,
    instruction_set,
    stop_on_signals,
    usable_cores,
)
from genmotif.model import Point
from islands.archipelago import Archipelago
from islands.checkpoint import Checkpoint, Saver
from islands.driver import Driver, Listeners
from islands.executor import Executor, OneProcess
from islands.history import History
from islands.migration import Migration
from islands.plan import Plan
from islands.ray_session import session
from islands.settings import Islands
from islands.worker import Worker


@dataclass(frozen=True, eq=False)
class Run:
    """What the islands found, and how.

    Attributes
    ----------
    result
        The best solution of all. It counts the evaluations of all the islands together, and the
        mean of their generations.
    history
        The fitness overall and by island, and the diversity, over time.
    migrations
        The log of the last 10,000 solutions that arrived on another island, oldest first.
    islands
        The settings, with the interval and the doubling that were used.
    """

    result: Result
    history: History
    migrations: tuple[Migration, ...]
    islands: Islands


def carry_out(
    series: Series, run: Checkpoint, folder: Path | None, address: str | None, listeners: Listeners
) -> Run:
    """Take `run` to its end, or until Ctrl-C."""
    plan = run.archipelago.plan
    worker = Worker(series, plan)
    worker.warm_up()  # here first, so that the other workers find the kernels compiled
    with stop_on_signals() as stop:
        if run.archipelago.states[0] is None:
            _begin(run, worker)
        elif callable(plan.task.distance):
            _check_distance(run.archipelago, worker.problem)
        driver = Driver(worker.problem, run, Saver(folder, run), listeners)
        used = {instruction_set()}
        if not run.finished:
            with _executor(series, plan, worker, address, stop) as executor:
                driver.drive(executor, stop)
                used = executor.instruction_sets or used
        driver.report()
        return _conclude(run, worker.problem, used)


def _begin(run: Checkpoint, worker: Worker) -> None:
    """Start the first island here, so that a task that cannot fit fails before Ray starts."""
    plan, began = run.archipelago.plan, time.perf_counter()
    search = Search.start(worker.problem, plan.method_of(0), plan.seed_of(0))
    run.archipelago.place(0, search.state, 0)
    run.seconds = time.perf_counter() - began
    for points in (run.history.trajectory, run.history.trajectories[0]):
        points.append(Point(run.seconds, search.evaluations, search.fitness))


def _check_distance(archipelago: Archipelago, problem: Problem) -> None:
    best = archipelago.best(problem)
    fitness = adopt(problem.evaluator, best.solution)
    problem.dissimilarity.raise_failure()
    if not math.isclose(fitness, best.fitness, rel_tol=1e-6):
        raise InputError(
            f"The distance function has changed: the best solution had the fitness "
            f"{best.fitness:.6g}, and now has {fitness:.6g}. Resume with the same function."
        )


@contextmanager
def _executor(
    series: Series, plan: Plan, worker: Worker, address: str | None, stop: threading.Event
) -> Iterator[Executor]:
    workers = plan.islands.workers
    if workers == 0 or (workers is None and plan.islands.count == 1 and address is None):
        yield OneProcess(worker)
        return
    with session(address):
        from islands.actors import started_actors  # Ray is slow to import, and must be set up first

        with started_actors(series, plan, stop) as actors:
            yield actors


def _conclude(run: Checkpoint, problem: Problem, instruction_sets: set[str]) -> Run:
    archipelago, plan = run.archipelago, run.archipelago.plan
    outcome = Outcome(
        best=archipelago.best(problem),
        generations=archipelago.mean_generations,
        evaluations=int(archipelago.evaluations.sum()),
        seconds=run.seconds,
        trajectory=run.history.trajectory,
        interrupted=not run.finished,
    )
    workers = plan.islands.count if plan.islands.workers is None else plan.islands.workers
    how = Settings(
        method=plan.method_of(0),
        budget=plan.budget,
        seed=plan.seed,
        threshold=plan.threshold,
        cores=max(1, min(workers, usable_cores())),
    )
    result = conclude(problem, outcome, how, plan.notes)
    settings = replace(plan.islands, interval=plan.interval)
    versions = {**result.versions, "instruction_set": ", ".join(sorted(instruction_sets))}
    result = replace(result, versions=versions, command=_as_python(run, settings))
    return Run(result, run.history, tuple(archipelago.log), settings)


def _as_python(run: Checkpoint, settings: Islands) -> str:
    """The call that repeats a run: to the generation, if all its islands stopped at the same."""
    archipelago = run.archipelago
    plan, generations = archipelago.plan, archipelago.generations
    level = (archipelago.reached == generations).all() and (run.finished or not plan.pools)
    arguments = [
        "series",
        repr(plan.task),
        repr(settings),
        f"budget={Budget(generations=generations) if level else plan.budget}",
        f"seed={plan.seed}",
        f"threshold={plan.threshold}",
    ]
    imports = "from genmotif import Budget, Method, Task\nfrom islands import Islands, evolve\n\n"
    return imports + "run = evolve(\n" + "".join(f"    {text},\n" for text in arguments) + ")"
