"""A private Ray, seen from outside: its traffic, its processes, and what signals do to a run."""

import os
import signal
import sys
from pathlib import Path

import pytest

from islands import resume
from tests.islands.cases import ROOT, SERIES, essence, undisturbed
from tests.islands.processes import descendants, launched, survivors, traced, wait_until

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

# It idles after its first checkpoint, so that the signal always comes in mid-run.
VICTIM = """
import time, islands.driver
islands.driver.REPORT_SECONDS = 0
def idle():
    print("running", flush=True)
    time.sleep(1)
print(run(2, folder=".", on_progress=Once(idle, after=1_000)).result.interrupted)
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
    ("send", "number", "output"),
    [
        (os.kill, signal.SIGKILL, ""),
        (os.killpg, signal.SIGINT, "True\n"),
        (os.killpg, signal.SIGTERM, "True\n"),
    ],
)
def test_a_signal_leaves_a_checkpoint_and_no_process(tmp_path, send, number, output):
    expected = undisturbed()
    with launched(python(VICTIM), cwd=tmp_path) as process:
        assert process.stdout.readline() == "running\n"
        folders = {Path(other.cwd()) for other in descendants(process)} - {tmp_path}
        assert folders
        send(process.pid, number)
        assert wait_until(lambda: process.poll() is not None, seconds=30)
        assert not survivors(process)
        assert not any(folder.exists() for folder in folders)
        assert process.stdout.read() == output
    assert essence(resume(tmp_path, SERIES, workers=0)) == expected
