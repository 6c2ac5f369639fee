import io

import numpy as np
import pytest
from rich.console import Console

from genmotif.views.terminal import BLOCKS, motif_table, sketch
from tests.made_results import AWKWARD_NAMES, made_motif, made_result, made_series


def printed(result, width):
    console = Console(file=io.StringIO(), width=width, color_system=None)
    console.print(motif_table(result, console))
    return console.file.getvalue().splitlines()


def test_each_motif_has_a_row_and_chance_is_marked():
    lines = repr(made_result(made_series(dated=True))).splitlines()
    assert lines[0] == "2 motifs with 5 occurrences in 600 samples"
    assert lines[3].split()[2:] == ["3", "20", "20m", "1.25", "2024-03-01", "01:40"]
    assert lines[4].split()[2:] == ["2", "20", "20m", "1.25", "2024-03-01", "05:00", "chance"]
    assert lines[-1] == "Fitness 0.25 (distinct) after 1,200 generations in 2s, seed 0"


def test_numbers_keep_only_the_digits_that_matter():
    series = made_series(times=1.7e9 + np.arange(600) / 52)
    result = made_result(series, motifs=(made_motif((10, 100), scatter=12_345.6),))
    assert repr(result).splitlines()[3].split()[-3:] == ["12300", "1700000001.92", "s"]


def test_a_motif_prints_as_one_line():
    assert repr(made_result().motifs[0]) == (
        "<Motif: 2 segments, 3 occurrences, scatter=1.25, threshold=4, chance=False>"
    )


@pytest.mark.parametrize(("scale", "offset"), [(1, 0), (1e-12, 0), (1e300, 0), (1, 1e9)])
def test_a_sketch_follows_its_curve_at_any_scale(scale, offset):
    hill = offset + scale * np.sin(np.linspace(0, np.pi, 50))[:, None]
    heights = [BLOCKS.index(block) for block in sketch(hill, BLOCKS)]
    assert heights == heights[::-1]
    assert heights[:10] == sorted(heights[:10])
    assert (heights[0], heights[10]) == (0, 7)


def test_a_flat_curve_is_sketched_flat():
    assert len(set(sketch(np.zeros((3, 1)), BLOCKS))) == 1


@pytest.mark.parametrize("width", [45, 60, 80])
def test_a_narrow_terminal_loses_columns_but_not_the_mark_of_chance(width):
    row = printed(made_result(made_series(dated=True)), width)[4]
    assert "…" not in row
    assert row.split()[-1] == "chance"


@pytest.mark.parametrize("name", [*AWKWARD_NAMES[1:], "<script>", ":smile:"])
def test_names_stay_text(name):
    assert f"Shape of {name} " in printed(made_result(made_series(channels=(name, "b"))), 80)[2]


def test_control_characters_are_spelled_out():
    assert r"Shape of \x1b[2J\n " in repr(made_result(made_series(channels=("\x1b[2J\n", "b"))))
