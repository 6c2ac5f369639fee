"""The public interface of the genmotif that is importable, as plain values.

`record.py` stores these for a release, and the tests compare today's with them.
"""

import contextlib
import csv
import dataclasses
import inspect
import io
import json
import re

import yaml

import genmotif
import islands
from experiments.cli import main

COMMANDS = ("find", "run", "resume", "report")
# The defaults, and each other kind of data set.
CONFIGS = ("dataset=planted", "dataset=file dataset.path=a.csv", "dataset=calls", "dataset=dodgers")


def output_of(*words):
    """What a command prints. It must succeed."""
    with contextlib.redirect_stdout(io.StringIO()) as output:
        assert main([str(word) for word in words]) == 0
    return output.getvalue()


def public_objects():
    """Everything in `__all__`, by its dotted name."""
    packages = (genmotif, islands)
    return {f"{p.__name__}.{name}": getattr(p, name) for p in packages for name in p.__all__}


def signatures():
    """The parameters of each public function, class and method."""
    found = {}
    for name, thing in public_objects().items():
        if inspect.isclass(thing) and issubclass(thing, BaseException):
            continue
        found[name] = _parameters(thing)
        for attribute in _own_attributes(thing) if inspect.isclass(thing) else ():
            if callable(method := getattr(thing, attribute, None)):
                found[f"{name}.{attribute}"] = _parameters(method)
    return found


def _parameters(function):
    return {
        name: {"kind": parameter.kind.description}
        | ({} if parameter.default is parameter.empty else {"default": _plain(parameter.default)})
        for name, parameter in inspect.signature(function).parameters.items()
    }


def _plain(value):
    if dataclasses.is_dataclass(value):
        return dataclasses.asdict(value)
    if isinstance(value, tuple | list):
        return [_plain(item) for item in value]
    return value if isinstance(value, str | int | float | None) else repr(value)


def classes():
    """What a program can rely on in each public class, apart from its signatures."""
    return {
        name: {
            "is a": [base.__name__ for base in kind.__mro__ if base.__module__ == "builtins"],
            "attributes": _own_attributes(kind),
            "unpacks to": list(getattr(kind, "_fields", ())),
        }
        for name, kind in public_objects().items()
        if inspect.isclass(kind)
    }


def _own_attributes(kind):
    fields = getattr(kind, "__dataclass_fields__", ())
    inherited = {n for base in kind.__mro__ if base.__module__ == "builtins" for n in dir(base)}
    return sorted(name for name in {*dir(kind), *fields} - inherited if not name.startswith("_"))


def flags():
    """The flags in the help of each command."""
    pattern = re.compile(r"^  (?:(-\w), )?(--[\w-]+)", re.MULTILINE)
    return {
        command: [flag for pair in pattern.findall(text) for flag in pair if flag]
        for command in COMMANDS
        for text in [output_of(command, "--help")]
    }


def groups():
    """The choices of each config group, from the help of `genmotif run`."""
    listing = output_of("run", "--help").partition("groups:\n")[2]
    rows = re.findall(r"^  (\w+) +(.+(?:\n {3,}.+)*)", listing, re.MULTILINE)
    return {group: re.findall(r"\w+", choices) for group, choices in rows}


def config(overrides):
    """Every config key and its value, after some overrides."""
    return yaml.safe_load(output_of("run", "--show", *overrides.split()))


def fields(value, path=""):
    """The path and type of each field of a JSON value, such as `motifs[].chance: bool`."""
    if isinstance(value, dict):
        return {field for key, item in value.items() for field in fields(item, f"{path}.{key}")}
    if isinstance(value, list) and value:
        return {field for item in value for field in fields(item, f"{path}[]")}
    kind = "number" if type(value) in (int, float) else type(value).__name__
    return {path[1:], f"{path[1:]}: {kind}"} if value not in (None, []) else {path[1:]}


def document(path):
    return json.loads(path.read_text())


def columns(path):
    with path.open(newline="") as file:
        return next(csv.reader(file))


def files(folder):
    return sorted(str(path.relative_to(folder)) for path in folder.rglob("*") if path.is_file())


def differences(old, new, path=""):
    """Where `new` lacks or changes something of `old`. Further keys in a dict are no change."""
    if isinstance(old, dict) and isinstance(new, dict):
        return [
            difference
            for key, value in old.items()
            for difference in (
                differences(value, new[key], f"{path}.{key}")
                if key in new
                else [f"{path}.{key} is gone"]
            )
        ]
    if isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        pairs = enumerate(zip(old, new, strict=True))
        return [d for i, pair in pairs for d in differences(*pair, f"{path}[{i}]")]
    return [] if old == new else [f"{path} was {old!r} and is {new!r}"]
