"""A user's own files, read as `genmotif find` reads them."""

import re
from dataclasses import dataclass, fields, make_dataclass, replace
from pathlib import Path
from typing import Any

from omegaconf import MISSING

from experiments.datasets.dataset import Dataset, Source
from genmotif import InputError
from genmotif.readers import ReadOptions, as_list, read_files

OPTIONS = [option.name for option in fields(ReadOptions)]
# OmegaConf can neither change a frozen class nor check the unions of `ReadOptions`.
_ReadSettings: Any = make_dataclass("ReadSettings", [(name, Any, None) for name in OPTIONS])


@dataclass
class Files(_ReadSettings, Source):
    """One file or a list of recordings in `path`, and a setting for each of the `ReadOptions`."""

    kind: str = "files"
    path: Any = MISSING

    def __post_init__(self) -> None:
        # A run may be resumed from another folder.
        self.path = [str(Path(str(path)).expanduser().absolute()) for path in as_list(self.path)]

    def load(self) -> Dataset:
        try:
            options = ReadOptions(**{name: getattr(self, name) for name in OPTIONS})
            series = read_files(self.path, options)
        except InputError as error:
            raise InputError(flags_as_keys(str(error))) from None
        notes, warnings = (tuple(map(flags_as_keys, s)) for s in (series.notes, series.warnings))
        return Dataset(replace(series, notes=notes, warnings=warnings))


def flags_as_keys(message: str) -> str:
    """Reword a reader's advice for `genmotif run`: `--header no` is `dataset.header=no`."""
    flags = "|".join(name.replace("_", "-") for name in OPTIONS)
    listed = (choice for one in fields(ReadOptions) for choice in one.metadata["choices"] or ())
    choices = "|".join(map(re.escape, ["none", *listed]))

    def as_key(flag: re.Match[str]) -> str:
        return f"dataset.{flag[1].replace('-', '_')}{'=' if flag[2] else ''}"

    return re.sub(rf"--({flags})\b( (?=(?:{choices})(?!\w)))?", as_key, message)
