"""Composing conf/ and a command line into a `Config`, once for each variant of a sweep."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from copy import deepcopy
from dataclasses import fields
from pathlib import Path
from typing import Any, cast

import hydra
from hydra.core.config_store import ConfigStore
from omegaconf import DictConfig, OmegaConf, open_dict

from experiments.config import CONF
from experiments.config.hydra_errors import explained, no_such_setting
from experiments.config.overrides import GRID, GROUPS, Overrides, parse_overrides, spell
from experiments.config.primary import TYPES, Primary
from experiments.config.schema import SCALES, SECTIONS, Config, flatten, restore, section_of
from experiments.datasets import SOURCES
from genmotif import InputError
from genmotif.model import check_choice

ROOT = "genmotif_root"  # a config in memory, which includes the primary one


class Composer:
    """Applies, in rising order of force: conf/, the scale, a variant, and the command line."""

    def __init__(self, overrides: Overrides) -> None:
        self.overrides = overrides
        self._composed: dict[tuple[str, ...], DictConfig] = {}
        self._scale: dict[str, Any] = {}
        # Other overrides may need a swept choice, as dataset.path needs dataset=file.
        self._first = {
            key: values[0]
            for key, values in overrides.axes.items()
            if key in GROUPS and isinstance(values, list) and values
        }
        config = self.compose({})
        check_choice("scale", config.scale, SCALES)
        if config.scale == "paper":
            if not config.paper_scale:
                raise InputError("scale=paper needs an experiment that has a paper_scale.")
            self._scale = flatten(config.paper_scale)

    def compose(self, variant: Mapping[str, Any]) -> Config:
        """The config with the settings of `variant`, which may be choices of groups."""
        settings = {
            key: value
            for key, value in (self._scale | self._first | dict(variant)).items()
            if not self.is_pinned(key)
        }
        choices = [f"{key}={spell(str(settings.pop(key)))}" for key in GROUPS if key in settings]
        tree = deepcopy(self._with_hydra(*self.overrides.lines, *choices))
        if self.overrides.give_budget:
            lines = [*self.overrides.lines, *choices]
            own = [line for line in lines if line.lstrip("+").startswith("budget")]
            tree.budget = self._with_hydra(*own).budget
        for key, value in settings.items():
            _assign(tree, key, value)
        plain = OmegaConf.to_container(tree, resolve=True, throw_on_missing=True)
        _refuse_added_keys(cast(dict[str, Any], plain))
        config = restore(cast(dict[str, Any], plain))
        if config.dataset.truth:  # the stored command may be run in another folder
            config.dataset.truth = str(Path(config.dataset.truth).expanduser().absolute())
        return config

    def is_pinned(self, key: str) -> bool:
        """Whether the command line has settled `key` for all trials."""
        given = self.overrides
        replaced = section_of(key) == "budget" and given.give_budget
        return key not in given.axes and (key in given.pinned or replaced)

    def _with_hydra(self, *lines: str) -> DictConfig:
        """Hydra takes a tenth of a second, so variants that differ only in values share a call."""
        if lines not in self._composed:
            self._composed[lines] = hydra.compose(ROOT, list(lines))
        return self._composed[lines]


@contextmanager
def composer_for(
    arguments: Sequence[str],
    config_dir: Path | None = None,
    config_name: str | None = None,
    *,
    multirun: bool = False,
) -> Iterator[Composer]:
    """Yield the composer of a command line. A file in `config_dir` wins over one in conf/."""
    primary = Primary.of(config_dir, config_name)
    store = ConfigStore.instance()
    store.store(TYPES, Config)
    store.store("schema", {})  # the types come first, or they would undo the groups before them
    for kind, source in SOURCES.items():
        store.store(kind, source, group="source")
    with hydra.initialize_config_dir(str(primary.folder), version_base="1.3"), explained():
        behind = [f"file://{CONF}".replace("${", r"\${")]
        store.store(ROOT, {"defaults": primary.defaults(), "hydra": {"searchpath": behind}})
        yield Composer(parse_overrides(arguments, primary.folder, multirun=multirun))


def _assign(tree: DictConfig, key: str, value: Any) -> None:
    if key.startswith(GRID):
        with open_dict(tree.sweep.grid):
            tree.sweep.grid[key.removeprefix(GRID)] = value
    else:
        OmegaConf.update(tree, key, value, merge=False, force_add=key.startswith("sweep."))


def _refuse_added_keys(plain: dict[str, Any]) -> None:
    """Hydra lets `+key=value` add any key, and a misspelt one would then do nothing."""
    check_choice("dataset.kind", plain.get("dataset", {}).get("kind"), SOURCES)
    kinds = SECTIONS | {"dataset": SOURCES[plain["dataset"]["kind"]]}
    levels = [(f"{name}.", kind, plain.get(name, {})) for name, kind in kinds.items()]
    for prefix, kind, given in [("", Config, plain), *levels]:
        for name in sorted(given.keys() - {field.name for field in fields(kind)}):
            raise InputError(no_such_setting(prefix + name))
