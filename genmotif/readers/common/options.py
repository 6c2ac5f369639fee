"""The settings that settle what a file leaves open."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, fields
from typing import Any, ClassVar

from genmotif.model.durations import Duration, parse_duration
from genmotif.model.errors import InputError

Columns = str | int | Sequence[str | int]
Codes = str | float | Sequence[str | float]

# What a logger writes for a sensor that it cannot reach.
_OFFLINE = (
    "unavailable|unknown|offline|disconnected|invalid|not available|not connected"
    "|no value|no signal|no reading|bad input|comm fail|i/o timeout"
)


def _flag(metavar: str, description: str, choices: tuple[str, ...] | None = None) -> dict[str, Any]:
    return {"metavar": metavar, "help": description, "choices": choices}


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    """How to read a file. What is left as None is worked out from the file.

    Each field is the flag `--field-name` and takes that flag's text as it was typed. Its metadata
    holds the flag's `metavar`, `help` and `choices`. A flag without a `metavar` is a switch.
    """

    legacy: ClassVar[bool] = False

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
    array: str | None = field(
        default=None,
        metadata=_flag("NAME", "the array or group of an .npz, JSON, MATLAB, HDF5 or TDMS file"),
    )
    table: int | str | None = field(
        default=None, metadata=_flag("N", "which of several tables, one below another, from 0")
    )
    recordings_by: Columns | None = field(
        default=None,
        metadata=_flag("COLUMN", "make a recording for each value of this column, or 'none'"),
    )
    channels_by: Columns | None = field(
        default=None,
        metadata=_flag("COLUMN", "make a channel for each value of this column, or 'none'"),
    )
    resample: Duration | None = field(
        default=None,
        metadata=_flag("DURATION", "put the readings on an even grid with this step, such as 1m"),
    )
    bridge: int | Duration | None = field(
        default=None,
        metadata=_flag("N", "interpolate across gaps of up to N samples, or of a duration"),
    )
    diff: bool | None = field(
        default=None,
        metadata=_flag("", "search the change from each sample to the next, as for a meter"),
    )

    def __post_init__(self) -> None:
        if isinstance(self.header, bool):
            object.__setattr__(self, "header", "yes" if self.header else "no")
        for option in fields(self):
            value, choices = getattr(self, option.name), option.metadata["choices"]
            if choices and value is not None and value not in choices:
                flag = "--" + option.name.replace("_", "-")
                raise InputError(f"{flag} is {' or '.join(map(repr, choices))}, not {value!r}.")
        for flag, number in (("--skip-rows", self.skip_rows), ("--table", self.table)):
            if not str(number or 0).isdecimal():
                raise InputError(f"{flag} is a whole number, not {number!r}.")
        if self.diff not in (None, True, False):
            raise InputError(f"--diff is true or false, not {self.diff!r}.")
        if self.resample is not None and not _is_duration(self.resample):
            raise InputError(f"--resample is a duration such as 10s or 1h, not {self.resample!r}.")
        if not (str(self.bridge or 0).isdecimal() or _is_duration(self.bridge)):
            raise InputError(
                "--bridge is a whole number of samples or a duration such as 30s, "
                f"not {self.bridge!r}."
            )
        if self.separator is not None and not re.fullmatch(
            r"""tab|space|\\t|[\t !#-~]""", str(self.separator)
        ):
            raise InputError(
                f"--separator is one character, 'tab' or 'space', not {self.separator!r}."
            )

    @property
    def given_codes(self) -> list[str]:
        """Each code in `missing`, as text."""
        codes = (code for given in as_list(self.missing) for code in str(given).split(","))
        return [code.strip().replace("−", "-") for code in codes]

    @property
    def missing_codes(self) -> list[str]:
        """The given codes, and the words for a sensor that is offline."""
        return self.given_codes + ([] if self.legacy else _OFFLINE.split("|"))


class LegacyOptions(ReadOptions):
    """Options that also ask for the rules of release 0.1.0, to resume a run that it stored.

    A later rule that changes what a file gives is passed over if `legacy` is set. One that only
    reads what used to be refused need not be.
    """

    legacy = True


def _is_duration(given: Any) -> bool:
    """Whether this is a positive duration with a unit. A bare number could mean samples."""
    if re.fullmatch(r"[\d.]+", str(given)):
        return False
    try:
        return parse_duration(given) > 0
    except InputError:
        return False


def is_off(given: object) -> bool:
    """Whether an option that names columns was given as "none"."""
    return isinstance(given, str) and given.lower() == "none"


def as_list(given: object) -> list[Any]:
    """An option that takes none, one or several values, as a list."""
    if given is None:
        return []
    return list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]
