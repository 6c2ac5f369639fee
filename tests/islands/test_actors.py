"""The island model on real Ray actors. One private Ray serves all these tests."""

import os
import threading
from dataclasses import replace

import psutil
import pytest

from genmotif import Budget, InputError
from islands import Islands, evolve, session
from tests.islands.cases import (
    EITHER_EXCHANGE,
    PAPER,
    SERIES,
    TASK,
    Once,
    essence,
    run,
    undisturbed,
)
from tests.islands.processes import wait_until


@pytest.fixture(scope="module")
def ray():
    with session():
        import ray

        if ray.cluster_resources()["CPU"] < 2:
            pytest.skip("needs two cores")
        yield ray


def an_actor():
    children = psutil.Process().children(recursive=True)
    return max(
        (child for child in children if child.name().startswith("ray::Worker")),
        key=psutil.Process.create_time,
    )


@pytest.mark.parametrize(("workers", "exchange"), [(1, "elites"), (2, "elites"), (2, "motifs")])
def test_workers_give_the_same_result_and_leave_ray_as_it_was(ray, workers, exchange):
    assert essence(run(workers, exchange=exchange)) == undisturbed(exchange=exchange)
    assert ray.is_initialized()
    assert wait_until(
        lambda: ray.available_resources().get("CPU") == ray.cluster_resources()["CPU"]
    )


@EITHER_EXCHANGE
def test_a_killed_actor_is_replaced(ray, caplog, capsys, exchange):
    caplog.set_level("INFO", "islands")
    found = run(1, exchange=exchange, on_progress=Once(lambda: an_actor().kill(), after=2_000))
    assert essence(found) == undisturbed(exchange=exchange)
    assert "A worker was lost" in caplog.text
    assert wait_until(lambda: "Ray: A worker died" in caplog.text, seconds=15)
    assert capsys.readouterr().out == ""


def test_a_frozen_actor_holds_up_nobody(ray):
    frozen = []

    def freeze():
        frozen.append(an_actor())
        frozen[0].suspend()

    try:
        assert essence(run(2, on_progress=Once(freeze))) == undisturbed()
    finally:
        frozen[0].kill()


def test_islands_run_inside_a_task(ray):
    @ray.remote(num_cpus=0)
    def trial(workers):
        return essence(run(workers, generations=2_000))

    assert ray.get([trial.remote(0), trial.remote(1)]) == [undisturbed(2_000)] * 2


def test_more_workers_than_cores_are_refused(ray):
    with pytest.raises(InputError, match="9999 workers need a core each"):
        evolve(SERIES, TASK, Islands(count=9_999, workers=9_999, methods=[PAPER]))


def test_workers_are_portable_if_the_driver_is(ray, monkeypatch):
    from islands.nodes import worker_options

    monkeypatch.setenv("GENMOTIF_PORTABLE", "1")
    ask = ray.remote(**worker_options())(lambda: os.environ.get("GENMOTIF_PORTABLE"))
    assert ray.get(ask.remote()) == "1"


def with_distance(distance):
    task, islands = replace(TASK, distance=distance), Islands(workers=1, methods=[PAPER])
    return evolve(SERIES, task, islands, budget=Budget(generations=1))


def test_an_error_in_a_worker_reaches_the_caller(ray):
    driver = os.getpid()
    with pytest.raises(ZeroDivisionError):
        with_distance(lambda a, b: abs(a - b).sum().item() / (os.getpid() == driver))


def test_a_distance_that_cannot_travel_is_refused(ray):
    lock = threading.Lock()
    with pytest.raises(InputError, match="cannot be sent"):
        with_distance(lambda a, b: abs(a - b).sum() + lock.locked())


def test_workers_that_keep_dying_end_the_run(ray, monkeypatch):
    monkeypatch.setattr("islands.actors.DEATHS", 0)
    with pytest.raises(RuntimeError, match="keep dying"):
        run(1, on_progress=Once(lambda: an_actor().kill()))


def test_a_cluster_with_no_core_free_gets_a_message(ray, monkeypatch):
    @ray.remote(num_cpus=ray.cluster_resources()["CPU"])
    class Hog:
        pass

    hog = Hog.remote()
    ray.get(hog.__ray_ready__.remote())
    monkeypatch.setenv("GENMOTIF_WAIT", "0.2s")
    with pytest.raises(InputError, match="No worker could start"):
        run(1)
    ray.kill(hog)
