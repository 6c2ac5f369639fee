"""What commands print: results on standard output, and all else on standard error."""

import os
from typing import TYPE_CHECKING

from rich.console import Console
from rich.text import Text

from genmotif.views import printable

if TYPE_CHECKING:
    from genmotif import Matches, Result, Series


class _Console(Console):
    def on_broken_pipe(self) -> None:
        """Go on unheard when the reader has left, since there may be results to save."""
        self.quiet = True
        os.dup2(os.open(os.devnull, os.O_WRONLY), self.file.fileno())


out = _Console(markup=False, emoji=False, highlight=False)
err = _Console(markup=False, emoji=False, highlight=False, stderr=True)


def say(message: str) -> None:
    """Tell the user something, as plain text."""
    _print("", message, "dim")


def warn(message: str) -> None:
    """Point out something that looks wrong."""
    _print("Warning: ", message, "yellow")


def complain(message: str) -> None:
    """Say why a command failed."""
    _print("Error: ", message, "red")


def _print(label: str, message: str, style: str) -> None:
    text = "\n".join(map(printable, message.split("\n")))
    err.print(Text(label + text, style), soft_wrap=True)


def show_notes(series: "Series") -> None:
    """Say what was read, and what looks suspect in it."""
    for note in series.notes:
        (warn if note in series.warnings else say)(note)


def show_result(result: "Result | Matches", *, as_json: bool = False) -> None:
    """Print the table of motifs, or the JSON document."""
    from genmotif.views import motif_table

    if as_json:
        out.out(result.to_json(), end="")
    else:
        out.print(motif_table(result, out))
