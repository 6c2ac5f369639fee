"""Running a command as a user would, and watching its processes and its network traffic."""

import ipaddress
import os
import re
import shutil
import subprocess
import time
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import psutil
import pytest

# A network that has only loopback, so that a command that fails the check reaches nobody.
ISOLATED = ["unshare", "--map-root-user", "--net", "sh", "-c", 'ip link set lo up && "$@"', "sh"]
STRACE = ["strace", "-f", "-qq", "--seccomp-bpf", "-e", "trace=bind,connect,sendto,sendmsg"]
ADDRESS = re.compile(r'(?:inet_addr\(|inet_pton\(AF_INET6, )"([0-9a-f.:]+)"')


class Trace(NamedTuple):
    returncode: int
    stdout: str
    stderr: str
    addresses: set[str]  # all that were bound, connected to or sent to
    survivors: list[str]

    @property
    def outside(self):
        """The addresses that are not loopback, wildcards included."""
        plain = (address.removeprefix("::ffff:") for address in self.addresses)
        return {address for address in plain if not ipaddress.ip_address(address).is_loopback}


def wait_until(condition, seconds=90):
    """Whether `condition()` became true in time."""
    end = time.monotonic() + seconds
    while not condition():
        if time.monotonic() > end:
            return False
        time.sleep(0.02)
    return True


def descendants(process):
    """The living processes that came from a launched `process`, orphans included."""
    found = []
    for other in psutil.process_iter():
        with suppress(OSError, psutil.Error):
            if os.getsid(other.pid) == process.pid and other.status() != psutil.STATUS_ZOMBIE:
                found.append(other)
    return found


def group_of(process):
    """Its process group, or None if it has just ended."""
    with suppress(ProcessLookupError):
        return os.getpgid(process.pid)


def survivors(process, seconds=15):
    """What is still running some `seconds` after a launched `process` has ended."""
    wait_until(lambda: not descendants(process), seconds)
    return [str(other) for other in descendants(process)]


@contextmanager
def launched(command, cwd=None, env=None):
    """Start `command` as the leader of a process group, and at the end kill what is left of it."""
    pipes = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    words = [str(word) for word in command]
    with subprocess.Popen(
        words, cwd=cwd, env=env, text=True, start_new_session=True, **pipes
    ) as process:
        try:
            yield process
        finally:
            for other in descendants(process):
                with suppress(psutil.NoSuchProcess):
                    other.kill()


def traced(command, cwd=None, env=None, seconds=180):
    """Run `command` under strace. That waits for every descendant, so one that stays times out."""
    if not shutil.which("strace"):
        pytest.skip("strace is not installed")
    with TemporaryDirectory() as folder:
        log = Path(folder, "trace")
        with launched([*_isolation(), *STRACE, "-o", log, *command], cwd, env) as process:
            stdout, stderr = process.communicate(timeout=seconds)
            left = survivors(process, seconds=0)
        addresses = set(ADDRESS.findall(log.read_text(errors="replace")))
    return Trace(process.returncode, stdout, stderr, addresses, left)


def _isolation():
    possible = shutil.which("unshare") and not (
        subprocess.run([*ISOLATED, "true"], capture_output=True, check=False).returncode
    )
    return ISOLATED if possible else []
