"""How many motifs there are, how long, and where they are cut: from the series alone."""

import numpy as np
import pytest

from genmotif import find_motifs, score
from tests.made_series import SHAPES, walk
from tests.rates import usually


def bump(length, middle, width):
    return np.exp(-(((np.linspace(0, 1, length) - middle) / width) ** 2))


def spliced(patterns, background, gaps):
    """Add each (kind, values) to a background, after its gap. Also gives the places by kind."""
    truth, start = {}, 0
    for (kind, pattern), gap in zip(patterns, gaps, strict=True):
        background[start + gap : start + gap + len(pattern)] += pattern
        truth.setdefault(kind, []).append((start + gap, len(pattern)))
        start += gap + len(pattern)
    return background, list(truth.values())


def one_event(random):
    event = 3 * bump(70, 0.3, 0.1) + 1.5 * bump(70, 0.6, 0.2)
    noise = random.normal(0, 0.05, 5000)
    return *spliced([(0, event)] * 11, noise, random.integers(60, 380, 11)), {"length": 70}


def beat(length, early=0.15):
    return early * bump(length, 0.3, 0.05) + bump(length, 0.5, 0.02) + bump(length, 0.75, 0.08) / 3


def heartbeats(random):
    beats = [(0, beat(length)) for length in random.integers(140, 165, 28)]
    noise = random.normal(0, 0.02, sum(len(values) for _, values in beats))
    return *spliced(beats, noise, [0] * 28), {}


def two_kinds_of_spike(random):
    spikes = bump(80, 0.5, 0.03), bump(80, 0.5, 0.03) - 0.5 * bump(80, 0.65, 0.05)
    kinds = [(kind, spikes[kind]) for kind in random.permutation([0, 1] * 11)]
    gaps = random.integers(0, 20, 22)
    return *spliced(kinds, random.normal(0, 0.01, 22 * 80 + gaps.sum()), gaps), {"length": (72, 88)}


def noisy_episode(random):
    shapes = [2 * shape(np.linspace(0, 1, 60)) for shape in SHAPES[1:]]
    background = walk(7000, random.integers(1000)) / 2
    background[5500:] += random.normal(0, 1.5, 1500)
    kinds = [(kind, shapes[kind]) for kind in random.permutation([0, 1] * 8)]
    return *spliced(kinds, background, random.integers(100, 280, 16)), {"length": (54, 66)}


def two_sizes(random):
    kinds = [(size, size * bump(50, 0.5, 0.2)) for size in random.permutation([1, 4] * 9)]
    values, truth = spliced(kinds, random.normal(0, 0.08, 5000), random.integers(50, 220, 18))
    return values, truth, {"length": 50, "normalize": False}


def a_pulse_and_a_cycle(random):
    phases = np.linspace(0, 1, 400)
    cycle = (np.sin(2 * np.pi * phases) + np.sin(10 * np.pi * phases)) * np.sin(np.pi * phases)
    pulse = 2 * SHAPES[2](np.linspace(0, 1, 40))
    kinds = [(0, cycle)] * 8 + [(1, pulse)] * 14
    gaps = [0] * 8 + random.integers(50, 250, 14).tolist()
    return *spliced(kinds, random.normal(0, 0.05, 7500), gaps), {}


@pytest.mark.parametrize(
    "kind",
    [one_event, heartbeats, two_kinds_of_spike, noisy_episode, two_sizes, a_pulse_and_a_cycle],
)
@usually(2, of=3)
def test_each_pattern_is_one_motif_with_its_occurrences(kind, seed):
    values, truth, settings = kind(np.random.default_rng(seed))
    result = find_motifs(values, **settings, generations=100, seed=seed, cores=1)
    assert sum(not motif.chance for motif in result.motifs) == len(truth)
    assert min(score(result, truth).f1_by_motif) >= 0.85
    assert result.task.min_length <= result.motifs[0].template.length <= result.task.max_length


@usually(3, of=5)
def test_one_turn_of_a_cycle_beats_several(seed):
    day = bump(48, 0.3, 0.04) + 1.7 * bump(48, 0.8, 0.07)
    values = np.tile(day, 30) + np.random.default_rng(seed).normal(0, 0.04, 30 * 48)
    first, *others = find_motifs(values, generations=100, seed=seed, cores=1).motifs
    assert sum(44 < place.length < 52 for place in first.occurrences) >= 28
    assert all(motif.chance for motif in others)


def test_the_result_does_not_depend_on_the_number_of_threads():
    values, _, settings = two_kinds_of_spike(np.random.default_rng(0))
    one, three = (find_motifs(values, **settings, generations=50, cores=n) for n in (1, 3))
    assert [m.occurrences for m in one.motifs] == [m.occurrences for m in three.motifs]
