"""The settings that settle what a file leaves open."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, fields
from typing import Any

from genmotif.model.errors import InputError

Columns = str | int | Sequence[str | int]
Codes = str | float | Sequence[str | float]


def _flag(metavar: str, description: str, choices: tuple[str, ...] | None = None) -> dict[str, Any]:
    return {"metavar": metavar, "help": description, "choices": choices}


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    """How to read a file. What is left as None is worked out from the file.

    Each field is the flag `--field-name` and takes that flag's text as it was typed. Its metadata
    holds the flag's `metavar`, `help` and `choices`.
    """

    columns: Columns | None = field(
        default=None,
        metadata=_flag(
            "A,B", "the columns to search, by name or by number from 0 (default: all measurements)"
        ),
    )
    missing: Codes | None = field(
        default=None,
        metadata=_flag(
            "VALUE", "a code that stands for a missing value, such as -200, or several with commas"
        ),
    )
    time_column: Columns | None = field(
        default=None,
        metadata=_flag(
            "NAME", "the column of times, or DATE,TIME if they are apart, or 'none' to ignore times"
        ),
    )
    time_unit: str | None = field(
        default=None,
        metadata=_flag(
            "UNIT", "the unit of times that are numbers", ("ns", "us", "ms", "s", "m", "h", "d")
        ),
    )
    date_order: str | None = field(
        default=None,
        metadata=_flag("ORDER", "the order of day, month and year in dates", ("dmy", "mdy", "ymd")),
    )
    decimal: str | None = field(
        default=None, metadata=_flag("MARK", "the decimal mark, '.' or ','", (".", ","))
    )
    separator: str | None = field(
        default=None,
        metadata=_flag("CHARACTER", "what separates the columns: one character, 'tab' or 'space'"),
    )
    encoding: str | None = field(
        default=None, metadata=_flag("NAME", "the encoding of a text file, such as cp1250")
    )
    header: bool | str | None = field(
        default=None,
        metadata=_flag("yes|no", "whether the first row names the columns", ("yes", "no")),
    )
    skip_rows: int | str | None = field(
        default=None, metadata=_flag("N", "the number of rows above the table")
    )
    empty_rows: str | None = field(
        default=None,
        metadata=_flag(
            "skip|missing", "what an empty row is in a table without times", ("skip", "missing")
        ),
    )
    sheet: str | int | None = field(
        default=None, metadata=_flag("NAME", "the sheet of a workbook, by name or number from 0")
    )
    array: str | None = field(default=None, metadata=_flag("NAME", "the array of an .npz file"))

    def __post_init__(self) -> None:
        if isinstance(self.header, bool):
            object.__setattr__(self, "header", "yes" if self.header else "no")
        for option in fields(self):
            value, choices = getattr(self, option.name), option.metadata["choices"]
            if choices and value is not None and value not in choices:
                flag = "--" + option.name.replace("_", "-")
                raise InputError(f"{flag} is {' or '.join(map(repr, choices))}, not {value!r}.")
        if not str(self.skip_rows or 0).isdecimal():
            raise InputError(f"--skip-rows is a whole number, not {self.skip_rows!r}.")
        if self.separator is not None and not re.fullmatch(
            r"""tab|space|\\t|[\t !#-~]""", str(self.separator)
        ):
            raise InputError(
                f"--separator is one character, 'tab' or 'space', not {self.separator!r}."
            )

    @property
    def missing_codes(self) -> list[str]:
        """Each code in `missing`, as text."""
        codes = (code for given in as_list(self.missing) for code in str(given).split(","))
        return [code.strip().replace("−", "-") for code in codes]


def as_list(given: object) -> list[Any]:
    """An option that takes none, one or several values, as a list."""
    if given is None:
        return []
    return list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]
