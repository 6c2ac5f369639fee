"""Running and resuming the island model."""

import json
import os
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from genmotif import Budget, InputError, Method, Progress, Task, as_series
from genmotif.model import Distance, check_threshold, is_number, whole_number
from islands import checkpoint
from islands.archipelago import Archipelago
from islands.checkpoint import CHECKPOINT_SECONDS, Checkpoint
from islands.driver import Listeners
from islands.history import History
from islands.plan import Plan
from islands.running import Run, carry_out
from islands.settings import Islands

Folder = str | os.PathLike[str]


def evolve(
    series: Any,
    task: Task,
    islands: Islands | None = None,
    *,
    budget: Budget | None = None,
    seed: int = 0,
    threshold: float | None = None,
    notes: Sequence[str] = (),
    address: str | None = None,
    folder: Folder | None = None,
    payload: Any = None,
    checkpoint_seconds: float = CHECKPOINT_SECONDS,
    on_progress: Callable[[Progress], None] | None = None,
    on_history: Callable[[History], None] | None = None,
) -> Run:
    """Search for motifs on islands.

    Parameters
    ----------
    series
        Anything that `genmotif.find_motifs` takes.
    task
        What to look for.
    islands
        The island model. By default, four islands in a ring.
    budget
        Seconds of search, without Ray's start-up, generations of each island, or evaluations of
        all together. Left out, the run ends when it has converged.
    seed
        With synchronous migration, the same seed and generations give the same result.
    threshold
        As in `genmotif.find_motifs`.
    notes
        Sentences to pass on in `Result.notes`.
    address
        The Ray cluster to join. See `session`.
    folder
        Where to keep a checkpoint: at the first migration, at intervals, and at the end.
    payload
        Any JSON value to keep in the checkpoint. See `read_payload`.
    checkpoint_seconds
        The time between checkpoints.
    on_progress, on_history
        Called up to ten times a second, and at the end.

    Returns
    -------
    Run
        After Ctrl-C or SIGTERM, the best so far, with `result.interrupted` set.

    Raises
    ------
    InputError
        If the data or a setting cannot be used, or if `folder` holds a checkpoint already.
    """
    check_threshold(threshold)
    plan = Plan(
        task=_checked("task", task, Task),
        islands=_checked("islands", Islands() if islands is None else islands, Islands),
        budget=_checked("budget", Budget() if budget is None else budget, Budget),
        seed=whole_number("seed", seed, 0),
        threshold=threshold,
        notes=tuple(notes),
    )
    if not (is_number(checkpoint_seconds) and checkpoint_seconds > 0):
        raise InputError(f"checkpoint_seconds must be above 0, not {checkpoint_seconds!r}.")
    series = as_series(series)
    path = None if folder is None else _new_folder(Path(folder).expanduser())
    run = Checkpoint(
        archipelago=Archipelago(plan),
        history=History([], [[] for _ in range(plan.islands.count)], []),
        seconds=0.0,
        digest=series.digest() if path else "",
        payload=_as_json(payload),
        every=float(checkpoint_seconds),
    )
    return carry_out(series, run, path, address, Listeners(on_progress, on_history))


def resume(
    folder: Folder,
    series: Any,
    *,
    workers: int | None = None,
    address: str | None = None,
    distance: Distance | None = None,
    methods: Sequence[Method] | None = None,
    on_progress: Callable[[Progress], None] | None = None,
    on_history: Callable[[History], None] | None = None,
) -> Run:
    """Go on from the checkpoint in `folder`, to the end that the run would have had.

    A run that had ended gives its result again.

    Parameters
    ----------
    folder
        The `folder` that `evolve` was given.
    series
        The same data.
    workers
        A new number of workers. Left out, the run keeps its setting.
    distance
        The run's own distance function, if it had one.
    methods
        The run's `Islands.methods`, if they have functions of your own.
    address, on_progress, on_history
        As in `evolve`. The history starts with what the checkpoint holds.

    Raises
    ------
    InputError
        If the checkpoint is missing, damaged or from a later release, or the data has changed.
    """
    path, series = Path(folder).expanduser().absolute(), as_series(series)
    run = checkpoint.load(path, distance)
    if run.digest != series.digest():
        raise InputError(
            f"The data has changed since the checkpoint in {folder} was written. "
            "Resume with the same data, or start a new run."
        )
    plan = run.archipelago.plan
    model = replace(plan.islands, methods=_same_methods(plan.islands.methods, methods))
    if workers is not None:
        model = replace(model, workers=workers)
    run.archipelago.plan = replace(plan, islands=model)
    return carry_out(series, run, path, address, Listeners(on_progress, on_history))


def read_payload(folder: Folder) -> Any:
    """The `payload` that `evolve` was given, from the checkpoint in `folder`.

    Raises
    ------
    InputError
        If the checkpoint is missing, damaged or from a later release.
    """
    return checkpoint.read_body(Path(folder).expanduser())["payload"]


def _same_methods(stored: Sequence[Method], given: Sequence[Method] | None) -> Sequence[Method]:
    """A checkpoint has only the names of a user's functions."""
    if given is None and all(method.kind != "custom" for method in stored):
        return stored
    if not isinstance(given, Sequence) or list(given) != list(stored):
        raise InputError(
            f"This run goes on only with its own methods, functions included: {list(stored)}. "
            "Give them again: islands.resume(folder, series, methods=[...])."
        )
    return given


def _checked(name: str, value: Any, kind: type) -> Any:
    if not isinstance(value, kind):
        raise InputError(f"{name} must be given as {kind.__name__}(...), not as {value!r}.")
    return value


def _as_json(payload: Any) -> Any:
    try:
        return json.loads(json.dumps(payload))
    except (TypeError, ValueError) as error:
        raise InputError(f"payload must be a JSON value: {error}.") from error


def _new_folder(folder: Path) -> Path:
    if (folder / checkpoint.FILE_NAME).exists():
        raise InputError(
            f"{folder} holds the checkpoint of an earlier run. Resume it, or choose another folder."
        )
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"The folder {folder} cannot be made: {error.strerror}.") from error
    return folder.absolute()
