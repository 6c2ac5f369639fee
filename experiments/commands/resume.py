"""`genmotif resume`: go on with a run or a sweep from what its folder holds."""

from pathlib import Path

from experiments.cli import Parser

EXAMPLES = """\
Continue an interrupted run or sweep, in the same folder and the same MLflow run.

examples:
  genmotif resume outputs/night
  genmotif resume outputs/night --log-only --tracking-uri http://127.0.0.1:5000
"""


def main(argv: list[str]) -> int:
    """Resume the folder that `argv` names."""
    parser = Parser("genmotif resume", EXAMPLES, "FOLDER [--json]")
    add = parser.add_argument
    add("folder", metavar="FOLDER", type=Path, help="the output of run, or of find on islands")
    add("--json", action="store_true", help="print the result as JSON, and nothing else")
    add("--workers", type=int, metavar="N", help="go on with another number of cores")
    add("--address", help="go on in another Ray cluster, or with 'local' on this machine")
    add("--tracking-uri", metavar="URI", help="log to another MLflow store")
    add("--log-only", action="store_true", help="search no more: give MLflow what it lacks")
    flags = parser.parse_args(argv)

    from experiments.runs.resuming import resume  # slow to import

    return resume(flags.folder.expanduser(), flags)
