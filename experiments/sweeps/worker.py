"""What a Ray worker does for a sweep. It writes nothing: the driver does."""

from dataclasses import replace

import islands
from experiments.config.schema import Config
from experiments.records import history
from experiments.runs.cores import cores_of
from experiments.runs.planning import with_command
from genmotif import Series
from genmotif.storage import RESULT
from islands.plan import Plan


def run_trial(series: Series, plan: Plan, config: Config) -> dict[str, str]:
    """Search, and return the text of the trial's files in the order in which to write them."""
    cores = cores_of(plan.islands)
    run = islands.evolve(
        series,
        plan.task,
        replace(plan.islands, workers=cores if cores > 1 else 0),
        budget=plan.budget,
        seed=config.seed,
        threshold=plan.threshold,
        notes=plan.notes,
    )
    if run.result.interrupted:
        raise InterruptedError("The worker was told to stop before the budget was spent.")
    # The result comes last, because it marks the trial as done.
    return history.tables_of(run) | {RESULT: with_command(run.result, config).to_json()}
