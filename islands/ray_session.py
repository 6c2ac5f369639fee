"""Starting or joining Ray, without a trace on the network or in the caller's process."""

import logging
import os
import secrets
import signal
import site
import subprocess
import sys
import tempfile
import threading
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, chdir, contextmanager, suppress
from pathlib import Path
from typing import IO, Any

import psutil

from genmotif import InputError
from genmotif.engine import CACHE_FOLDER, usable_cores
from islands.address import reach, resolve
from islands.local_modules import send_local_modules
from islands.patience import Patience
from islands.ray_internals import (
    in_own_groups,
    notices_logged,
    reload_settings,
    without_monitoring,
    without_naps,
)

# A socket's path ends at 103 bytes on macOS and 107 on Linux, and Ray adds about 70 to ours.
LONGEST_TEMP_ROOT = 16
# A resource by which a private Ray is known, to its workers too.
PRIVATE = "genmotif_private"

_NO_REPORTS = {
    "RAY_USAGE_STATS_ENABLED": "0",
    "RAY_USAGE_STATS_REPORT_URL": "http://127.0.0.1:9",
    "RAY_ENABLE_UV_RUN_RUNTIME_ENV": "0",
}
# In spite of its name, this keeps Ray on loopback on every system.
_LOOPBACK = {"RAY_ENABLE_WINDOWS_OR_OSX_CLUSTER": "0"}
# Ray lowers its workers' priority, so that on a busy machine a time budget would buy them little.
_FAIR_SHARE = {"RAY_worker_niceness": "0"}
# A task on a host that falls silent is tried again only when its connection fails, which by default
# takes 7 minutes. Ray's servers allow a ping a minute.
_KEEPALIVE = {
    "RAY_grpc_client_keepalive_time_ms": "60000",
    "RAY_grpc_client_keepalive_timeout_ms": "30000",
}
# A node finds its own object store not yet listening, and by default waits a second to try again.
_QUICK_RETRY = {
    "RAY_raylet_client_connect_timeout_milliseconds": "20",
    "RAY_raylet_client_num_connect_attempts": "500",
}
# What a Ray Job hands to its driver, and only that cluster could use.
_JOB_VARIABLES = "RAY_ADDRESS", "RAY_JOB_CONFIG_JSON_ENV_VAR"


@contextmanager
def session(address: str | None = None) -> Iterator[None]:
    """Be connected to Ray for the length of a `with` block.

    If the process is connected already, that connection is used and left as it is. While Ray
    starts, the environment and the current folder are not the caller's, which other threads see.

    Parameters
    ----------
    address
        The cluster to join, as "host:port" or "auto". With "local", a private Ray starts on the
        cores that this process may use, listens on loopback alone, and stops with the block.
        Left out, it is `RAY_ADDRESS` if that is set, as in a Ray Job, and otherwise "local".

    Raises
    ------
    InputError
        If the cluster cannot be joined.
    """
    if "ray" in sys.modules and sys.modules["ray"].is_initialized():
        yield
    else:
        Patience()  # refuses a wrong setting before anything has begun
        cluster = resolve(address)
        with _private_ray() if cluster is None else _joined_ray(cluster):
            yield


@contextmanager
def _private_ray() -> Iterator[None]:
    options = {"num_cpus": usable_cores(), "resources": {PRIVATE: 1}, "include_dashboard": False}
    with private_home() as home, ExitStack() as stack:
        stack.enter_context(ray_settings(_NO_REPORTS | _LOOPBACK))
        variables = child_environment(home)
        with environment(variables), without_monitoring(), without_naps(), in_own_groups():
            for name in _JOB_VARIABLES:
                os.environ.pop(name, None)
            cleanup = stack.enter_context(_cleanup(home))
            stack.enter_context(_connection("local", home, **options))
        print(*_started_in(home), file=cleanup, flush=True)
        yield


@contextmanager
def _cleanup(home: Path) -> Iterator[IO[str] | None]:
    """The input of the `cleanup` program, in a process group that Ctrl-C misses."""
    command = [sys.executable, "-P", str(Path(__file__).with_name("cleanup.py")), str(home)]
    process = subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL, text=True, process_group=0
    )
    try:
        yield process.stdin
    finally:
        process.communicate("\n\n")


def _started_in(folder: Path) -> Iterator[int]:
    """The ids of the descendants of this process that run in `folder`, as Ray's do."""
    for process in psutil.Process().children(recursive=True):
        with suppress(psutil.Error, OSError):
            if folder.samefile(process.cwd()):
                yield process.pid


@contextmanager
def _joined_ray(address: str) -> Iterator[None]:
    on_loopback = reach(address)
    with tempfile.TemporaryDirectory() as folder, ExitStack() as stack:
        stack.enter_context(ray_settings(_NO_REPORTS | _LOOPBACK if on_loopback else _NO_REPORTS))
        try:
            with environment(_KEEPALIVE | dict(os.environ)):
                stack.enter_context(_connection(address, Path(folder)))
        except (ConnectionError, RuntimeError, ValueError) as error:
            raise InputError(f"Could not join the Ray cluster at {address}: {error}") from error
        send_local_modules()
        yield


@contextmanager
def private_home() -> Iterator[Path]:
    """A temporary home for Ray's processes, their token, their sockets and their logs."""
    root = tempfile.gettempdir()
    if len(os.fsencode(root)) > LONGEST_TEMP_ROOT and os.name == "posix":
        root = "/tmp"
    with tempfile.TemporaryDirectory(prefix="ray", dir=root, ignore_cleanup_errors=True) as home:
        # Without this file Ray asks the metadata addresses of cloud providers where it runs.
        Path(home, "ray_bootstrap_config.yaml").write_text("{}")
        # Ray would make a token itself, and announce it on the terminal.
        token = Path(home, ".ray", "auth_token")
        token.parent.mkdir(mode=0o700)
        token.touch(mode=0o600)
        token.write_text(secrets.token_hex(32))
        yield Path(home)


def child_environment(home: Path) -> dict[str, str]:
    """What the processes of a private Ray need, to find the same code and kernels as this one."""
    paths = (str(Path(entry).absolute()) for entry in sys.path)
    found = {"PYTHONPATH": os.pathsep.join(paths), "PYTHONUSERBASE": site.getuserbase()}
    if CACHE_FOLDER:
        found["NUMBA_CACHE_DIR"] = str(CACHE_FOLDER.absolute().parents[1])
    homes = dict.fromkeys(["HOME", "USERPROFILE", "RAY_TMPDIR"], str(home))
    return _NO_REPORTS | _LOOPBACK | _FAIR_SHARE | _QUICK_RETRY | found | homes


@contextmanager
def environment(variables: Mapping[str, str]) -> Iterator[None]:
    """Set `variables`, and afterwards undo every change to the environment, Ray's own too."""
    before = os.environ.copy()
    os.environ.update(variables)
    try:
        yield
    finally:
        for name in os.environ.keys() - before.keys():
            del os.environ[name]
        os.environ.update(before)


@contextmanager
def ray_settings(variables: Mapping[str, str]) -> Iterator[None]:
    """Make Ray act as if imported under `variables`, whether or not it was imported before."""
    try:
        with environment(variables):
            reload_settings()
        yield
    finally:
        reload_settings()


@contextmanager
def _connection(address: str, folder: Path, **options: Any) -> Iterator[None]:
    import ray

    on_sigterm = signal.getsignal(signal.SIGTERM)
    with notices_logged(), ExitStack() as stack:
        stack.callback(ray.shutdown, wait_for_processes=True)
        # Ray puts the current folder first on its workers' path, where it could hide our packages.
        with chdir(folder), environment(_NO_REPORTS):
            try:
                ray.init(address, logging_level=logging.ERROR, log_to_driver=False, **options)
            finally:
                if threading.current_thread() is threading.main_thread() and on_sigterm is not None:
                    signal.signal(signal.SIGTERM, on_sigterm)
        yield
