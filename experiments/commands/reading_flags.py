"""The flags that say how to read a file: one for each field of `ReadOptions`."""

import argparse
from dataclasses import fields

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
