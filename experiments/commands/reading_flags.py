"""The flags that say how to read a file: one for each field of `ReadOptions`."""

import argparse
import re
from dataclasses import fields
from pathlib import Path

from genmotif.readers import ReadOptions

READ = tuple(option.name for option in fields(ReadOptions))


def add_reading_flags(parser: argparse.ArgumentParser) -> None:
    """Give `parser` a group of these flags."""
    reading = parser.add_argument_group("reading (what is left out is worked out from the file)")
    for option in fields(ReadOptions):
        metavar, choices = option.metadata["metavar"], option.metadata["choices"]
        purpose = option.metadata["help"].replace("%", "%%")
        if not metavar:
            reading.add_argument(flag(option.name), action="store_const", const=True, help=purpose)
            continue
        reading.add_argument(
            flag(option.name),
            action="append" if option.name == "missing" else "store",
            metavar="|".join(choices) if choices else metavar,
            help=purpose,
        )


def flag(name: str) -> str:
    """How a setting is spelled on the command line."""
    return "--" + name.replace("_", "-")


def parse_with_files(parser: argparse.ArgumentParser, argv: list[str]) -> argparse.Namespace:
    """Parse a command line in which files and flags may mix, and values may be negative."""
    return parser.parse_intermixed_args(_join_negative_values(_spell_out_files(argv)))


def folder(text: str) -> Path:
    """The folder that an argument names."""
    if not text:
        raise argparse.ArgumentTypeError("the name of the folder is empty")
    return Path(text).expanduser()


def _spell_out_files(argv: list[str]) -> list[str]:
    """Spell `-- -a.csv` as `./-a.csv`, since argparse loses `--` when files and flags may mix."""
    end = argv.index("--") if "--" in argv else len(argv)
    return argv[:end] + [f"./{file}" if re.match("-.", file) else file for file in argv[end + 1 :]]


def _join_negative_values(argv: list[str]) -> list[str]:
    """Spell `--missing -1e30` as `--missing=-1e30`, or argparse takes the value for a flag."""
    joined: list[str] = []
    for word in argv:
        after_flag = joined and re.fullmatch(r"--[a-z-]+", joined[-1])
        if after_flag and re.match(r"-[\d.]|-inf", word, re.IGNORECASE):
            joined[-1] += f"={word}"
        else:
            joined.append(word)
    return joined
