"""The versions of the software that decides a result."""

import platform
from functools import cache
from importlib import metadata

from genmotif.jit.processor import instruction_set


def current_versions() -> dict[str, str]:
    """The version of Python, genmotif and the libraries under its kernels, and their target."""
    packages = {name: _version(name) for name in ("genmotif", "numba", "numpy")}
    return packages | {"python": platform.python_version(), "instruction_set": instruction_set()}


@cache
def _version(package: str) -> str:
    try:
        return metadata.version(package)
    except metadata.PackageNotFoundError:
        return "not installed"
