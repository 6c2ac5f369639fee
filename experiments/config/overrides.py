"""Hydra's overrides: reading them from a command line, and writing a config as such."""

import json
import re
import shlex
from collections.abc import Sequence
from dataclasses import asdict, dataclass, field
from typing import Any

from hydra.core.global_hydra import GlobalHydra
from hydra.core.override_parser.overrides_parser import OverridesParser

from experiments.config.hydra_errors import no_such_setting
from experiments.config.schema import SECTIONS, Config, flatten, section_of
from experiments.datasets.files import Files
from genmotif import InputError

GROUPS = ("dataset", "method", "islands", "budget", "tracking")
GRID = "sweep.grid."


@dataclass
class Overrides:
    """A command line, sorted.

    Attributes
    ----------
    lines
        The overrides that hold for every trial, for Hydra.
    pinned
        Their keys and values. Nothing in conf/ can change these.
    axes
        The values of each key that is swept.
    """

    lines: list[str] = field(default_factory=list)
    pinned: dict[str, Any] = field(default_factory=dict)
    axes: dict[str, Any] = field(default_factory=dict)

    @property
    def give_budget(self) -> bool:
        """Whether they set any part of the budget, and so replace all of it."""
        return any(section_of(key) == "budget" for key in self.pinned | self.axes)


def parse_overrides(arguments: Sequence[str], *, multirun: bool) -> Overrides:
    """Sort `arguments`. Hydra must be initialised, since `glob(*)` lists a config group."""
    parser = OverridesParser.create(GlobalHydra.instance().config_loader())
    found = Overrides()
    for line, override in zip(arguments, parser.parse_overrides(list(arguments)), strict=True):
        key = override.key_or_group
        if section_of(key) == "hydra":
            raise InputError(no_such_setting(key))
        if override.is_sweep_override():
            if not multirun:
                raise InputError(
                    f"{line} has several values. Add -m to try each, write [a,b] for a list, "
                    f"or quote a value that holds a comma: \"{key}='a,b'\"."
                )
            texts = override.sweep_string_iterator()
            found.axes[key] = [parser.parse_override(f"{key}={text}").value() for text in texts]
        elif key.startswith(GRID) and not override.is_delete():
            found.axes[key.removeprefix(GRID)] = override.value()
        elif key in ("sweep.grid", "sweep.variants") or key.startswith("sweep.variants."):
            found.lines.append(line if override.is_delete() else "++" + line.lstrip("+"))
        elif key in (*GROUPS, "experiment") and not isinstance(override.value(), str):
            raise InputError(f"{line} names no file in conf/{key}/. --help lists the choices.")
        else:
            found.lines.append(line)
            found.pinned[key] = override.value()
    return found


def command_for(config: Config) -> str:
    """The command line of a single run with the search settings of `config`."""
    source = config.dataset
    words = ["genmotif", "run", f"dataset={'file' if type(source) is Files else source.name}"]
    for name in ("dataset", "task", "method", "islands", "budget"):
        defaults = flatten(asdict(SECTIONS.get(name, type(source))()), f"{name}.")
        for key, value in flatten(asdict(getattr(config, name)), f"{name}.").items():
            if value != defaults.get(key) and key != "dataset.name":
                words.append(f"{key.replace('method.name', 'method')}={spell(value)}")
    return shlex.join([*words, f"seed={config.seed}"])


def spell(value: Any) -> str:
    """A value as an override spells it."""
    if isinstance(value, list | tuple):
        return f"[{','.join(map(spell, value))}]"
    if isinstance(value, dict):
        return "{" + ",".join(f"{key}:{spell(item)}" for key, item in value.items()) + "}"
    if not isinstance(value, str):
        return json.dumps(value)
    if re.fullmatch(r"(?!(true|false|null|inf|nan)$)[a-z/][\w/.-]*", value, re.ASCII | re.I):
        return value
    return '"' + value.replace('"', r"\"").replace("${", r"\${") + '"'
