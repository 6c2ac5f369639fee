"""What `genmotif find` does: read, plan, search, save and show."""

import contextlib
import tempfile
from argparse import Namespace
from dataclasses import replace
from pathlib import Path
from typing import Any

import islands
from experiments import console, exit_status
from experiments.commands.find_flags import CLUSTER, TASK, command_line, given, parse
from experiments.commands.reading_flags import READ
from experiments.progress import ProgressBar
from genmotif import Budget, InputError, Method, Result, Series
from genmotif.engine import Settings, plan_task, solve, stop_on_signals
from genmotif.model import parse_duration
from genmotif.readers import ReadOptions, read_again, read_files
from genmotif.storage import REPORT, check_folder
from genmotif.views import find_arguments
from islands.checkpoint import FILE_NAME as CHECKPOINT
from islands.checkpoint import read_digest


def find(flags: Namespace, argv: list[str]) -> int:
    """Search as the flags say. All that can be refused without the data is refused first."""
    method = Method(flags.method or Method.name, **given(flags, "population", "sigma"))
    seconds = None if flags.time is None else parse_duration(flags.time)
    budget = Budget(seconds=seconds, **given(flags, "generations", "evaluations"))
    how = Settings(method=method, budget=budget, seed=flags.seed or 0, threshold=flags.threshold)
    how = how.in_parallel(flags.searches, flags.cores)
    model = _island_model(flags, method)
    if flags.output:
        _check_output(flags.output, overwrite=flags.overwrite)

    series = _read(flags)
    task, notes = plan_task(series, **given(flags, *TASK))
    for note in notes:
        console.say(note)
    if flags.output and flags.overwrite:
        (flags.output / CHECKPOINT).unlink(missing_ok=True)

    with ProgressBar() as bar:
        if model is None:
            result = solve(series, task, how, notes, bar)
        else:
            result = islands.evolve(
                series,
                task,
                model,
                budget=budget,
                seed=how.seed,
                threshold=how.threshold,
                notes=notes,
                address=flags.address,
                folder=flags.output,
                payload={"find": argv, "directory": str(Path.cwd())},
                on_progress=bar,
            ).result
    return _deliver(result, flags, model)


def resume(
    folder: Path, payload: Any, *, as_json: bool, workers: int | None, address: str | None
) -> int:
    """Go on with a `genmotif find` on islands, given the payload of its checkpoint."""
    flags = parse(payload["find"])
    flags.output, flags.overwrite, flags.json = folder, True, as_json
    directory, digest = Path(payload["directory"]), read_digest(folder)
    with contextlib.chdir(directory if directory.is_dir() else "."):
        series = read_again(flags.files, ReadOptions(**given(flags, *READ)), digest)
    console.show_notes(series)
    with ProgressBar() as bar:
        run = islands.resume(
            folder, series, workers=workers, address=address or flags.address, on_progress=bar
        )
    return _deliver(run.result, flags, run.islands)


def _island_model(flags: Namespace, method: Method) -> islands.Islands | None:
    if not given(flags, *CLUSTER):
        return None
    if given(flags, "searches", "cores"):
        raise InputError(
            "--searches and --cores are for a search without islands. "
            "With islands, set --islands and --workers."
        )
    exchange = flags.exchange or "motifs"
    count = (
        max(islands.Islands.count, flags.workers or 0) if flags.islands is None else flags.islands
    )
    return islands.Islands(
        count=count,
        workers=flags.workers,
        methods=[method],
        exchange=exchange,
        topology="debruijn" if exchange == "motifs" else "ring",
    )


def _check_output(folder: Path, *, overwrite: bool) -> None:
    check_folder(folder, overwrite=overwrite)
    if (folder / CHECKPOINT).exists() and not overwrite:
        raise InputError(
            f"{folder} holds the checkpoint of an earlier run. Continue it with genmotif resume, "
            "name another folder, or replace it with --overwrite."
        )


def _read(flags: Namespace) -> Series:
    series = read_files(flags.files, ReadOptions(**given(flags, *READ)))
    console.show_notes(series)
    return series


def _deliver(result: Result, flags: Namespace, model: islands.Islands | None) -> int:
    """Save before printing, since whoever reads the output may block or leave."""
    result = replace(result, command=_repeating_command(result, flags, model))
    folder = None
    try:
        if flags.output:
            with stop_on_signals():
                folder = _save(result, flags.output, overwrite=flags.overwrite)
    finally:
        console.show_result(result, as_json=flags.json)
    if folder:
        console.say(f"Saved in {folder}. Open {folder / REPORT} in a browser.")
    if result.interrupted:
        console.say("Interrupted: this is the best result so far.")
        return exit_status.INTERRUPTED
    return exit_status.DONE if folder == flags.output else exit_status.FAILED


def _repeating_command(result: Result, flags: Namespace, model: islands.Islands | None) -> str:
    if model is None:
        return command_line(flags, find_arguments(result))
    on_islands = {"searches": None, "islands": model.count, "exchange": model.exchange}
    settings = {k: v for k, v in (find_arguments(result) | on_islands).items() if v is not None}
    command, budget = command_line(flags, settings), result.budget
    if model.doubling == 0:
        return f"{command}  # may differ, since this run began with another interval"
    counted = budget.evaluations is not None and result.evaluations >= budget.evaluations
    if counted or result.generations == budget.generations:
        return command
    return f"{command}  # may differ, since islands stopped by the clock are not all as far on"


def _save(result: Result, folder: Path, *, overwrite: bool) -> Path:
    """Save in `folder`, or in a spare one if that has filled or been taken during the search."""
    try:
        result.save(folder, overwrite=overwrite)
    except (InputError, OSError) as error:
        console.complain(f"The result could not be saved in {folder}: {error}")
        folder = Path(tempfile.mkdtemp(prefix="genmotif-"))
        result.save(folder)
    return folder
