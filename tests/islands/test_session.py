"""A private Ray, seen from outside: its traffic, its processes, and what signals do to a run."""

import os
import signal
import sys
from pathlib import Path

import pytest

from islands import resume
from tests.islands.cases import ROOT, SERIES, essence, undisturbed
from tests.islands.processes import descendants, group_of, launched, survivors, traced, wait_until

PREAMBLE = f"import sys; sys.path.append({str(ROOT)!r}); from tests.islands.cases import *\n"

CAREFUL_CALLER = """
import os, signal, ray, islands

def surroundings():
    handlers = [signal.getsignal(number) for number in (signal.SIGINT, signal.SIGTERM)]
    return dict(os.environ), os.getcwd(), handlers, ray._private.ray_constants.ENABLE_RAY_CLUSTER

def in_worker():
    import genmotif.jit.compiled, islands
    return islands.__file__, genmotif.jit.compiled.CACHE_FOLDER

undisturbed(100)
before = surroundings()
with islands.session():
    assert surroundings()[:3] == before[:3]
    assert ray.get(ray.remote(in_worker).remote()) == in_worker()
    assert essence(run(2, generations=100)) == undisturbed(100)
    logs = Path(ray._private.worker._global_node.get_session_dir_path())
assert surroundings() == before
assert not logs.exists() and not ray.is_initialized()
"""

# It idles after each checkpoint, so that a signal always comes in mid-run. And it is held to one
# core, inside a Ray Job whose cluster it declines.
VICTIM = """
import os, time, islands.driver
islands.driver.REPORT_SECONDS = 0
os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])
job = '{"runtime_env": {"working_dir": "gcs://_ray_pkg_0.zip"}}'
os.environ.update(RAY_ADDRESS="127.0.0.1:9", RAY_JOB_CONFIG_JSON_ENV_VAR=job)

def idle():
    print("cores:", sys.modules["ray"].cluster_resources()["CPU"], flush=True)
    time.sleep(1)

with islands.session("local"):
    first = run(None, exchange=sys.argv[1], folder=".", on_progress=Once(idle, after=1_000))
    print("interrupted:", first.result.interrupted, flush=True)
    second = islands.resume(".", SERIES, on_progress=Once(idle, after=5_000))
    print("interrupted:", second.result.interrupted, flush=True)
"""


def python(program):
    return [sys.executable, "-P", "-c", PREAMBLE + program]


def test_a_local_run_stays_on_loopback_and_leaves_nothing_behind(tmp_path):
    """Even if Ray was imported first, and in a folder that has an `islands` of its own."""
    (tmp_path / "islands").mkdir()
    (tmp_path / "islands" / "__init__.py").write_text("raise ImportError('the wrong islands')")
    trace = traced(python(CAREFUL_CALLER), cwd=tmp_path)
    assert (trace.returncode, trace.stdout, trace.stderr) == (0, "", "")
    assert trace.addresses
    assert not trace.outside
    assert not trace.survivors


@pytest.mark.parametrize(
    ("numbers", "exchange"),
    [
        ([signal.SIGKILL], "elites"),
        ([signal.SIGKILL], "motifs"),
        ([signal.SIGINT, signal.SIGTERM], "motifs"),
    ],
)
def test_a_signal_leaves_a_checkpoint_and_no_process(tmp_path, numbers, exchange):
    expected = undisturbed(exchange=exchange)
    with launched([*python(VICTIM), exchange], cwd=tmp_path) as process:
        for number in numbers:
            assert process.stdout.readline() == "cores: 1.0\n"
            folders = {Path(other.cwd()) for other in descendants(process)} - {tmp_path}
            assert folders
            if number == signal.SIGKILL:
                process.kill()
            else:
                group = [p.pid for p in descendants(process) if group_of(p) == process.pid]
                assert group == [process.pid]  # so Ray lives until the run is saved
                os.killpg(process.pid, number)  # as a terminal or a batch system does
                assert process.stdout.readline() == "interrupted: True\n"
        assert wait_until(lambda: process.poll() is not None, seconds=30)
        assert not survivors(process)
        assert not any(folder.exists() for folder in folders)
        assert process.stdout.read() == ""
    assert essence(resume(tmp_path, SERIES, workers=0)) == expected
