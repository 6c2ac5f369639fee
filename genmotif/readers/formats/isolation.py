"""Running a parser in a process of its own, since damaged bytes can crash or stall one."""

import os
import pickle
import signal
import warnings
from collections.abc import Callable
from importlib import import_module
from types import ModuleType
from typing import IO, TypeVar

from genmotif.model.errors import InputError
from genmotif.readers.common import limits
from genmotif.readers.common.notes import Notes
from genmotif.readers.common.streams import refusing_damage

Parsed = TypeVar("Parsed")

# Processor time for a file of any size, and the bytes for which a parser gets a second more.
SECONDS = 20
_BYTES_A_SECOND = 500_000


def library(name: str, kind: str) -> ModuleType:
    """A library from the optional extra."""
    try:
        return import_module(name)
    except ImportError:
        raise InputError(
            f"It is {kind}, which needs the package {name}. "
            "Install it with: pip install 'genmotif[formats]'"
        ) from None


def isolated(parse: Callable[[Notes], Parsed], kind: str, size: int, notes: Notes) -> Parsed:
    """What `parse` makes of `size` bytes, within bounds of memory and time if we can fork."""
    if not hasattr(os, "fork"):
        with refusing_damage(kind):
            return parse(notes)
    source, sink = os.pipe()
    with warnings.catch_warnings():
        # Python warns of forking beside other threads. The child uses nothing of theirs.
        warnings.simplefilter("ignore")
        child = os.fork()
    if not child:
        try:
            os.close(source)
            with os.fdopen(sink, "wb") as answer:
                _parse_within_bounds(parse, kind, size, answer)
        finally:
            os._exit(0)
    os.close(sink)
    try:
        with os.fdopen(source, "rb") as answer:
            parsed, said = pickle.load(answer)
    except (EOFError, pickle.UnpicklingError):
        raise InputError(f"The {kind} is damaged: its parser crashed or never finished.") from None
    finally:
        os.kill(child, signal.SIGKILL)
        os.waitpid(child, 0)
    if isinstance(parsed, InputError):
        raise parsed
    notes.add(said)
    return parsed


def _parse_within_bounds(
    parse: Callable[[Notes], Parsed], kind: str, size: int, answer: IO[bytes]
) -> None:
    import faulthandler
    import resource
    from contextlib import suppress

    import psutil

    # What a library prints as it fails is no message of ours.
    faulthandler.disable()
    os.dup2(os.open(os.devnull, os.O_WRONLY), 2)
    warnings.simplefilter("ignore")
    for limit, most in (
        (resource.RLIMIT_AS, psutil.Process().memory_info().vms + 3 * limits.MAX_BYTES),
        (resource.RLIMIT_CPU, SECONDS + size // _BYTES_A_SECOND),
        (resource.RLIMIT_CORE, 0),
    ):
        with suppress(ValueError, OSError):  # a lower limit is in force already
            resource.setrlimit(limit, (most, most))
    notes = Notes()
    parsed: Parsed | InputError
    try:
        with refusing_damage(kind):
            parsed = parse(notes)
    except InputError as error:
        parsed = error
    pickle.dump((parsed, notes), answer, pickle.HIGHEST_PROTOCOL)
