"""This machine's processor: how many cores may be used, and what the kernels are compiled for."""

import logging
import os
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

PORTABLE = "GENMOTIF_PORTABLE"
# The level of x86 that Intel has had since 2013 and AMD since 2015, and what it needs.
PORTABLE_CPU = "x86-64-v3"
PORTABLE_FEATURES = ("avx2", "bmi", "bmi2", "f16c", "fma", "lzcnt", "movbe")
VECTOR_EXTENSIONS = {"+avx512f": "AVX-512", "+avx2": "AVX2", "+avx": "AVX", "+sve": "SVE"}

CGROUP = Path("/sys/fs/cgroup")
QUOTA_FILES = (["cpu.max"], ["cpu/cpu.cfs_quota_us", "cpu/cpu.cfs_period_us"])  # version 2, and 1


def usable_cores() -> int:
    """The cores that this process may use, within its affinity mask and its container's quota."""
    allowed = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return max(1, min([allowed or 1, *_quotas()]))


def _quotas() -> Iterator[int]:
    for names in QUOTA_FILES:
        with suppress(OSError, ValueError):  # no limit is written as "max", or as -1
            text = " ".join((CGROUP / name).read_text() for name in names)
            quota, period = map(int, text.split())
            if quota > 0:
                yield quota // period


def portable_variables() -> dict[str, str]:
    """What another process needs in its environment, to be portable if this one is asked to be."""
    asked = os.environ.get(PORTABLE, "").lower() not in ("", "0", "false", "no", "off")
    return {PORTABLE: "1"} if asked else {}


def choose_target() -> str:
    """Apply `GENMOTIF_PORTABLE`, and describe in full what the kernels will be compiled for."""
    from llvmlite.binding import get_host_cpu_features
    from numba.core import config

    if portable_variables():
        if all(map(get_host_cpu_features().get, PORTABLE_FEATURES)):
            os.environ.update(NUMBA_CPU_NAME=PORTABLE_CPU, NUMBA_CPU_FEATURES="")
            config.reload_config()
        if instruction_set() != PORTABLE_CPU:
            logging.getLogger("genmotif").warning(
                f"{PORTABLE} has no effect: it needs an x86 processor with AVX2, and genmotif "
                "must be loaded before other code that uses Numba."
            )
    return " ".join(_target())


def instruction_set() -> str:
    """What the kernels are compiled for, such as "znver3 with AVX2". It decides how sums round."""
    _, cpu, features = _target()
    widest = [name for flag, name in VECTOR_EXTENSIONS.items() if flag in features.split(",")][:1]
    return " with ".join([cpu, *widest])


def _target() -> tuple[str, str, str]:
    """The platform, processor and features, which Numba fixes when first asked."""
    from numba.core.registry import cpu_target  # not at the top, since --help should not wait

    return cpu_target.target_context.codegen().magic_tuple()
