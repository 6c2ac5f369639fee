"""The versions of the software that decides a result."""

import platform
from functools import cache
from importlib import metadata


def current_versions() -> dict[str, str]:
    """The version of Python, of genmotif, and of the libraries under its kernels."""
    packages = {name: _version(name) for name in ("genmotif", "numba", "numpy")}
    return packages | {"python": platform.python_version()}


@cache
def _version(package: str) -> str:
    try:
        return metadata.version(package)
    except metadata.PackageNotFoundError:
        return "not installed"
