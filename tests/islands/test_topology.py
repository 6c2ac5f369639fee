import numpy as np
import pytest

from islands.topology import TOPOLOGIES, destinations


def graph(topology, count, seed=0):
    rng = np.random.default_rng(seed)
    return [destinations(topology, source, count, rng) for source in range(count)]


@pytest.mark.parametrize("topology", [*TOPOLOGIES, ()])
def test_a_lone_island_sends_to_nobody(topology):
    assert graph(topology, 1) == [[]]


@pytest.mark.parametrize("topology", ["ring", "torus", "full", "random", [(0, 1), (1, 0), (0, 1)]])
def test_two_islands_send_to_each_other_once(topology):
    assert graph(topology, 2) == [[1], [0]]


@pytest.mark.parametrize(
    ("topology", "expected"),
    [
        ("none", [[]] * 7),
        ("ring", [[1], [2], [3], [4], [5], [6], [0]]),
        ("torus", [[1, 6], [0, 2], [1, 3], [2, 4], [3, 5], [4, 6], [0, 5]]),
        ("full", [[other for other in range(7) if other != one] for one in range(7)]),
        ([(0, 6), (0, 3), (5, 0)], [[3, 6], [], [], [], [], [0], []]),
    ],
)
def test_seven_islands(topology, expected):
    assert graph(topology, 7) == expected


def test_a_torus_of_twelve_is_three_by_four():
    torus = graph("torus", 12)
    assert torus[0] == [1, 3, 4, 8]
    assert torus[6] == [2, 5, 7, 10]
    assert all(source in torus[end] for source in range(12) for end in torus[source])


def test_random_reaches_each_other_island_equally_often():
    counts = np.zeros((7, 7))
    for seed in range(1200):
        for source, (end,) in enumerate(graph("random", 7, seed)):
            counts[source, end] += 1
    assert not counts.diagonal().any()
    assert counts[~np.eye(7, dtype=bool)] == pytest.approx(200, abs=50)


@pytest.mark.parametrize(("count", "most"), [(2, 1), (9, 1), (10, 2), (64, 2), (256, 2), (257, 3)])
def test_de_bruijn_reaches_all_in_eight_steps_with_few_messages_each(count, most):
    sent = [destinations("debruijn", source, count, None) for source in range(count)]
    assert max(map(len, sent)) == most
    assert max(sum(island in each for each in sent) for island in range(count)) == most
    for source in range(count):
        reached = {source}
        for _ in range(8):
            reached = reached.union(*(sent[island] for island in reached))
        assert len(reached) == count
