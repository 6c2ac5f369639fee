"""The flags of `genmotif find`: reading them, and writing those that repeat a run."""

import argparse
import shlex
from typing import Any

from experiments.commands.parser import Parser
from experiments.commands.reading_flags import (
    READ,
    add_reading_flags,
    flag,
    folder,
    parse_with_files,
)
from genmotif.model import CENTRES, DEFAULT_SUPPORT, DISTANCES, INDICES

EXAMPLES = """\
Find the patterns that repeat in a file, and all the places where they occur.

examples:
  genmotif find sensor.csv
  genmotif find sensor.csv --length 50:60 --motifs 4 --output found
  genmotif find traffic.xlsx --length 23h:25h --missing -1 --time 10s
  genmotif find walk1.csv walk2.csv --columns x,y,z --length 1s:2s --json
"""
EPILOG = """\
Positions, columns and motifs count from 0. Ctrl-C gives the best result so far.
Exit status: 0 done, 2 bad input, 130 interrupted, 1 anything else.
"""

# The flags that are passed on under their own names.
TASK = (
    "length",
    "motifs",
    "support",
    "index",
    "distance",
    "centre",
    "normalize",
    "overlap",
    "band",
    "active_channels",
)
CLUSTER = ("islands", "exchange", "workers", "address")


def _choices(names: tuple[str, ...]) -> str:
    return f"{names[0]} (default), {', '.join(names[1:-1])} or {names[-1]}"


# For each group of flags, each flag's placeholder, type and help.
FLAGS: dict[str, dict[str, tuple[str, type, str]]] = {
    "what to find": {
        "length": ("MIN:MAX", str, "in samples or as durations; one or a range (default: chosen)"),
        "motifs": ("K", int, "how many motifs (default: all that are real)"),
        "support": ("S", int, f"how many segments define each (default: up to {DEFAULT_SUPPORT})"),
        "threshold": (
            "DISTANCE",
            float,
            "the greatest distance of an occurrence (default: chosen)",
        ),
    },
    "how to search": {
        "time": ("DURATION", str, "such as 500ms, 10s or 2m (default: until converged)"),
        "generations": ("N", int, "stop after N generations, which is repeatable"),
        "evaluations": ("N", int, "stop after N evaluations of a solution, which is too"),
        "seed": ("N", int, "the seed of the search (default: 0)"),
        "method": ("NAME", str, _choices(("guided", "paper", "random"))),
        "population": ("RHO", int, "the number of solutions, which is odd (default: 15)"),
        "sigma": ("SIGMA", float, "the scale of the paper's mutation (default: 0.01)"),
        "searches": ("N", int, "how many pool their motifs (default: 8 if guided, or else 1)"),
        "cores": ("N", int, "the most threads to use (default: one a core)"),
    },
    "what a motif is": {
        "index": ("NAME", str, f"what to minimise: {_choices(INDICES)}"),
        "distance": ("NAME", str, _choices(DISTANCES)),
        "centre": ("NAME", str, f"{' or '.join(CENTRES)} (default: to suit the distance)"),
        "overlap": ("FRACTION", float, "how much two segments may share (default: 0)"),
        "band": ("FRACTION", float, "how far dtw may warp (default: 0.1)"),
        "active_channels": ("auto|all|N", str, "the channels of each (default: where it repeats)"),
    },
    "islands (Ray starts only with these)": {
        "islands": ("N", int, "evolve N populations that trade their best motifs"),
        "exchange": ("NAME", str, "motifs (default), or elites: whole solutions, round a ring"),
        "workers": ("N", int, "the processes that share them (default: one a core)"),
        "address": ("ADDRESS", str, "join this Ray cluster"),
    },
}


def parse(argv: list[str]) -> argparse.Namespace:
    """The flags by name. Those not given are None, so that defaults stay in the library."""
    parser = Parser("genmotif find", EXAMPLES, "FILE... [options]", EPILOG)
    add = parser.add_argument
    add(
        "files",
        nargs="+",
        metavar="FILE",
        help="text, JSON, xlsx, Parquet, NumPy, WAV, MATLAB, HDF5, EDF, WFDB, TDMS, or - (stdin)",
    )
    add("--output", metavar="FOLDER", type=folder, help="save the result and an HTML report there")
    add("--overwrite", action="store_true", help="replace an earlier result in that folder")
    add("--json", action="store_true", help="print the result as JSON instead of a table")
    groups = {title: parser.add_argument_group(title) for title in FLAGS}
    for title, flags in FLAGS.items():
        for name, (metavar, kind, purpose) in flags.items():
            groups[title].add_argument(flag(name), metavar=metavar, type=kind, help=purpose)
    groups["what a motif is"].add_argument(
        "--no-normalize",
        dest="normalize",
        action="store_const",
        const=False,
        help="compare levels and amplitudes too, not only shapes",
    )
    add_reading_flags(parser)
    return parse_with_files(parser, argv)


def given(flags: argparse.Namespace, *names: str) -> dict[str, Any]:
    """Those of the named flags that were given."""
    return {name: getattr(flags, name) for name in names if getattr(flags, name) is not None}


def command_line(flags: argparse.Namespace, settings: dict[str, Any]) -> str:
    """The command that reads the same files in the same way, and searches with `settings`."""
    words = ["genmotif", "find", *flags.files]
    for name, value in (given(flags, *READ) | settings).items():
        text = ",".join(value) if isinstance(value, list) else str(value)
        if name == "diff":
            words.append(flag(name))
        elif value is False:
            words.append(flag(f"no_{name}"))
        else:
            words += [f"{flag(name)}={text}"] if text.startswith("-") else [flag(name), text]
    return shlex.join(words)
