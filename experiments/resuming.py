"""What `genmotif resume` does with the folder of a run or a sweep: the rest of it."""

from argparse import Namespace
from collections.abc import Collection
from contextlib import nullcontext
from dataclasses import replace
from pathlib import Path

import islands
from experiments import console, exit_status
from experiments.config.schema import TrackingConfig
from experiments.datasets import Dataset, Source
from experiments.datasets.files import Files
from experiments.execution import resume_command, run_remaining
from experiments.records.design import sources_of
from experiments.records.folder import folder_lock
from experiments.records.record import Record
from experiments.records.sweep import Sweep
from experiments.runs.own_code import digests_of, modules_named
from experiments.runs.planning import Preparation, prepare
from experiments.runs.single import cores_for_run
from experiments.sweeps.runner import cores_for_sweep
from experiments.tracking.address import SQLITE, checked_tracking, file_of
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
    config.tracking = _tracking(record, flags)
    config.cluster.address = flags.address or config.cluster.address
    with folder_lock(folder), store_at(config.tracking) as store:
        if flags.log_only:
            return _log(record, store)
        prepared = _prepare_again(record, flags.modules)
        if (folder / CHECKPOINT).exists():
            islands.read_payload(folder)  # refuses a damaged one before Ray starts
        if flags.workers is not None:
            _set_workers(record, prepared, flags.workers)
        cores = cores_for_sweep if record.is_sweep else cores_for_run
        with nullcontext() if record.outcome() == "done" else cores(config, prepared):
            return run_remaining(record, prepared, store, as_json=flags.json)


def _tracking(record: Record, flags: Namespace) -> TrackingConfig:
    stored = record.config.tracking
    uri = stored.uri
    if (
        uri
        and (file := file_of(uri))
        and (moved := record.origin.follow(file, record.path)) != file
    ):
        uri = SQLITE + str(moved)
    if flags.tracking_uri:  # where one store keeps its artifacts is nothing to another
        stored = replace(stored, artifacts=None)
    experiment = flags.tracking_experiment or stored.experiment
    return checked_tracking(replace(stored, uri=flags.tracking_uri or uri, experiment=experiment))


def _log(record: Record, store: Store | None) -> int:
    if store is None:
        raise InputError("This run was not tracked. Name a store with --tracking-uri.")
    with Tracker(record, store) as tracker:
        pass  # it catches up as it ends
    tracker.say_where()
    return exit_status.DONE if tracker.logged else exit_status.FAILED


def _prepare_again(record: Record, allowed: Collection[str]) -> Preparation:
    modules = modules_named(record.variants)
    if unnamed := [module for module in modules if module not in allowed]:
        raise InputError(
            f"This run uses code from {', '.join(unnamed)}, and a folder alone never causes an "
            f"import. If you trust that code: {resume_command(record)}"
        )
    stored = zip(sources_of(record.variants), record.datasets, strict=True)
    datasets = [_same_data(record, source, about["series"]["sha256"]) for source, about in stored]
    prepared = prepare(record.variants, datasets)
    for module, digest in digests_of(modules).items():
        if digest != record.origin.modules.get(module):
            console.warn(f"{module} has changed since this run began. The work so far is kept.")
    return prepared


def _same_data(record: Record, source: Source, digest: str) -> Dataset:
    if isinstance(source, Files):
        paths = [
            p if p.exists() else record.origin.follow(p, record.path)
            for p in map(Path, source.path)
        ]
        source = replace(source, path=paths)
    dataset = source.load_again(digest)
    if dataset.series.digest() != digest:
        name = ", ".join(getattr(source, "path", [source.name]))
        raise InputError(
            f"The data ({name}) has changed since the run in {record.path} began. "
            "Put the same data back, or start a new run."
        )
    return dataset


def _set_workers(record: Record, prepared: Preparation, workers: int) -> None:
    if record.is_sweep:
        record.config.sweep.cores = whole_number("--workers", workers, 1)
    else:
        for label, plan in prepared.plans.items():
            prepared.plans[label] = replace(plan, islands=replace(plan.islands, workers=workers))
