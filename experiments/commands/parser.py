"""The parser that every command uses."""

import argparse
from typing import NoReturn

from experiments.exit_status import BAD_INPUT


class Parser(argparse.ArgumentParser):
    """A parser whose help leads with examples, and whose errors are one line."""

    def __init__(self, prog: str, examples: str, usage: str, epilog: str | None = None) -> None:
        super().__init__(
            prog=prog,
            usage=argparse.SUPPRESS,
            description=f"{examples}\nusage: {prog} {usage}",
            epilog=epilog,
            formatter_class=argparse.RawDescriptionHelpFormatter,
            allow_abbrev=False,  # or a new flag would break scripts that shorten an old one
        )

    def error(self, message: str) -> NoReturn:
        self.exit(BAD_INPUT, f"Error: {message}. See {self.prog} --help.\n")
