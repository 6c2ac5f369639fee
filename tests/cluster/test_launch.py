"""cluster.yaml from `ray up` to `ray down`, with the commands of docs/clusters.md.

The tests share one cluster and run in order. Any of them can also be run alone.
"""

import json
import shlex
import shutil
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from experiments.records.sweep import Sweep
from tests.cluster.hosts import ADDRESSES, HOME
from tests.cluster.launched import eventually
from tests.experiments.running import SMALL, essence, run, stored

RESEARCHER = Path(__file__).with_name("researcher")
SEARCH = ["method.mutation=mine.jitter", "budget.generations=300"]
ISLANDS = ["islands.count=6", "islands.interval=50"]
TRIALS = 6
SERVER = (
    "export MLFLOW_DISABLE_TELEMETRY=true MLFLOW_MODEL_CATALOG_URI=; "
    "MLFLOW_SERVER_ENABLE_JOB_EXECUTION=false mlflow server "
    "--backend-store-uri sqlite:///mlflow.db --artifacts-destination artifacts "
    "--host 127.0.0.1 --port 5000 --workers 1"
)


@pytest.fixture(scope="module")
def work(cluster):
    """The researcher's folder, sent to the head."""
    shutil.rmtree(cluster.head.home / "work", ignore_errors=True)
    shutil.copytree(RESEARCHER, cluster.launcher.home / "work", dirs_exist_ok=True)
    cluster.ray("rsync-up", f"{HOME}/work/", "~/work/")
    return cluster.head.home / "work"


@pytest.fixture(scope="module")
def server(cluster, work):
    """The address of a tracking server on the head."""
    cluster.ray("exec", "--tmux", f"cd work; {SERVER}")
    assert eventually(lambda: ask_mlflow(cluster, "experiments/get?experiment_id=0"))
    yield "http://127.0.0.1:5000"
    cluster.ray("exec", "tmux kill-server")


@pytest.fixture
def alone(tmp_path, monkeypatch):
    """The outcome of a search in this process, without Ray."""
    monkeypatch.chdir(RESEARCHER)

    def search(*overrides):
        folder = tmp_path / "-".join(overrides)
        assert run(folder, *SEARCH, "islands.workers=0", *overrides) == 0
        return essence(stored(folder))

    return search


def ask_mlflow(cluster, path, *body):
    return cluster.ask_head(5000, f"api/2.0/mlflow/{path}", *body)


def run_on_every_host(cluster, overrides, fault):
    """Run on the cluster, and do `fault` once every host is in the middle of a search."""
    assert cluster.has(cluster.servers)
    command = shlex.join(["genmotif", "run", *SMALL, *SEARCH, "cluster.address=auto", *overrides])
    for host in cluster.servers:
        (host.home / "at_gate").unlink(missing_ok=True)
        (host.home / "gate").touch()

    def all_busy():
        return all((host.home / "at_gate").exists() for host in cluster.servers)

    with ThreadPoolExecutor() as pool:
        output = pool.submit(cluster.ray, "exec", f"cd work && {command}")
        try:
            assert eventually(lambda: all_busy() or output.done())
            assert all_busy(), output.result()
            fault()
        finally:
            for host in cluster.servers:
                (host.home / "gate").unlink()
        assert "Compiling" not in output.result()


@pytest.fixture
def fault(request, cluster):
    """Nothing, or the loss of both workers, who must rejoin once they are back."""
    killed, cut_off = cluster.workers
    if request.param == "undisturbed":
        yield lambda: None
        return

    def strike():
        killed.kill()
        cut_off.cut_off()

    yield strike
    assert cluster.has([cluster.head])
    killed.boot()
    cut_off.connect()
    assert cluster.has(cluster.servers)


with_and_without_faults = pytest.mark.parametrize("fault", ["lost", "undisturbed"], indirect=True)


def test_ray_up_starts_every_host_with_its_kernels_compiled(cluster):
    assert cluster.has(cluster.servers)
    for host in cluster.servers:
        assert any(host.home.glob(".venvs/genmotif/lib/*/*/genmotif/__pycache__/**/*.nbc"))


@with_and_without_faults
def test_a_sweep_equals_one_process_and_is_tracked(cluster, work, server, alone, fault, request):
    name = f"sweep-{request.node.callspec.id}"
    shutil.rmtree(cluster.launcher.home / name, ignore_errors=True)
    tracking = [f"tracking.uri={server}", f"tracking.experiment={name}"]
    run_on_every_host(cluster, [f"repeats={TRIALS}", f"output_dir={name}", *tracking], fault)

    cluster.ray("rsync-down", f"~/work/{name}", HOME)
    sweep = Sweep.open(cluster.launcher.home / name)
    outcomes = [alone(f"seed={trial.seed}") for trial in sweep.trials]
    assert [essence(sweep.document(trial)) for trial in sweep.trials] == outcomes
    assert len(outcomes) == TRIALS

    experiment = ask_mlflow(cluster, f"experiments/get-by-name?experiment_name={name}")
    query = {"experiment_ids": [experiment["experiment"]["experiment_id"]]}
    tracked = {}
    for found in ask_mlflow(cluster, "runs/search", "--json", json.dumps(query))["runs"]:
        assert found["info"]["status"] == "FINISHED"
        tags, metrics = (
            {item["key"]: item["value"] for item in found["data"].get(kind, [])}
            for kind in ("tags", "metrics")
        )
        if "genmotif.trial" in tags:
            tracked[int(tags["genmotif.trial"])] = metrics["fitness"]
    assert tracked == {number: outcome["fitness"] for number, outcome in enumerate(outcomes)}


@with_and_without_faults
def test_islands_equal_one_process(cluster, work, alone, fault, request):
    name = f"islands-{request.node.callspec.id}"
    model = [*ISLANDS, "islands.exchange=motifs"]
    run_on_every_host(cluster, [*model, f"output_dir={name}", "tracking=none"], fault)
    assert essence(stored(work / name)) == alone(*model)


def test_a_ray_job_uses_its_cluster(cluster, work, alone):
    command = ["genmotif", "run", *SMALL, *SEARCH, *ISLANDS, "tracking=none"]
    submit = "ray job submit --address http://127.0.0.1:8265 --working-dir . --"
    output = cluster.ray("exec", f"cd work && {submit} {shlex.join(command)} output_dir=~/work/job")
    assert f"RAY_ADDRESS={cluster.head.address}:6379" in output
    assert essence(stored(work / "job")) == alone(*ISLANDS)


def ray_processes(cluster):
    lines = (line for host in cluster.servers for line in host.processes())
    return [line for line in lines if "ray" in line]


def test_ray_down_leaves_no_process_and_ray_up_starts_again(cluster):
    assert cluster.has(cluster.servers)
    assert ray_processes(cluster)
    cluster.ray("down", "--yes")
    assert eventually(lambda: not ray_processes(cluster), seconds=120), ray_processes(cluster)
    cluster.up()
    assert cluster.has(cluster.servers)


def test_nothing_named_an_address_outside_the_hosts(cluster):
    own = {*ADDRESSES.values(), "127.0.0.1", "::1", "0.0.0.0", "::"}
    for host in cluster.launcher, *cluster.servers:
        assert cluster.head.address in host.addresses_named()
        assert host.addresses_named() <= own
        assert host.packets_without_route() == 0
