"""A config as YAML."""

from dataclasses import asdict
from typing import Any

import yaml

from experiments.config.hydra_errors import no_such_setting
from experiments.config.schema import Config
from genmotif import InputError


def as_yaml(settings: dict[str, Any]) -> str:
    """Settings as a person would write them."""
    return yaml.safe_dump(settings, sort_keys=False, allow_unicode=True)


def shown(config: Config, key: str | None) -> str:
    """A config as YAML, or the part of it under a dotted `key`."""
    part = asdict(config)
    for name in key.split(".") if key else ():
        if not isinstance(part, dict) or name not in part:
            raise InputError(no_such_setting(str(key)))
        part = part[name]
    return as_yaml(part).removesuffix("...\n")
