"""Every view names the channels that a motif spans, and folds spare motifs away."""

from dataclasses import replace

import numpy as np
import pytest
from matplotlib.colors import same_color

from genmotif.views import packing
from genmotif.views.drawing import colour
from genmotif.views.pages import report_html
from tests.made_results import made_motif, made_result, made_series

NAMES = [f"c{number}" for number in range(30)]


def result_with(chance):
    series = made_series(channels=NAMES, filled=np.arange(600 * 30).reshape(600, 30) < 12 * 30)
    values = series.values.copy()
    values[15, 0] = values[:300, 1] = np.nan
    motifs = (
        replace(made_motif((10, 100), 30, chance=chance), channels=("c7", "c28")),
        made_motif((20, 300), 30, chance=True),
    )
    result = made_result(replace(series, values=values), motifs=motifs)
    return replace(result, task=replace(result.task, chosen=("motifs",)))


def test_the_tables():
    result = result_with(chance=False)
    lines = repr(result).splitlines()
    assert lines[0] == "1 motif with 2 occurrences in 600 samples"
    assert lines[3].split()[2:7] == ["c7,", "c28", "2", "20", "5.0%"]
    assert lines[5].startswith("Not shown: 1 spare motif")
    assert "in c7, c28, 5.0% filled" in result._repr_html_()
    assert result._repr_html_().count("<tr>") == 2


def test_the_report():
    result = result_with(chance=False)
    shown, folded = report_html(result).split('<details id="spares">')
    assert "<strong>c7, c28</strong>" in shown
    assert shown.count('<figure class="unspanned">') == 10
    assert "<h3>Motif 1</h3>" in folded
    assert "nan" not in shown.lower().split("<body>")[1]
    packed = packing.pack(result)
    assert [each["name"] for each in packed["channels"] if each["shown"]] == ["c7", "c28"]
    assert packed["motifs"][0]["occurrences"][0][3] == 10


def test_the_figure(tmp_path):
    result = result_with(chance=False)
    *panels, _, motif = result.plot(tmp_path / "a.svg").axes
    assert [(axes.get_ylabel(), len(axes.collections)) for axes in panels] == [
        ("c0", 0),
        ("c1", 0),
        ("c7", 1),
        ("c28", 1),
    ]
    assert motif.get_title("left") == "Motif 0 in c7, c28"
    assert np.mean([same_color(line.get_color(), colour(0)) for line in motif.lines]) == 0.5


@pytest.mark.filterwarnings("error")
def test_if_all_are_spare_each_view_says_that_nothing_repeats(tmp_path):
    result = result_with(chance=True)
    figure = result.plot(tmp_path / "a.svg")
    for text in (repr(result), result._repr_html_(), report_html(result), figure.get_suptitle()):
        assert "Nothing repeats beyond chance" in text
    assert len(result.plot(tmp_path / "a.svg", motifs=1).axes) == len(figure.axes) + 1
