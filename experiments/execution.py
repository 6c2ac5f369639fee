"""What `genmotif run` does: check everything, claim a folder, search, and say what came of it."""

import json
import math
import shlex
import sys
from collections.abc import Sequence
from contextlib import nullcontext, redirect_stdout
from pathlib import Path

from experiments import console, exit_status
from experiments.config.schema import Config
from experiments.records.design import Variant, is_sweep
from experiments.records.folder import folder_lock, new_folder, refuse_if_taken
from experiments.records.origin import Origin
from experiments.records.record import Record
from experiments.records.sweep import Sweep
from experiments.redraw import draw_study, study_named, summarise
from experiments.runs.cores import cores_of
from experiments.runs.own_code import digests_of, modules_named
from experiments.runs.planning import Preparation, load_datasets, prepare
from experiments.runs.single import cores_for_run, run_single
from experiments.sweeps.runner import cores_for_sweep, run_sweep, trials_left
from experiments.tracking.store import Store
from experiments.tracking.tracker import Tracker
from genmotif import Budget, InputError, Result
from genmotif.engine import CAP_SECONDS
from genmotif.model import whole_number
from genmotif.views import counted
from islands.local_modules import send_local_modules
from islands.patience import NoWorkerError


def check(config: Config, variants: Sequence[Variant]) -> Preparation:
    """Refuse all that can be refused without Ray, and say what data was read."""
    if config.sweep.cores is not None:
        whole_number("sweep.cores", config.sweep.cores, 1)
    if not 0 < config.checkpoint_seconds < math.inf:
        raise InputError(f"checkpoint_seconds must be above 0, not {config.checkpoint_seconds}.")
    if config.study:
        study_named(config.study)
    if config.output_dir:
        refuse_if_taken(Path(config.output_dir).expanduser())
    prepared = prepare(variants, load_datasets(variants))
    for dataset in prepared.datasets:
        console.show_notes(dataset.series)
        if dataset.credit:
            console.say(f"Data: {dataset.credit}.")
    for note in dict.fromkeys(note for plan in prepared.plans.values() for note in plan.notes):
        console.say(note)
    return prepared


def cost_of(config: Config, variants: Sequence[Variant], prepared: Preparation) -> str:
    """The number of trials, and the core-hours of their budgets."""
    seconds, evaluations, untimed, may_end_early = 0.0, 0, 0, False
    for plan in prepared.plans.values():
        limit = CAP_SECONDS if plan.budget == Budget() else plan.budget.seconds
        on_all_cores = plan.islands.workers is None and not is_sweep(config, variants)
        seconds += (limit or 0) * (plan.islands.count if on_all_cores else cores_of(plan.islands))
        untimed += limit is None
        evaluations += (plan.budget.evaluations or 0) * (limit is None)
        may_end_early |= plan.budget != Budget(seconds=limit) or on_all_cores
    trials = counted(len(variants) * config.repeats, "trial")
    design = f"{counted(len(variants), 'variant')} × {counted(config.repeats, 'repeat')}"
    hours = float(f"{seconds * config.repeats / 3600:.3g}")
    cost = f"{'at most ' * may_end_early}{hours:,g} core-hours"
    if untimed:
        unknown = f"core-hours unknown for the {untimed * config.repeats:,} with no time limit"
        unknown += f" ({evaluations * config.repeats:,} evaluations)" * bool(evaluations)
        cost = f"{cost} for those with a time limit, and {unknown}" if seconds else unknown
    return f"{trials} ({design}): {cost}."


def start(
    config: Config,
    variants: Sequence[Variant],
    prepared: Preparation,
    store: Store | None,
    *,
    as_json: bool,
) -> int:
    """Carry out a new experiment."""
    sweeping = is_sweep(config, variants)
    if sweeping:
        console.say(cost_of(config, variants, prepared))
    kind, cores = (Sweep, cores_for_sweep) if sweeping else (Record, cores_for_run)
    with cores(config, prepared):
        given = config.output_dir and Path(config.output_dir).expanduser()
        folder = given or new_folder(config.study or config.dataset.name)
        with folder_lock(folder):
            refuse_if_taken(folder)  # again, now that nobody else can take it
            origin = Origin.now(folder, digests_of(modules_named(variants)))
            record = kind.new(folder, config, variants, prepared.datasets, origin)
            record.save()
            return run_remaining(record, prepared, store, as_json=as_json)


def run_remaining(
    record: Record, prepared: Preparation, store: Store | None, *, as_json: bool
) -> int:
    """Do what is left of an experiment, whose cores and folder the caller holds."""
    if modules_named(record.variants) and "ray" in sys.modules:
        send_local_modules()
    with Tracker(record, store) as tracker:
        if isinstance(record, Sweep):
            if trials_left(record):
                run_sweep(record, prepared, tracker)
            _show_sweep(record, as_json=as_json)
        else:
            try:
                result = run_single(record, prepared, tracker)
            except NoWorkerError as error:
                raise InputError(f"{error} To go on: {resume_command(record)}") from error
            _show_run(record, result, as_json=as_json)
    tracker.say_where()
    again = resume_command(record)
    if record.outcome() == "unfinished":
        console.say(f"Interrupted, with the work so far saved. To go on: {again}")
        return exit_status.INTERRUPTED
    if record.outcome() == "failed":
        console.complain(
            f"Some trials failed, as their error.txt tells. To try them again: {again}"
        )
        return exit_status.FAILED
    return exit_status.DONE


def resume_command(record: Record) -> str:
    """The command that goes on with an experiment."""
    imports = (word for module in modules_named(record.variants) for word in ("--import", module))
    return shlex.join(["genmotif", "resume", str(record.path), *imports])


def _show_run(record: Record, result: Result, *, as_json: bool) -> None:
    console.show_result(result, as_json=as_json)
    (trial,) = record.trials
    if found := record.score(trial, record.document(trial)):
        console.say(
            f"Against the ground truth: precision {found.precision:.2f}, "
            f"recall {found.recall:.2f}, F1 {found.f1:.2f}."
        )
        for pattern, (motif, f1) in enumerate(zip(found.pairs, found.f1_by_motif, strict=True)):
            fate = "was not found" if motif is None else f"is motif {motif} (F1 {f1:.2f})"
            console.say(f"  True pattern {pattern} {fate}.")


def _show_sweep(sweep: Sweep, *, as_json: bool) -> None:
    with redirect_stdout(sys.stderr) if as_json else nullcontext():
        summarise(sweep)
        if sweep.outcome() != "unfinished":
            draw_study(sweep)
    if as_json:
        trials = json.loads(sweep.table.to_json(orient="records", double_precision=15))
        console.out.out(json.dumps({"format": 1, "trials": trials}))
