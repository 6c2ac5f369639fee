"""`genmotif resume`: go on with a run or a sweep from what its folder holds."""

from argparse import Namespace
from pathlib import Path

from experiments.commands.parser import Parser

EXAMPLES = """\
Continue an interrupted run or sweep, in the same folder and the same MLflow run.

examples:
  genmotif resume outputs/night
  genmotif resume outputs/night --log-only --tracking-uri http://127.0.0.1:5000
"""
IMPORT = "a module of yours that the run uses; a folder alone never causes an import"


def main(argv: list[str]) -> int:
    """Resume the folder that `argv` names."""
    parser = Parser("genmotif resume", EXAMPLES, "FOLDER [--json]")
    add = parser.add_argument
    add("folder", metavar="FOLDER", type=Path, help="the output of run, or of find on islands")
    add("--json", action="store_true", help="print the result as JSON, and nothing else")
    add("--workers", type=int, metavar="N", help="go on with another number of cores")
    add("--address", help="go on in another Ray cluster, or with 'local' on this machine")
    add("--import", dest="modules", metavar="MODULE", action="append", default=[], help=IMPORT)
    add("--tracking-uri", metavar="URI", help="log to another MLflow store")
    add("--tracking-experiment", metavar="NAME", help="log to another experiment in that store")
    add("--log-only", action="store_true", help="search no more: give MLflow what it lacks")
    flags = parser.parse_args(argv)
    return _resume(flags.folder.expanduser(), flags)


def _resume(folder: Path, flags: Namespace) -> int:
    from experiments.records.record import MANIFEST  # these are slow to import
    from experiments.resuming import resume

    return (resume if (folder / MANIFEST).exists() else _resume_find)(folder, flags)


def _resume_find(folder: Path, flags: Namespace) -> int:
    import islands
    from experiments.commands import finding
    from genmotif import InputError
    from islands.checkpoint import FILE_NAME as CHECKPOINT

    if not folder.is_dir():
        raise InputError(f"{folder} is not a folder. Name the output folder of a run.")
    payload = islands.read_payload(folder) if (folder / CHECKPOINT).exists() else None
    if not (isinstance(payload, dict) and "find" in payload):
        raise InputError(
            f"{folder} holds nothing to resume. Only genmotif run, and genmotif find with "
            "--islands and --output, keep a checkpoint that this command can continue."
        )
    if flags.log_only or flags.tracking_uri or flags.tracking_experiment:
        raise InputError(f"{folder} is from genmotif find, which does not log to MLflow.")
    return finding.resume(
        folder, payload, as_json=flags.json, workers=flags.workers, address=flags.address
    )
