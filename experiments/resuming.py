"""What `genmotif resume` does: find out what a folder holds, and do the rest of it."""

from argparse import Namespace
from contextlib import nullcontext
from dataclasses import replace
from pathlib import Path

import islands
from experiments import exit_status
from experiments.execution import carry_on
from experiments.records.design import sources_of
from experiments.records.record import Record, sole_writer
from experiments.records.sweep import Sweep
from experiments.runs.planning import Preparation, prepare
from experiments.runs.single import cores_for_run
from experiments.sweeps.runner import cores_for_sweep
from experiments.tracking.address import checked_uri
from experiments.tracking.process import store_at
from experiments.tracking.store import Store
from experiments.tracking.tracker import Tracker
from genmotif import InputError
from genmotif.model import whole_number
from islands.checkpoint import FILE_NAME as CHECKPOINT


def resume(folder: Path, flags: Namespace) -> int:
    """Go on with the run or the sweep in `folder`."""
    record = Record.open(folder)
    if record.is_sweep:
        record = Sweep.open(folder)
    config = record.config
    config.tracking.uri = checked_uri(flags.tracking_uri or config.tracking.uri)
    config.cluster.address = flags.address or config.cluster.address
    with sole_writer(folder), store_at(config.tracking.uri, config.tracking.experiment) as store:
        if flags.log_only:
            return _log(record, store)
        prepared = prepare(record.variants)
        _check_data(record, prepared)
        if (folder / CHECKPOINT).exists():
            islands.read_payload(folder)  # refuses a damaged one before Ray starts
        if flags.workers is not None:
            _set_workers(record, prepared, flags.workers)
        cores = cores_for_sweep if record.is_sweep else cores_for_run
        with nullcontext() if record.outcome() == "done" else cores(config, prepared):
            return carry_on(record, prepared, store, as_json=flags.json)


def _log(record: Record, store: Store | None) -> int:
    if store is None:
        raise InputError("This run was not tracked. Name a store with --tracking-uri.")
    with Tracker(record, store) as tracker:
        pass  # it catches up as it ends
    tracker.say_where()
    return exit_status.DONE if tracker.logged else exit_status.FAILED


def _check_data(record: Record, prepared: Preparation) -> None:
    sources = sources_of(record.variants)
    for source, dataset, before in zip(sources, prepared.datasets, record.datasets, strict=True):
        if dataset.series.digest() != before["series"]["sha256"]:
            name = ", ".join(getattr(source, "path", [source.name]))
            raise InputError(
                f"The data ({name}) has changed since the run in {record.path} began. "
                "Put the same data back, or start a new run."
            )


def _set_workers(record: Record, prepared: Preparation, workers: int) -> None:
    if record.is_sweep:
        record.config.sweep.cores = whole_number("--workers", workers, 1)
    else:
        for label, plan in prepared.plans.items():
            prepared.plans[label] = replace(plan, islands=replace(plan.islands, workers=workers))
