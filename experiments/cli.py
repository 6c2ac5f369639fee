"""The `genmotif` command: it picks a subcommand, and turns errors into exit statuses."""

import argparse
import atexit
import codecs
import gc
import importlib
import io
import os
import sys
from collections.abc import Sequence

from experiments.commands.parser import Parser
from experiments.exit_status import BAD_INPUT, DONE, FAILED, INTERRUPTED
from experiments.logs import showing_logs

COMMANDS = {
    "example": "write a made-up file to try the other commands on",
    "find": "find the motifs in a file",
    "match": "find saved motifs, or a stretch of a file, in other files",
    "run": "run an experiment, a sweep or a study, tracked in MLflow",
    "resume": "continue an interrupted run from its folder",
    "report": "rebuild the report of a folder",
}

EXAMPLES = """\
Find the patterns that repeat in a time series.

examples:
  genmotif example sensor.csv
  genmotif find sensor.csv
  genmotif find sensor.csv --length 23h:25h --motifs 4 --output days
  genmotif run experiment=planted
"""

PLAIN_SIGNS = str.maketrans("–−×…·‘’“”", "--x..''\"\"")


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command line, and return its exit status."""
    if argv is None:
        argv = sys.argv[1:]
        _set_up_process()
    try:
        return _dispatch(list(argv))
    except SystemExit as request:
        if isinstance(request.code, str):
            raise
        return request.code or DONE
    except KeyboardInterrupt:
        print("Interrupted.", file=sys.stderr)
        return INTERRUPTED


def _set_up_process() -> None:
    """Make the settings that only the owner of a process may make."""
    codecs.register_error("plainly", _spell_plainly)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="plainly")
    # Numba makes so many lasting objects that looking for garbage among them, while it loads and
    # again at exit, would be much of the time that a short search takes.
    gc.set_threshold(20_000)
    atexit.register(gc.freeze)
    # Our matrices are small. More threads would only spin, on cores that `--cores` did not give.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


def _spell_plainly(error: UnicodeError) -> tuple[str, int]:
    """Stand in for the characters that the terminal's encoding lacks."""
    assert isinstance(error, UnicodeEncodeError)
    text = error.object[error.start : error.end].translate(PLAIN_SIGNS)
    return text.encode("ascii", "backslashreplace").decode(), error.end


def _dispatch(argv: list[str]) -> int:
    listing = "".join(f"  {name:9}{purpose}\n" for name, purpose in COMMANDS.items())
    parser = Parser("genmotif", EXAMPLES, f"COMMAND [--help]\n\ncommands:\n{listing}")
    parser.add_argument("command", nargs="?", choices=COMMANDS, help=argparse.SUPPRESS)
    parser.add_argument("--version", action="store_true", help="show the version and exit")
    chosen = parser.parse_args(argv[:1])
    if chosen.command:
        return _run(chosen.command, argv[1:])
    if chosen.version:
        from importlib.metadata import version

        print("genmotif", version("genmotif"))
        return DONE
    parser.print_help(sys.stderr)
    return BAD_INPUT


def _run(command: str, argv: list[str]) -> int:
    try:
        with showing_logs():
            return importlib.import_module(f"experiments.commands.{command}").main(argv)
    except Exception as error:
        from experiments import console  # not at the top, since --help should not wait for it
        from genmotif import InputError

        if not isinstance(error, InputError | OSError | MemoryError):
            raise
        console.complain(str(error) or "There is not enough memory.")
        return BAD_INPUT if isinstance(error, InputError) else FAILED
