import math
import re
from dataclasses import replace

import numpy as np
import pytest

import genmotif
from genmotif.model.findings import Point
from genmotif.views import svg
from genmotif.views.pages import report_html
from genmotif.views.recipe import recipe
from tests.made_results import AWKWARD_NAMES, made_result, made_series


def test_a_notebook_gets_a_picture_of_each_motif_and_no_script():
    html = made_result(made_series(channels=AWKWARD_NAMES))._repr_html_()
    assert html.count('class="overlay"') == 2
    assert html.count("no better than chance") == 1
    assert "Shape of &lt;script&gt;" in html
    assert "<script" not in html


def test_a_notebook_gets_only_the_first_of_many_motifs():
    html = made_result(
        made_series(2000), [(at, at + 30) for at in range(0, 1800, 60)]
    )._repr_html_()
    assert html.count('class="overlay"') == 20
    assert "the first 20 motifs" in html


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("normalize", [True, False])
@pytest.mark.parametrize(("scale", "offset"), [(0, 5), (1e-300, 0), (1e300, 0), (1, 1e9)])
def test_curves_stay_inside_their_box_at_any_scale(scale, offset, normalize):
    result = made_result(made_series(values=made_series().values * scale + offset))
    html = report_html(replace(result, task=replace(result.task, normalize=normalize)))
    paths = re.findall(r'd="M0 (\S+?)l1 (.*?)"', html)
    assert len(paths) == 6
    for first, steps in paths:
        heights = np.cumsum([int(first), *map(int, steps.split()[::2])])
        assert len(heights) == 20
        assert 0 <= heights.min() <= heights.max() <= svg.HEIGHT


def test_levels_are_given_when_they_count():
    result = made_result(made_series(values=1e9 + np.arange(600.0)[:, None]))
    motif = replace(result.motifs[0], shape=1e9 + np.arange(55.0, 75)[:, None])
    raw = replace(result, motifs=(motif,), task=replace(result.task, normalize=False))
    assert "(1000000010 to 1000000119)" in report_html(raw)


def test_convergence_is_a_staircase_on_log_scales():
    chart = svg.convergence([Point(0.01, 1, 100.0), Point(0.1, 2, 10.0), Point(1.0, 3, 1.0)])
    assert chart.path == "M2.00 2.00H50.00V50.00H98.00V98.00"
    assert (50, "100ms") in chart.across
    assert (50, "10") in chart.down


@pytest.mark.parametrize("levels", [(math.inf, 2, 0), (1, -1), (3, 3), (1e300, 1e-300)])
def test_convergence_copes_with_any_fitness(levels):
    chart = svg.convergence([Point(i + 1.0, i, level) for i, level in enumerate(levels)])
    assert all(0 <= float(number) <= 100 for number in re.split("[MHV ]", chart.path)[1:])
    assert 1 <= len(chart.down) <= 8


def test_the_python_call_repeats_a_timed_run():
    series = made_series()
    first = genmotif.find_motifs(
        series, (15, 20), seconds=0.05, seed=3, distance="dtw", band=0.2, overlap=0.1, threshold=9.5
    )
    again = eval(recipe(first), {"genmotif": genmotif, "series": series})
    assert (again.task, again.fitness, again.threshold) == (first.task, first.fitness, 9.5)
    assert again.to_frame().equals(first.to_frame())
