"""What a user does with cluster.yaml, done on the test hosts."""

import json
import shlex
import shutil
import subprocess
import time

from tests.cluster.hosts import HOME, ROOT, USER

RAY = f"cd {HOME}/genmotif && /mnt/venv/bin/python -P -m ray.scripts.scripts"


def eventually(condition, seconds=600):
    """Whether `condition()` became true in time."""
    end = time.monotonic() + seconds
    while not condition():
        if time.monotonic() > end:
            return False
        time.sleep(2)
    return True


class Cluster:
    """A launcher with a copy of the project, and the hosts that its cluster.yaml names."""

    def __init__(self, launcher, servers):
        self.launcher, self.servers = launcher, servers
        self.head, *self.workers = servers
        self.project = launcher.home / "genmotif"
        self._copy_project()
        self._fill_in(
            HEAD_HOST=self.head.name,
            WORKER_HOST_1=self.workers[0].name,
            WORKER_HOST_2=self.workers[1].address,
            USER_NAME=USER,
        )

    def _copy_project(self):
        shutil.rmtree(self.project, ignore_errors=True)
        files = subprocess.check_output(["git", "ls-files", "-coz", "--exclude-standard"], cwd=ROOT)
        copy = ["rsync", "-a0", "--ignore-missing-args", "--files-from=-", ROOT, self.project]
        subprocess.run(copy, input=files, check=True)

    def _fill_in(self, **blanks):
        text = (self.project / "cluster.yaml").read_text()
        for blank, value in blanks.items():
            assert text.count(blank) == 1
            text = text.replace(blank, value)
        (self.project / "cluster.yaml").write_text(text)

    def ray(self, command, *arguments):
        """The output of `ray COMMAND cluster.yaml ARGUMENTS` on the launcher."""
        return self.launcher.run(f"{RAY} {command} cluster.yaml {shlex.join(arguments)}", 1800)

    def up(self):
        self.ray("up", "--yes", "--disable-usage-stats")

    def ask_head(self, port, path, *options):
        """The JSON that a server on the head's loopback answers, or None."""
        curl = ["curl", "-sf", "--max-time", "60", *options, f"http://127.0.0.1:{port}/{path}"]
        return json.loads(self.head.run(f"{shlex.join(curl)} || echo null"))

    def cores(self):
        """The cores of each node that Ray takes for alive, by its address."""
        token = (self.launcher.home / ".ray/auth_token").read_text().strip()
        answer = self.ask_head(8265, "api/v0/nodes", "--oauth2-bearer", token)
        nodes = answer["data"]["result"]["result"] if answer else []
        alive = (node for node in nodes if node["state"] == "ALIVE")
        return sorted((node["node_ip"], node["resources_total"]["CPU"]) for node in alive)

    def has(self, hosts, seconds=900):
        """Whether Ray comes to have just `hosts`, each with the one core that it may use."""
        return eventually(lambda: self.cores() == [(host.address, 1) for host in hosts], seconds)
