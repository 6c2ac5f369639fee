"""Test hosts: network, process and mount namespaces with a real sshd, on a bridge of their own.

No host has a route beyond the bridge, and each sees only its own processes. That makes it safe to
run `ray stop` there, which ends processes by name. All of it ends when this process does.
"""

import os
import re
import shutil
import subprocess
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryFile

import psutil

from tests.islands.processes import ADDRESS

ROOT = Path(__file__).parents[2]
USER, UID, HOME = "researcher", 1000, "/mnt/home"
# From a range that is reserved for documentation.
ADDRESSES = {
    "launcher": "192.0.2.1",
    "head": "192.0.2.10",
    "worker1": "192.0.2.11",
    "worker2": "192.0.2.12",
}
PATH = "/usr/sbin:/usr/bin:/sbin:/bin"
STRACE = ["strace", "-DfqqA", "--seccomp-bpf", "-etrace=connect", "-esignal=none", "-o/mnt/trace"]

ETC = {
    "passwd": f"root:*:0:0::{HOME}:/bin/bash\n{USER}:*:{UID}:{UID}::{HOME}:/bin/bash\n"
    "sshd:*:100:65534::/run/sshd:/usr/sbin/nologin\n",
    "hosts": "127.0.0.1 localhost\n" + "".join(f"{ip} {name}\n" for name, ip in ADDRESSES.items()),
    "resolv.conf": "nameserver 127.0.0.1\n",
    "nsswitch.conf": "passwd: files\ngroup: files\nhosts: files\n",
    # Hosts install from a folder of wheels, and byte-compile only what they import.
    "sshd_config": "HostKey /mnt/etc/host_key\nStrictModes no\nSetEnv PIP_CONFIG_FILE=/dev/null "
    "PIP_NO_INDEX=1 PIP_FIND_LINKS=/mnt/wheels PIP_COMPILE=0 PIP_DISABLE_PIP_VERSION_CHECK=1\n",
}


def new_key(path):
    """Make a key pair, and return its public half."""
    path.parent.mkdir(parents=True, exist_ok=True)
    path.unlink(missing_ok=True)
    subprocess.run(["ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", path], check=True)
    return path.with_suffix(".pub").read_text()


def _started(*command):
    """A process that has said that it is ready, and that ends when its input does."""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    process = subprocess.Popen([str(word) for word in command], env={"PATH": PATH}, **pipes)
    assert process.stdout.readline() == b"ready\n"
    return process


class Network:
    """A network namespace."""

    def __init__(self):
        self._holder = _started("unshare", "--net", "sh", "-c", "echo ready; exec cat")
        self.pid = self._holder.pid
        self.enter = ["nsenter", f"--target={self.pid}", "--net"]

    def ip(self, arguments):
        subprocess.run([*self.enter, "ip", *arguments.split()], check=True)

    def close(self):
        self._holder.communicate()


class Switch(Network):
    """The namespace of the bridge."""

    def __init__(self):
        super().__init__()
        self.ip("link add switch up type bridge")


class Host:
    """A host whose /mnt is `folder`. Its home outlasts a reboot, and the test."""

    def __init__(self, name, folder, switch):
        self.name, self.address, self.folder = name, ADDRESSES[name], folder
        self.home, self._switch, self._init = folder / "home", switch, None
        shutil.rmtree(folder / "tmp", ignore_errors=True)
        for part in "etc", "home", "tmp", "wheels", "venv":
            (folder / part).mkdir(parents=True, exist_ok=True)
        (folder / "tmp").chmod(0o1777)
        (folder / "trace").write_text("")
        for file, text in ETC.items():
            (folder / "etc" / file).write_text(text)

        self._network = Network()
        switch.ip(f"link add {name} up type veth peer name eth0 netns {self._network.pid}")
        self._network.ip(f"address add {self.address}/24 dev eth0")
        self._network.ip("link set eth0 up")
        self._network.ip("link set lo up")

    def _boot(self, source, target, *command):
        namespaces = [
            "unshare",
            "--pid",
            "--fork",
            "--kill-child",
            "--mount-proc",
            "--uts",
            "--ipc",
        ]
        script = [ROOT / "tests/cluster/boot.sh", self.name, self.folder, ROOT, source, target]
        self._init = _started(*self._network.enter, *namespaces, *script, *command)
        self.connect()

    def connect(self):
        self._switch.ip(f"link set {self.name} master switch")

    def cut_off(self):
        """Lose every packet to and from the host, without telling anybody."""
        self._switch.ip(f"link set {self.name} nomaster")

    def kill(self):
        """End all its processes at once, as a power cut does."""
        self.cut_off()
        if self._init:
            self._init.communicate()
        self._init = None

    def close(self):
        self.kill()
        self._network.close()

    def _first_process(self):
        (first,) = psutil.Process(self._init.pid).children()
        return first

    def start(self, command, output):
        """Start a shell command inside the host."""
        enter = ["nsenter", f"--target={self._first_process().pid}", "--all"]
        variables = {"PATH": PATH, "HOME": HOME, "PYTHONDONTWRITEBYTECODE": "1"}
        pipes = {"stdin": subprocess.DEVNULL, "stdout": output, "stderr": output}
        return subprocess.Popen([*enter, *STRACE, "bash", "-c", command], env=variables, **pipes)

    def run(self, command, seconds=900):
        """The output of a shell command inside the host, which must succeed."""
        with TemporaryFile("w+") as output:  # a pipe would stay open as long as any descendant
            status = self.start(command, output).wait(seconds)
            output.seek(0)
            text = output.read()
        assert status == 0, f"{command}\n{text}"
        return text

    def processes(self):
        """The command lines of all that runs on the host."""
        lines = []
        for process in self._first_process().children(recursive=True):
            with suppress(psutil.Error):
                lines.append(" ".join(process.cmdline()))
        return list(filter(None, lines))

    def addresses_named(self):
        """All to which any of its processes has tried to connect a socket."""
        found = ADDRESS.findall((self.folder / "trace").read_text(errors="replace"))
        return {address.removeprefix("::ffff:") for address in found}

    def packets_without_route(self):
        """The kernel's count, which also covers what is sent without connecting."""
        counters = Path(f"/proc/{self._network.pid}/net")
        names, values = (counters / "snmp").read_text().splitlines()[:2]
        version4 = dict(zip(names.split(), values.split(), strict=True))["OutNoRoutes"]
        version6 = re.search(r"Ip6OutNoRoutes\s+(\d+)", (counters / "snmp6").read_text())[1]
        return int(version4) + int(version6)


class Launcher(Host):
    """The user's own machine, which has the project's environment."""

    def __init__(self, folder, switch, environment):
        super().__init__("launcher", folder, switch)
        self._environment = environment
        self.public_key = new_key(self.home / ".ssh/genmotif_cluster")

    def boot(self):
        self._boot(self._environment, "/mnt/venv", "true")


class Server(Host):
    """A bare host with one core, Debian's Python and an account."""

    def __init__(self, name, folder, switch, *, wheels, core, public_key):
        super().__init__(name, folder, switch)
        self._wheels, self._core = wheels, core
        new_key(folder / "etc/host_key")
        (self.home / ".ssh").mkdir(exist_ok=True)
        (self.home / ".ssh/authorized_keys").write_text(public_key)
        os.chown(self.home, UID, UID)

    def boot(self):
        sshd = ["/usr/sbin/sshd", "-De", "-f", "/mnt/etc/sshd_config"]
        self._boot(self._wheels, "/mnt/wheels", "taskset", "-c", self._core, *STRACE, *sshd)
