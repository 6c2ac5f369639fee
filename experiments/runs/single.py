"""A single run: one search with a checkpoint, a report and a picture."""

from contextlib import AbstractContextManager, nullcontext

import islands
from experiments.config.schema import Config
from experiments.progress import ProgressBar
from experiments.records import history
from experiments.records.record import PICTURE, Record
from experiments.runs.cores import cores_of, ray_with
from experiments.runs.planning import Preparation, with_command
from experiments.tracking.tracker import Tracker
from genmotif import Result
from genmotif.engine import stop_on_signals
from genmotif.model import write_atomically
from genmotif.storage import RESULT
from islands import checkpoint


def cores_for_run(config: Config, prepared: Preparation) -> AbstractContextManager[None]:
    """Connect to Ray if the run uses it, so that a refusal comes before anything is written."""
    (plan,) = prepared.plans.values()
    model, address = plan.islands, config.cluster.address
    alone = model.workers == 0 or (model.workers is None and model.count == 1 and not address)
    return nullcontext() if alone else ray_with(cores_of(model), address)


def run_single(record: Record, prepared: Preparation, tracker: Tracker) -> Result:
    """Search, from the checkpoint if there is one, and save the result."""
    (dataset,), (plan,) = prepared.datasets, prepared.plans.values()
    if record.outcome() == "done":
        return Result.load(record.path / RESULT, series=dataset.series)
    address = record.config.cluster.address
    with ProgressBar() as bar:
        if (record.path / checkpoint.FILE_NAME).exists():
            run = islands.resume(
                record.path,
                dataset.series,
                workers=plan.islands.workers,
                address=address,
                distance=plan.task.distance if callable(plan.task.distance) else None,
                methods=plan.islands.methods,
                on_progress=bar,
                on_history=tracker.show_history,
            )
        else:
            run = islands.evolve(
                dataset.series,
                plan.task,
                plan.islands,
                budget=plan.budget,
                seed=plan.seed,
                threshold=plan.threshold,
                notes=plan.notes,
                address=address,
                folder=record.path,
                checkpoint_seconds=record.config.checkpoint_seconds,
                on_progress=bar,
                on_history=tracker.show_history,
            )
    result = with_command(run.result, record.trials[0].config)
    with stop_on_signals():  # a Ctrl-C that comes just too late must not lose the search
        for name, text in history.tables_of(run).items():
            write_atomically(record.path / name, text)
        result.save(record.path, overwrite=True)
        result.plot(record.path / PICTURE)
    return result
