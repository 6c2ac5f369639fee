"""The functions that a config names as module.function: a distance, a method or an operator."""

import hashlib
import importlib
import sys
import traceback
from collections.abc import Collection, Iterator, Sequence
from dataclasses import asdict
from pathlib import Path
from types import ModuleType
from typing import Any

from experiments.config.schema import Config
from experiments.records.design import Variant
from genmotif import InputError
from genmotif.model import Function, names_a_function

METHOD_KEYS = ("name", "mutation", "crossover")


def modules_named(variants: Sequence[Variant]) -> list[str]:
    """The modules that running `variants` would import. This imports none."""
    names = (name for variant in variants for name in _function_names(variant.config))
    return sorted({name.rpartition(".")[0] for name in names})


def _function_names(config: Config) -> Iterator[str]:
    methods = [asdict(config.method), *(m for m in config.islands.methods if isinstance(m, dict))]
    values = [config.task.distance, *(method.get(key) for method in methods for key in METHOD_KEYS)]
    return (str(value) for value in values if names_a_function(value))


def with_functions(method: dict[str, Any]) -> dict[str, Any]:
    """The settings of a method, with the functions that they name."""
    named = {key: method[key] for key in METHOD_KEYS if names_a_function(method[key])}
    return method | {key: load_function(name) for key, name in named.items()}


def load_function(name: str) -> Function:
    """Import a function, from the current folder or else from what is installed."""
    module_name, _, attribute = name.rpartition(".")
    module = _import(module_name)
    code = getattr(module, attribute, None)
    if not callable(code):
        raise InputError(f"{_file_of(module) or module_name} has no function {attribute}.")
    return Function.of(code, name)


def _import(name: str) -> ModuleType:
    if name in sys.modules:
        return sys.modules[name]
    folder = str(Path.cwd())
    sys.path.insert(0, folder)  # not for longer: on the workers' path, it could hide our packages
    importlib.invalidate_caches()
    try:
        return importlib.import_module(name)
    except Exception as error:  # a module can raise anything
        raise InputError(f"Cannot import {name} in {folder}: {_reason(error, folder)}") from None
    finally:
        sys.path.remove(folder)


def _reason(error: Exception, folder: str) -> str:
    frames = traceback.extract_tb(error.__traceback__)[1:]
    own = [frame for frame in frames if Path(frame.filename).is_relative_to(folder)]
    where = f" ({Path(own[-1].filename).name}, line {own[-1].lineno})" if own else ""
    return f"{type(error).__name__}: {' '.join(str(error).split())}{where}"


def _file_of(module: ModuleType) -> str | None:
    return getattr(module, "__file__", None)


def digests_of(modules: Collection[str]) -> dict[str, str]:
    """The SHA-256 of the file of each of these modules, which have been imported."""
    files = {name: Path(_file_of(sys.modules[name]) or "") for name in modules}
    return {
        name: hashlib.sha256(file.read_bytes()).hexdigest()
        for name, file in files.items()
        if file.is_file()
    }
