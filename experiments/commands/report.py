"""`genmotif report`: rebuild the report of a folder from what is stored in it."""

from pathlib import Path

from experiments.commands.parser import Parser
from experiments.exit_status import DONE

EXAMPLES = """\
Rebuild the report of a result, or the figures and tables of a sweep or a study.

examples:
  genmotif report found
"""


def main(argv: list[str]) -> int:
    """Rebuild the report of the folder that `argv` names."""
    parser = Parser("genmotif report", EXAMPLES, "FOLDER")
    parser.add_argument("folder", metavar="FOLDER", type=Path, help="the output of find or run")
    return _rebuild(parser.parse_args(argv).folder.expanduser())


def _rebuild(folder: Path) -> int:
    from experiments import console
    from genmotif import InputError, Result
    from genmotif.storage import REPORT, RESULT, save_report

    if folder.name == RESULT and folder.is_file():
        folder = folder.parent
    if not folder.is_dir():
        raise InputError(f"{folder} is not a folder. Name the output of genmotif find or run.")
    if not (folder / RESULT).exists():
        from experiments.redraw import redraw

        return redraw(folder)
    result = Result.load(folder)
    save_report(result, folder)
    console.show_result(result)
    console.say(f"Open {folder / REPORT} in a browser.")
    return DONE
