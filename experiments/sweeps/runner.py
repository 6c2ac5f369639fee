"""Taking a sweep from wherever it stands to its end."""

import math
from contextlib import AbstractContextManager, closing

from experiments import console
from experiments.config.schema import Config
from experiments.progress import ProgressBar
from experiments.records.design import Trial
from experiments.records.record import ERROR
from experiments.records.sweep import Sweep
from experiments.runs.cores import cores_of, ray_with
from experiments.runs.planning import Preparation
from experiments.tracking.tracker import Tracker
from genmotif import InputError
from genmotif.engine import stop_on_signals, warm_up


def cores_for_sweep(config: Config, prepared: Preparation) -> AbstractContextManager[None]:
    """Connect to a Ray that can run the widest trial."""
    widest = max(cores_of(plan.islands) for plan in prepared.plans.values())
    if config.sweep.cores is not None and widest > config.sweep.cores:
        raise InputError(
            f"sweep.cores is {config.sweep.cores}, and a trial needs {widest}. Raise it."
        )
    return ray_with(widest, config.cluster.address)


def trials_left(sweep: Sweep) -> list[Trial]:
    """The trials that have no result, those that failed included."""
    return [trial for trial in sweep.trials if sweep.status(trial) != "done"]


def run_sweep(sweep: Sweep, prepared: Preparation, tracker: Tracker) -> None:
    """Run the trials that are left, until they have ended or the sweep is interrupted."""
    # Ray must be set up before its import.
    from experiments.sweeps.scheduler import Scheduler
    from islands.nodes import warn_if_unlike

    for number, dataset in enumerate(prepared.datasets):
        sweep.save_dataset(number, dataset)
    trials = trials_left(sweep)
    for name in {m.name for plan in prepared.plans.values() for m in plan.islands.methods}:
        warm_up(name)  # or every worker on this machine would compile it, in silence
    total, best = len(sweep.trials), math.inf
    count, instruction_sets = total - len(trials), set()
    with (
        stop_on_signals() as stop,
        ProgressBar("Sweeping") as bar,
        closing(Scheduler(sweep, prepared, trials).run(stop)) as batches,
    ):
        for batch in batches:
            for trial, files in batch:
                sweep.save_trial(trial, files)
                if ERROR in files:
                    console.warn(f"Trial {trial.number} failed: {files[ERROR].splitlines()[0]}")
                else:
                    found = sweep.document(trial)
                    best = min(best, math.inf if found["fitness"] is None else found["fitness"])
                    instruction_sets.update(found["versions"]["instruction_set"].split(", "))
                tracker.show_trial(trial)
            count += len(batch)
            fitness = f", best fitness {best:.4g}" if best < math.inf else ""
            bar.show(count / total, f"{count:,} of {total:,} trials{fitness}")
    warn_if_unlike(instruction_sets)
