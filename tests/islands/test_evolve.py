"""The island model in one process."""

import subprocess
import sys
from collections import Counter
from itertools import pairwise

import pytest

import genmotif
from genmotif import Budget, InputError, Task
from genmotif.search.problem import Problem
from genmotif.search.stepping import Search
from genmotif.search.termination import FIRST_CHECK
from islands import Islands, archipelago, evolve
from islands.plan import Plan
from islands.settings import INTERVALS
from tests.islands.cases import (
    EITHER_EXCHANGE,
    GUIDED,
    PAPER,
    RANDOM,
    ROOT,
    SERIES,
    TASK,
    essence,
    interrupt,
    run,
)
from tests.rates import usually


def evolve_here(budget, **settings):
    islands = Islands(**{"workers": 0, "methods": [PAPER]} | settings)
    return evolve(SERIES, TASK, islands, budget=budget, seed=3)


@pytest.mark.parametrize(
    ("method", "generations"),
    [(PAPER, 3_000), (GUIDED, 300), (PAPER, 0), (RANDOM, 50), (PAPER, None)],
)
def test_one_island_is_find_motifs(monkeypatch, method, generations):
    monkeypatch.setitem(FIRST_CHECK, "paper", 200)
    monkeypatch.setattr("genmotif.search.termination.TOLERANCE", 0.2)
    result = evolve_here(Budget(generations=generations), count=1, methods=[method]).result
    alone = genmotif.find_motifs(
        SERIES,
        (30, 40),
        motifs=4,
        support=4,
        index="davies-bouldin",
        method=method.name,
        generations=generations,
        seed=3,
        searches=1 if method == GUIDED else None,
    )
    assert [m.occurrences for m in result.motifs] == [m.occurrences for m in alone.motifs]
    assert result.fitness == alone.fitness
    assert (result.generations, result.evaluations) == (alone.generations, alone.evaluations)


def test_a_ring_does_what_a_plain_loop_does():
    problem = Problem(genmotif.as_series(SERIES), TASK)
    ring = [Search.start(problem, PAPER, seed) for seed in (3, (3, 1), (3, 2))]
    for _ in range(4):
        for search in ring:
            search.step(250)
        expected, elites = [search.fitness for search in ring], [search.best() for search in ring]
        for number, search in enumerate(ring):
            residents = search.members()
            search.admit(elites[number - 1], max(range(1, 15), key=lambda r: residents[r].fitness))
    found = evolve_here(Budget(generations=1_000), count=3, interval=250)
    assert [points[-1].fitness for points in found.history.trajectories] == expected
    assert found.result.fitness == min(expected)
    assert found.result.evaluations == sum(search.evaluations for search in ring)


def test_a_ring_that_exchanges_motifs_does_what_a_plain_loop_does():
    problem = Problem(genmotif.as_series(SERIES), TASK)
    ring, gave = [Search.start(problem, PAPER, seed) for seed in (3, (3, 1), (3, 2))], []
    for generations in 100, 100, 200, 200, 400:
        if ring[0].generations:
            elites = [search.best() for search in ring]
            gave += [search.absorb([elites[i - 1]])[0] for i, search in enumerate(ring)]
        for search in ring:
            search.step(generations)
    first, *others = sorted(ring, key=lambda search: search.fitness)
    first.absorb([search.best() for search in others])
    model = {"count": 3, "exchange": "motifs", "interval": 100, "doubling": 2}
    found = evolve_here(Budget(generations=1_000), **model)
    assert [points[-1].fitness for points in found.history.trajectories] == [
        search.fitness for search in ring
    ]
    assert found.result.evaluations == sum(search.evaluations for search in ring)
    assert [migration.improved for migration in found.migrations] == gave


@usually(4, of=5)
def test_islands_gain_more_from_motifs_than_from_elites(seed):
    def fitness(exchange):
        model = Islands(count=8, workers=0, methods=[PAPER], exchange=exchange, topology="debruijn")
        return evolve(SERIES, TASK, model, budget=Budget(generations=800), seed=seed).result.fitness

    assert fitness("motifs") < fitness("elites")


@pytest.mark.parametrize(
    ("settings", "expected"),
    [
        ({"interval": 10}, [10, 20, 30, 40, 50]),
        ({"interval": 10, "doubling": 1}, [10, 30, 70, 150, 310]),
        ({"interval": 10, "doubling": 3}, [10, 20, 30, 50, 70, 90, 130]),
        ({"count": 2}, [*range(32, 257, 32), 320, 384]),
        ({"count": 64}, [*range(4, 33, 4), 40, 48]),
        ({"doubling": 0}, [6_000, 12_000]),
    ],
)
def test_the_interval_doubles_as_it_is_told(settings, expected):
    plan = Plan(task=TASK, islands=Islands(**settings), budget=Budget(), seed=0)
    assert sorted({plan.next_migration(g) for g in range(expected[-1])}) == expected


@pytest.mark.parametrize("synchronous", [True, False])
@pytest.mark.parametrize(("count", "exchange"), [(1, "elites"), (2, "motifs"), (7, "elites")])
@pytest.mark.parametrize("topology", ["none", "ring", "torus", "full", "random", "edges"])
def test_the_log_follows_the_topology(topology, count, exchange, synchronous):
    edges = [(0, end) for end in range(1, count)]
    found = evolve_here(
        Budget(generations=25),
        count=count,
        interval=10,
        exchange=exchange,
        topology=edges if topology == "edges" else topology,
        synchronous=synchronous,
    )
    degree = {"none": 0, "ring": 1, "torus": 2, "full": 6, "random": 1}.get(topology)
    expected = edges if degree is None else list(range(count)) * min(degree, count - 1)
    sent = [(m.source, m.destination) if degree is None else m.source for m in found.migrations]
    assert found.result.generations == 25
    if synchronous:
        assert Counter(sent) == Counter(expected * 2)
        assert {migration.generation for migration in found.migrations} <= {10, 20}
    else:
        assert set(sent) <= set(expected)
        assert bool(sent) == bool(expected)


def test_a_costly_method_does_fewer_generations():
    found = evolve_here(Budget(generations=1_000), count=3, methods=[PAPER, RANDOM], interval=300)
    slower = 1_000 * INTERVALS["random"] // INTERVALS["paper"]
    lone = evolve_here(Budget(generations=slower), count=1, methods=[RANDOM]).result
    evaluations = [points[-1].evaluations for points in found.history.trajectories]
    assert evaluations == [15 + 14_000, lone.evaluations, 15 + 14_000]
    assert {migration.generation for migration in found.migrations} == {300, 600, 900}


@EITHER_EXCHANGE
@pytest.mark.parametrize("synchronous", [True, False])
def test_all_methods_trade_solutions(exchange, synchronous):
    model = {"methods": [GUIDED, PAPER, RANDOM], "exchange": exchange, "synchronous": synchronous}
    found = evolve_here(Budget(generations=60), count=3, interval=10, emigrants=3, **model)
    assert {migration.destination for migration in found.migrations} == {0, 1, 2}
    assert any(migration.improved for migration in found.migrations)


@pytest.mark.parametrize("settings", [{"interval": 2**40}, {"count": 5_000, "interval": 1}])
def test_a_time_budget_ends_a_run_in_mid_interval(settings):
    result = evolve_here(Budget(seconds=0.1), **settings).result
    assert result.seconds >= 0.1
    assert not result.interrupted
    assert result.generations < 10**7


@pytest.mark.parametrize("synchronous", [True, False])
def test_a_budget_in_evaluations_is_shared_by_the_islands(synchronous):
    found = evolve_here(Budget(evaluations=10_000), interval=50, synchronous=synchronous)
    assert found.result.generations == 178  # the first at which 4 × (15 + 14 g) is enough
    assert (found.result.evaluations, found.result.interrupted) == (4 * (15 + 14 * 178), False)


@EITHER_EXCHANGE
def test_the_history_is_consistent(exchange):
    reports, lengths = [], []
    listeners = {
        "on_progress": reports.append,
        "on_history": lambda history: lengths.append(len(history.trajectory)),
    }
    found = run(generations=3_000, exchange=exchange, **listeners)
    result, history = found.result, found.history
    for points in (history.trajectory, *history.trajectories):
        for before, after in pairwise(points):
            assert before.seconds <= after.seconds
            assert before.evaluations <= after.evaluations
            assert before.fitness >= after.fitness
    assert result.trajectory[-1] == (result.seconds, result.evaluations, result.fitness)
    assert sum(points[-1].evaluations for points in history.trajectories) == result.evaluations
    assert reports[-1] == (1, result.seconds, 3_000, result.evaluations, result.fitness)
    assert lengths == sorted(lengths)
    assert lengths[-1] == len(history.trajectory)


def test_migration_lowers_diversity():
    budget = Budget(generations=2_000)
    apart, mixed = (evolve_here(budget, topology=t, interval=100) for t in ("none", "full"))
    assert mixed.history.diversity[-1].value < 0.5 < apart.history.diversity[-1].value


def test_the_log_keeps_only_the_latest(monkeypatch):
    monkeypatch.setattr(archipelago, "LOG_LENGTH", 8)
    log = evolve_here(Budget(generations=10), interval=1).migrations
    assert [migration.generation for migration in log] == [8] * 4 + [9] * 4


def test_ctrl_c_gives_the_best_so_far():
    result = run(generations=10**12, on_progress=interrupt()).result
    assert result.interrupted
    assert result.fitness < result.trajectory[0].fitness


def test_the_command_repeats_the_run():
    found, names = run(generations=3_000, exchange="motifs"), {"series": SERIES}
    exec(found.result.command, names)
    assert essence(names["run"]) == essence(found)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"task": Task(min_length=9_000, max_length=9_000)}, "too short"),
        ({"task": (30, 40)}, r"task must be given as Task\("),
        ({"islands": 0}, r"islands must be given as Islands\("),
        ({"budget": 10}, r"budget must be given as Budget\("),
        ({"seed": -1}, "seed"),
        ({"checkpoint_seconds": 0}, "checkpoint_seconds"),
        ({"payload": {1, 2}}, "JSON"),
        ({"folder": __file__}, "cannot be made"),
    ],
)
def test_bad_input_is_refused(arguments, message):
    with pytest.raises(InputError, match=message):
        evolve(SERIES, **{"task": TASK} | arguments)


def test_a_lone_island_imports_no_framework():
    program = (
        "import sys, islands; from tests.islands.cases import *\n"
        "evolve(SERIES, TASK, Islands(count=1, methods=[PAPER]), budget=Budget(generations=1))\n"
        "assert not {'ray', 'hydra', 'mlflow'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", program], check=True, cwd=ROOT)
