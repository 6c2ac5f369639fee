"""The command line that repeats a run."""

import shlex
from dataclasses import asdict
from typing import Any

import yaml

from experiments.config import CONF
from experiments.config.overrides import spell
from experiments.config.schema import SEARCH_KEYS, SECTIONS, Config, flatten, section_of
from experiments.datasets import Source
from genmotif.model import names_a_function


def command_for(config: Config) -> str:
    """The command line of a single run with the search settings of `config`.

    It names built-in groups alone and spells out the rest. So it needs no `--config-dir`, and
    means the same after the user's own files have changed.
    """
    dataset = _built_in_choice(config.dataset)
    method = "paper" if names_a_function(config.method.name) else config.method.name
    defaults = _defaults(type(config.dataset), dataset) | {"method.name": method, "seed": None}
    changes = [
        f"{key}={spell(value)}"
        for key, value in flatten(asdict(config)).items()
        if section_of(key) in SEARCH_KEYS and value != defaults[key]
    ]
    return shlex.join(["genmotif", "run", f"dataset={dataset}", f"method={method}", *changes])


def _built_in_choice(source: Source) -> str:
    return {"files": "file", "public": source.name}.get(source.kind, source.kind)


def _defaults(kind: type[Source], choice: str) -> dict[str, Any]:
    sections = {name: asdict(each()) for name, each in (SECTIONS | {"dataset": kind}).items()}
    chosen = yaml.safe_load((CONF / "dataset" / f"{choice}.yaml").read_bytes())
    return flatten(sections) | flatten(chosen)
