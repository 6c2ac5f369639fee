"""The primary config: conf/config.yaml, or a user's own with the groups that it leaves out."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import yaml

from experiments.config import CONF
from experiments.config.hydra_errors import no_such_setting
from genmotif import InputError

DEFAULT_NAME = "config"
TYPES = "genmotif_schema"  # what "schema" stands for


class Primary(NamedTuple):
    """Where composing starts: a config's name, and the folder to look in before conf/."""

    name: str = DEFAULT_NAME
    folder: Path = CONF

    @classmethod
    def of(cls, folder: Path | None, name: str | None) -> "Primary":
        """What `--config-dir` and `--config-name` choose. The name may be a file's path."""
        if folder and not folder.expanduser().is_dir():
            raise InputError(f"The config folder {folder} does not exist.")
        if folder is None and name is None:
            return cls()
        file = (folder or Path()) / Path(name or DEFAULT_NAME).expanduser()
        primary = cls(file.name.removesuffix(".yaml"), file.parent.expanduser().absolute())
        if not primary._file(primary.name):
            raise InputError(f"There is no {primary.name}.yaml in {primary.folder}.")
        return primary

    def defaults(self) -> list[Any]:
        """A defaults list of this config, between the entries of conf/config.yaml that it lacks."""
        given = set(self._included(self.name, ())) - {"schema", "_self_"}
        replaced: dict[str, Any] = {"schema": TYPES, "_self_": self.name}
        dataset = self._content(self.name).get("dataset")
        if isinstance(dataset, dict) and "kind" in dataset:  # written out, as `--cfg job` does
            replaced["dataset"] = {"source@dataset": dataset["kind"]}
        built_in = _read(CONF / f"{DEFAULT_NAME}.yaml")["defaults"]
        lacking = (entry for entry in built_in if _key(entry) not in given)
        return [*(replaced.get(_key(entry), entry) for entry in lacking), "_self_"]

    def _included(self, name: str, through: tuple[str, ...]) -> Iterator[str]:
        """The groups and configs in the defaults list of `name`, and in those of these configs."""
        if name in through:
            raise InputError(f"The config {name} includes itself in its defaults.")
        defaults = self._content(name).get("defaults")
        for entry in defaults if isinstance(defaults, list) else ():
            yield _key(entry)
            if isinstance(entry, str):
                yield from self._included(_key(entry), (*through, name))

    def _content(self, name: str) -> dict[str, Any]:
        return _read(file) if (file := self._file(name)) else {}

    def _file(self, name: str) -> Path | None:
        files = (folder / f"{name}.yaml" for folder in (self.folder, CONF))
        return next(filter(Path.is_file, files), None)


def _key(entry: Any) -> str:
    """The group that an entry of a defaults list chooses from, or the config that it names."""
    key = str(next(iter(entry), "") if isinstance(entry, dict) else entry)
    return key.removeprefix("optional ").lstrip("/").removesuffix(".yaml")


def _read(file: Path) -> dict[str, Any]:
    with file.open("rb") as stream:
        content = yaml.safe_load(stream) or {}
    if not isinstance(content, dict):
        raise InputError(f"{file} must hold keys and their values.")
    if "hydra" in content:
        raise InputError(f"In {file}: {no_such_setting('hydra.*')}")
    return content
