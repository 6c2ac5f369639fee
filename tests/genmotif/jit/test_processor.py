import os
import platform
import subprocess
import sys

import pytest
from llvmlite.binding import get_host_cpu_features, get_host_cpu_name

from genmotif.jit import processor
from genmotif.model import current_versions

# A sum whose rounding shows the width of the vectors, and whether multiply and add were fused.
PROGRAM = """
import numba, numpy
from genmotif.jit.compiled import CACHE_FOLDER, subroutine
from genmotif.model import current_versions

@subroutine
def squares(values):
    total = 0.0
    for i in range(len(values)):
        total += values[i] * values[i]
    return total

total = numba.njit(lambda values: squares(values))
rows = numpy.random.default_rng(0).normal(size=(20, 1000))
print(current_versions()["instruction_set"], CACHE_FOLDER, [total(row) for row in rows], sep="\\n")
"""


def on_a_node(cpu, portable):
    """The instruction set, cache and sums of a node for which Numba would choose `cpu`."""
    settings = {"NUMBA_CPU_NAME": cpu, "NUMBA_CPU_FEATURES": "", "GENMOTIF_PORTABLE": portable}
    command = [sys.executable, "-c", PROGRAM]
    return subprocess.check_output(command, env=os.environ | settings, text=True).splitlines()


@pytest.mark.skipif(not get_host_cpu_features().get("avx2"), reason="needs AVX2")
def test_one_setting_makes_different_processors_agree():
    own, portable = on_a_node("core2", "0"), on_a_node("core2", "1")
    assert (own[0], portable[0]) == ("core2", "x86-64-v3")
    assert own[1] != portable[1]
    assert own[2] != portable[2]
    assert on_a_node("skylake-avx512", "1") == portable


def test_results_name_the_processor():
    if {"NUMBA_CPU_NAME", "GENMOTIF_PORTABLE"} & os.environ.keys():
        pytest.skip("another target was chosen")
    name, _, vectors = current_versions()["instruction_set"].partition(" with ")
    assert name == get_host_cpu_name()
    if platform.machine() == "x86_64":
        assert (vectors == "AVX-512") == get_host_cpu_features()["avx512f"]


@pytest.mark.parametrize(
    ("files", "cores"),
    [
        ({}, 8),
        ({"cpu.max": "max 100000\n"}, 8),
        ({"cpu.max": "250000 100000\n"}, 2),
        ({"cpu.max": "50000 100000\n"}, 1),
        ({"cpu.max": "1600000 100000\n"}, 8),
        ({"cpu/cpu.cfs_quota_us": "-1\n", "cpu/cpu.cfs_period_us": "100000\n"}, 8),
        ({"cpu/cpu.cfs_quota_us": "300000\n", "cpu/cpu.cfs_period_us": "100000\n"}, 3),
    ],
)
def test_the_cores_are_within_the_mask_and_the_quota(tmp_path, monkeypatch, files, cores):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: set(range(8)), raising=False)
    monkeypatch.setattr(processor, "CGROUP", tmp_path)
    (tmp_path / "cpu").mkdir()
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    assert processor.usable_cores() == cores
