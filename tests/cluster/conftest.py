"""The cluster of `make test-cluster`. The default suite leaves this folder out.

GENMOTIF_TEST_HOSTS is "new" for bare hosts, or "kept" to spare installing and compiling again.
"""

import hashlib
import os
import shutil
import subprocess
import sys
import tomllib
from contextlib import ExitStack, closing

import pytest

from tests.cluster.hosts import ROOT, Launcher, Server, Switch
from tests.cluster.launched import Cluster

HOSTS = os.environ.get("GENMOTIF_TEST_HOSTS")
FOLDER = ROOT / "build/test-cluster"
TOOLS = "/usr/sbin/sshd", "ssh", "rsync", "strace", "ip", "tmux", "curl", "/usr/bin/python3"

collect_ignore_glob = [] if HOSTS else ["*"]


@pytest.fixture(scope="session")
def wheels():
    """All that installing the project needs, made once for each set of requirements."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())
    needed = project["build-system"]["requires"] + project["project"]["dependencies"]
    constraints = ROOT / "constraints.txt"
    folder, stamp = FOLDER / "wheels", FOLDER / "wheels.sha256"
    digest = hashlib.sha256(f"{needed}{constraints.read_text()}".encode()).hexdigest()
    if not stamp.exists() or stamp.read_text() != digest:
        pip = [sys.executable, "-m", "pip", "--python", "/usr/bin/python3", "wheel", "--quiet"]
        subprocess.run([*pip, "-c", constraints, "-f", folder, "-w", folder, *needed], check=True)
        stamp.write_text(digest)
    return folder


@pytest.fixture(scope="session")
def cluster(wheels):
    """Four hosts, after `ray up` on the first."""
    if os.geteuid() != 0 or not all(map(shutil.which, TOOLS)):
        pytest.exit(f"The test hosts need root, python3-venv and {', '.join(TOOLS)}.", 1)
    folder, cores = FOLDER / "hosts", sorted(os.sched_getaffinity(0))
    if HOSTS != "kept":
        shutil.rmtree(folder, ignore_errors=True)
    with ExitStack() as stack:
        switch = stack.enter_context(closing(Switch()))
        launcher = stack.enter_context(closing(Launcher(folder / "launcher", switch, sys.prefix)))
        servers = []
        for number, name in enumerate(["head", "worker1", "worker2"]):
            options = {"core": cores[number % len(cores)], "public_key": launcher.public_key}
            server = Server(name, folder / name, switch, wheels=wheels, **options)
            servers.append(stack.enter_context(closing(server)))
        for host in launcher, *servers:
            host.boot()
        launched = Cluster(launcher, servers)
        launched.up()
        yield launched
