import numpy as np
import pytest

from genmotif import InputError, as_series, find_motifs, score
from genmotif.discovery.planning import plan_task
from tests.made_series import planted, walk
from tests.rates import usually


def plan(values, **options):
    return plan_task(as_series(values), **options)


@pytest.mark.parametrize(
    ("length", "ends"),
    [(50, (50, 50)), ("50", (50, 50)), ("50:60", (50, 60)), (np.array([50, 60]), (50, 60))],
)
def test_a_given_length_and_the_defaults_need_no_note(length, ends):
    task, notes = plan(walk(5000), length=length)
    assert (task.min_length, task.max_length, task.motifs, task.support) == (*ends, 3, 5)
    assert not notes


@pytest.mark.parametrize("length", [0, "50:", "1:2:3", (), 50.5, "60:50", "1h"])
def test_a_bad_length_is_refused(length):
    with pytest.raises(InputError, match="length"):
        plan(walk(5000), length=length)


@pytest.mark.parametrize("cycle", [24, 288])
def test_under_the_papers_index_the_lengths_lie_around_a_cycle(cycle):
    phase = 2 * np.pi * np.arange(60 * cycle) / cycle
    values = np.sin(phase) + np.sin(2 * phase) + np.random.default_rng(0).normal(0, 0.3, len(phase))
    values[7::10_000] = np.nan
    task, (note,) = plan(values, index="davies-bouldin")
    assert 0.9 * cycle < task.min_length < cycle < task.max_length < 1.1 * cycle
    assert (
        f"Chose lengths {task.min_length} to {task.max_length}, as the series has a cycle" in note
    )


@usually(3, of=5)
def test_planted_patterns_are_found_without_a_length(seed):
    values, truth = planted()
    result = find_motifs(values, generations=100, seed=seed)
    assert score([motif.segments for motif in result.motifs], truth).precision >= 0.9
    assert result.notes[0].startswith("Chose lengths")


@pytest.mark.parametrize("samples", [6, 7, 13, 40, 200])
def test_a_tiny_series_gets_an_answer_with_no_settings(samples):
    result = find_motifs(walk(samples), generations=20)
    assert result.motifs and result.notes


def test_only_what_was_left_open_gives_way_in_a_short_series():
    def chosen(**options):
        task, (note,) = plan(walk(500), length=50, **options)
        assert f"{task.motifs} motif(s) of support {task.support}" in note
        return task.motifs, task.support

    assert [chosen(), chosen(support=5), chosen(motifs=2)] == [(3, 2), (1, 5), (2, 3)]


def test_flat_stretches_are_no_room_for_the_default_motifs():
    values = np.zeros(5000)
    values[2000:2300] = walk(300)
    task, _ = plan(values, length=50)
    assert task.segments <= 8
    assert find_motifs(values, 50, generations=10).motifs
