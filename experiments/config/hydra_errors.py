"""Hydra's and OmegaConf's errors, as one sentence that names the setting."""

import difflib
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import fields

import yaml
from hydra.errors import HydraException, MissingConfigException, OverrideParseException
from omegaconf import errors

from experiments.config.schema import SECTIONS, Config
from experiments.datasets import SOURCES
from genmotif import InputError


@contextmanager
def explained() -> Iterator[None]:
    """Turn the errors of composing a config into `InputError`."""
    try:
        yield
    except (HydraException, errors.OmegaConfBaseException, yaml.YAMLError) as error:
        raise InputError(_explain(error)) from None
    except UnicodeDecodeError as error:
        raise InputError(f"A config file is not in UTF-8: {error}.") from None


def _explain(error: BaseException) -> str:
    if isinstance(error, OverrideParseException):
        return (
            f"Cannot read the override {error.override}. Write key=value, and put a value with "
            "punctuation or accents in quotes that the shell leaves: \"key='a, b'\"."
        )
    if isinstance(error, MissingConfigException) and error.options:
        group, _, choice = str(error.missing_cfg_file).rpartition("/")
        own = f" For a function of your own, write method.name={choice}."
        advice = own if group == "method" and "." in choice else ""
        return f"There is no {group}={choice}. Choose from {', '.join(error.options)}.{advice}"
    cause = _root_of(error)
    file = re.match(r"In '(.+?)':", str(error))
    return (f"In {file[1]}.yaml: " if file else "") + _explain_cause(cause)


def _root_of(error: BaseException) -> BaseException:
    """The error of OmegaConf or YAML that Hydra wrapped, which names the key or the line."""
    while isinstance(error, HydraException) and (inner := error.__cause__ or error.__context__):
        if not isinstance(inner, HydraException | errors.OmegaConfBaseException | yaml.YAMLError):
            break
        error = inner
    return error


def _explain_cause(cause: BaseException) -> str:
    if isinstance(cause, errors.OmegaConfBaseException) and cause.full_key:
        if isinstance(cause, errors.ConfigAttributeError | errors.ConfigKeyError):
            return no_such_setting(cause.full_key)
        if isinstance(cause, errors.MissingMandatoryValue):
            return f"Give a value for {cause.full_key}."
        return f"{cause.full_key}: {str(cause).splitlines()[0].rstrip('.')}."
    if isinstance(cause, yaml.YAMLError):
        return f"A config file is not valid YAML: {' '.join(str(cause).split())}"
    said = re.sub(r"^In '.+?': ", "", str(cause)).partition("\n\n")[0]
    return " ".join(said.split())


def no_such_setting(key: str) -> str:
    """Say that `key` is unknown, and what was probably meant."""
    if key.startswith("hydra"):
        return f"genmotif does not use {key}. The folder of a run is set by output_dir."
    if key == "experiment":
        return "An overlay must begin with the line # @package _global_"
    if key == "dataset.path":
        return "dataset.path goes with dataset=file. Give both."
    known = [field.name for field in fields(Config)] + ["experiment"]
    for name, section in [*SECTIONS.items(), *(("dataset", kind) for kind in SOURCES.values())]:
        known += [f"{name}.{field.name}" for field in fields(section)]
    if key in known:
        return f"The chosen data set has no setting {key}. --show lists those that it has."
    same_ending = sorted({name for name in known if name.split(".")[-1] == key.split(".")[-1]})
    near = same_ending or difflib.get_close_matches(key, known, n=1, cutoff=0.75)
    advice = f"Did you mean {' or '.join(near)}?" if near else "--show lists them all."
    return f"There is no setting {key}. {advice}"
