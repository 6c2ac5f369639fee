"""Hydra's overrides: reading them from a command line, and spelling their values."""

import json
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from hydra.core.override_parser.overrides_parser import OverridesParser
from hydra.core.override_parser.types import Glob

from experiments.config import choices_of
from experiments.config.hydra_errors import no_such_setting
from experiments.config.schema import section_of
from genmotif import InputError

GROUPS = ("dataset", "method", "islands", "budget", "tracking")
GRID = "sweep.grid."
OPEN_MAPPINGS = ("sweep.grid", "sweep.variants", "tracking.tags")  # any key may be added to these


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


def parse_overrides(arguments: Sequence[str], config_dir: Path, *, multirun: bool) -> Overrides:
    """Sort `arguments`. `glob(*)` lists the choices of a group in `config_dir` and conf/."""
    parser = OverridesParser.create()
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
            if isinstance(glob := override.value(), Glob):
                found.axes[key] = glob.filter(choices_of(key, config_dir))
            else:
                texts = override.sweep_string_iterator()
                found.axes[key] = [parser.parse_override(f"x={text}").value() for text in texts]
        elif key.startswith(GRID) and not override.is_delete():
            found.axes[key.removeprefix(GRID)] = override.value()
        elif any(f"{key}.".startswith(f"{mapping}.") for mapping in OPEN_MAPPINGS):
            found.lines.append(line if override.is_delete() else "++" + line.lstrip("+"))
        elif key in (*GROUPS, "experiment") and not isinstance(override.value(), str):
            raise InputError(f"{line} names no file in conf/{key}/. --help lists the choices.")
        else:
            # Hydra's users write +experiment=x, which it refuses for a group that is listed.
            found.lines.append(line.lstrip("+") if key in (*GROUPS, "experiment") else line)
            found.pinned[key] = override.value()
    return found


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
