import json
import shutil
import signal
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from genmotif import Budget, InputError, Method, Task
from genmotif.search import termination
from islands import Islands, evolve, read_payload, resume, settings
from tests.islands.cases import (
    EITHER_EXCHANGE,
    GUIDED,
    PAPER,
    RANDOM,
    SERIES,
    TASK,
    Once,
    essence,
    interrupt,
    run,
    undisturbed,
)

FIXTURES = Path(__file__).parent / "fixtures"


@pytest.fixture(scope="module")
def stopped_once(tmp_path_factory):
    folder = tmp_path_factory.mktemp("stopped")
    run(folder=folder, payload={"run": "é"}, on_progress=interrupt(after=0))
    return folder


@pytest.fixture
def stopped(stopped_once, tmp_path):
    return shutil.copytree(stopped_once, tmp_path / "copy")


@EITHER_EXCHANGE
def test_a_run_stopped_again_and_again_ends_the_same(tmp_path, exchange):
    terminate, stops = interrupt(signal.SIGTERM, after=0), 0
    found = run(exchange=exchange, folder=tmp_path, on_progress=terminate)
    while found.result.interrupted:
        before, stops = found.result, stops + 1
        found = resume(tmp_path, SERIES, on_progress=interrupt(after=before.generations + 2_000))
        assert found.result.trajectory[: len(before.trajectory)] == before.trajectory
        assert found.result.seconds > before.seconds
    assert stops > 2
    assert essence(found) == undisturbed(exchange=exchange)


def test_mixed_methods_converge_at_the_same_place_whatever_the_defaults_become(
    tmp_path, monkeypatch
):
    monkeypatch.setitem(termination.FIRST_CHECK, "guided", 20)
    monkeypatch.setattr(termination, "TOLERANCE", 0.2)
    islands = Islands(count=3, workers=0, methods=[GUIDED, PAPER, RANDOM], interval=15)
    task = replace(TASK, motifs=2, support=2)
    expected = essence(evolve(SERIES[:500], task, islands))
    stopped = evolve(SERIES[:500], task, islands, folder=tmp_path, on_progress=interrupt(after=20))
    assert stopped.result.interrupted
    monkeypatch.setitem(settings.INTERVALS, "paper", 1)
    assert essence(resume(tmp_path, SERIES[:500])) == expected


@pytest.mark.parametrize("count", [1, 3])
def test_there_is_a_checkpoint_from_the_first_migration_on(tmp_path, count):
    first, copy = tmp_path / "first", tmp_path / "copy"
    islands = Islands(count=count, workers=0, methods=[PAPER], interval=500)
    look = Once(lambda: shutil.copytree(first, copy), after=500)
    expected = evolve(
        SERIES, TASK, islands, budget=Budget(generations=10_000), folder=first, on_progress=look
    )
    reports = []
    assert essence(resume(copy, SERIES, on_progress=reports.append)) == essence(expected)
    assert 500 <= reports[0].generations < 10_000


def test_checkpoints_follow_at_intervals(tmp_path, monkeypatch):
    monkeypatch.setattr("islands.checkpoint.SAVING_SHARE", 1e9)
    versions = set()

    def look(progress):
        versions.update(path.read_bytes() for path in tmp_path.glob("checkpoint*"))

    run(folder=tmp_path, generations=5_000, checkpoint_seconds=0.001, on_progress=look)
    assert len(versions) > 3


def test_a_finished_run_gives_its_result_again(tmp_path):
    islands = Islands(workers=0, methods=[PAPER], interval=100, synchronous=False)
    first = evolve(SERIES, TASK, islands, budget=Budget(seconds=0.1), folder=tmp_path)
    again = resume(tmp_path, SERIES)
    assert again.result.to_json() == first.result.to_json()
    assert (again.history, again.migrations) == (first.history, first.migrations)


def test_the_payload_comes_back(stopped):
    assert read_payload(stopped) == {"run": "é"}


def test_changed_data_is_refused(stopped):
    changed = SERIES.copy()
    changed[-1] += 1e-9
    with pytest.raises(InputError, match="data has changed"):
        resume(stopped, changed)


def test_an_earlier_run_is_not_overwritten(stopped):
    before = (stopped / "checkpoint.json").read_bytes()
    with pytest.raises(InputError, match="earlier run"):
        run(folder=stopped)
    assert (stopped / "checkpoint.json").read_bytes() == before


def test_damage_is_refused_by_name(stopped):
    path, rng = stopped / "checkpoint.json", np.random.default_rng(0)
    whole = path.read_bytes()
    flipped = [
        whole[:at] + bytes([whole[at] ^ 2]) + whole[at + 1 :]
        for at in [*range(100), *rng.integers(0, len(whole), 100)]
    ]
    for content in [b"", b"[]", b"\x80\x04", whole[: len(whole) // 2], *flipped]:
        path.write_bytes(content)
        with pytest.raises(InputError, match=r"checkpoint\.json is damaged"):
            resume(stopped, SERIES)


def test_a_later_format_and_a_missing_file_are_refused_by_name(tmp_path):
    with pytest.raises(InputError, match=r"checkpoint\.json is missing"):
        resume(tmp_path, SERIES)
    (tmp_path / "checkpoint.json").write_text('{"format": 3}')
    with pytest.raises(InputError, match="has format 3"):
        resume(tmp_path, SERIES)


def test_a_checkpoint_is_strict_json(stopped):
    text = (stopped / "checkpoint.json").read_text()
    assert json.loads(text, parse_constant=pytest.fail)["format"] == 2


def test_a_checkpoint_that_cannot_be_written_costs_only_a_warning(tmp_path, caplog):
    block = Once((tmp_path / "checkpoint.json").mkdir, after=0)
    found = run(generations=2_000, folder=tmp_path, on_progress=block)
    assert essence(found) == undisturbed(2_000)
    assert caplog.text.count("Could not write a checkpoint") == 1


def test_a_distance_function_must_be_given_again(tmp_path):
    def manhattan(a, b):
        return np.abs(a - b).sum()

    task = replace(TASK, motifs=2, support=2, distance=manhattan)
    islands = Islands(count=2, workers=0, methods=[PAPER], interval=10)
    options = {"budget": Budget(generations=30)}
    expected = essence(evolve(SERIES, task, islands, **options))
    evolve(SERIES, task, islands, **options, folder=tmp_path, on_progress=interrupt())
    with pytest.raises(InputError, match="distance=function"):
        resume(tmp_path, SERIES)
    with pytest.raises(InputError, match="distance function has changed"):
        resume(tmp_path, SERIES, distance=lambda a, b: np.abs(a - b).max())
    assert essence(resume(tmp_path, SERIES, distance=manhattan)) == expected


def test_format_1_still_resumes(tmp_path):
    shutil.copytree(FIXTURES / "format-1", tmp_path, dirs_exist_ok=True)
    assert read_payload(tmp_path) == {"note": "format 1"}
    reports = []
    found = resume(tmp_path, np.arange(400) ** 2 % 101, on_progress=reports.append)
    assert found.result.task == Task(
        min_length=8, max_length=10, motifs=2, support=2, index="davies-bouldin"
    )
    assert found.islands.methods == (Method("paper", 3), Method("guided", 3), Method("random", 3))
    assert (reports[0].generations, found.result.generations) == (100, 300)
    assert found.result.fitness <= reports[0].fitness
    assert [migration.generation for migration in found.migrations[::3]] == [50, 100, 150, 200, 250]
    assert (found.islands.exchange, found.islands.doubling) == ("elites", 0)


def test_format_2_still_resumes(tmp_path):
    shutil.copytree(FIXTURES / "format-2", tmp_path, dirs_exist_ok=True)
    reports = []
    found = resume(tmp_path, np.arange(400) ** 2 % 101, on_progress=reports.append)
    assert (found.islands.exchange, found.result.budget) == ("motifs", Budget(evaluations=3_000))
    assert reports[0].evaluations < 3_000 <= found.result.evaluations
    generations = sorted({migration.generation for migration in found.migrations})
    assert generations == [50, 100, 200, 300, 500, 700]
