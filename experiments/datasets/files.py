"""A user's own files, read as `genmotif find` reads them."""

import re
from collections.abc import Callable
from dataclasses import dataclass, fields, make_dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

from omegaconf import MISSING

from experiments.datasets.dataset import Dataset, Source
from genmotif import InputError, Series
from genmotif.readers import ReadOptions, as_list, read_again, read_files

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
        return self._read(read_files)

    def load_again(self, digest: str) -> Dataset:
        return self._read(partial(read_again, digest=digest))

    def _read(self, read: Callable[[Any, ReadOptions], Series]) -> Dataset:
        try:
            series = read(self.path, ReadOptions(**{name: getattr(self, name) for name in OPTIONS}))
        except InputError as error:
            raise InputError(flags_as_keys(str(error))) from None
        notes, warnings = (tuple(map(flags_as_keys, s)) for s in (series.notes, series.warnings))
        return Dataset(replace(series, notes=notes, warnings=warnings))


def flags_as_keys(message: str) -> str:
    """Reword a reader's advice for `genmotif run`: `--header no` is `dataset.header=no`."""
    flags = "|".join(name.replace("_", "-") for name in OPTIONS)
    listed = (choice for one in fields(ReadOptions) for choice in one.metadata["choices"] or ())
    values = "|".join([r"\d[\w.]*", *map(re.escape, ["none", *listed])])
    switches = [one.name for one in fields(ReadOptions) if not one.metadata["metavar"]]

    def as_key(flag: re.Match[str]) -> str:
        name = flag[1].replace("-", "_")
        if name in switches:
            return f"dataset.{name}=true{flag[2] or ''}"
        return f"dataset.{name}{'=' if flag[2] else ''}"

    return re.sub(rf"--({flags})\b( (?=(?:{values})(?!\w)))?", as_key, message)
