"""A user's own files, read as `genmotif find` reads them."""

import re
from dataclasses import dataclass, fields, make_dataclass
from pathlib import Path
from typing import Any

from omegaconf import MISSING

from experiments.datasets.dataset import Dataset, Source
from genmotif import InputError
from genmotif.readers import ReadOptions, read_files
from genmotif.readers.options import as_list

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
            return Dataset(read_files(self.path, options))
        except InputError as error:
            raise InputError(flags_as_keys(str(error))) from None


def flags_as_keys(message: str) -> str:
    """Reword a reader's advice for `genmotif run`: `--missing -1` is `dataset.missing=-1`."""
    flags = "|".join(name.replace("_", "-") for name in OPTIONS)

    def as_key(flag: re.Match[str]) -> str:
        return f"dataset.{flag[1].replace('-', '_')}{'=' if flag[2] else ''}"

    return re.sub(rf"--({flags})\b([ =](?!(?:is|names|if|to|or|and)\b))?", as_key, message)
