import io
from xml.etree import ElementTree

import matplotlib
import numpy as np
import pytest
from matplotlib import pyplot
from scipy.stats import zscore

from genmotif import InputError, Matches
from tests.made_results import AWKWARD_NAMES, made_motif, made_result, made_series


@pytest.fixture(autouse=True)
def _no_window():
    pyplot.switch_backend("agg")
    pyplot.close("all")  # the docs' examples leave theirs open
    yield
    pyplot.close("all")


def titles(figure):
    return [title for axes in figure.axes if (title := axes.get_title("left"))]


def test_a_figure_shows_the_series_the_occurrences_and_the_supports():
    result = made_result()
    figure = result.plot()
    series, lanes, first, _ = figure.axes
    values = result.series.values[:, 0]
    assert pyplot.get_fignums() == [figure.number]
    assert titles(figure) == ["Motif 0", "Motif 1 (chance)"]
    np.testing.assert_array_equal(series.lines[0].get_ydata(), values)
    assert [bar.get_extents().x0 for bar in lanes.collections[0].get_paths()] == [10, 100, 400]
    drawn = [line.get_ydata() for line in first.lines]
    expected = [zscore(values[10:30]), zscore(values[100:120]), result.motifs[0].shape[:, 0]]
    np.testing.assert_allclose(drawn, expected, atol=1e-12)


def test_saving_leaves_pyplot_and_its_settings_alone(tmp_path):
    before = dict(matplotlib.rcParams)
    made_result(made_series(dated=True)).plot(tmp_path / "new" / "motifs.png")
    assert (tmp_path / "new" / "motifs.png").read_bytes().startswith(b"\x89PNG")
    assert not pyplot.get_fignums()
    assert dict(matplotlib.rcParams) == before


def test_a_long_series_is_thinned_but_keeps_its_spikes():
    values = np.zeros((500_000, 1))
    values[[123_457, 400_001], 0] = 9, -7
    drawn = made_result(made_series(values=values)).plot().axes[0].lines[0].get_ydata()
    assert (drawn.min(), drawn.max()) == (-7, 9)
    assert len(drawn) <= 20_000


def test_no_line_is_drawn_across_a_break():
    drawn = made_result(made_series(breaks=(250,))).plot().axes[0].lines[0].get_ydata()
    assert np.flatnonzero(np.isnan(drawn)).tolist() == [250]


def test_motifs_and_channels_can_be_chosen():
    figure = made_result(made_series(channels="abc")).plot(motifs=1, channels=["c", 0])
    assert titles(figure) == ["Motif 1 (chance)"]
    assert [axes.get_ylabel() for axes in figure.axes[:2]] == ["c", "a"]
    assert "showing 1 of 2 motifs and 2 of 3 channels" in figure.get_suptitle()


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"motifs": [2]}, "no motif 2. The motifs are 0, 1"),
        ({"channels": "x"}, "no channel 'x'. The channels are 'value'"),
        ({"path": "motifs.doc"}, "png.*not as motifs.doc"),
    ],
)
def test_what_does_not_exist_is_refused(arguments, cause):
    with pytest.raises(InputError, match=cause):
        made_result().plot(**arguments)


def test_names_stay_text():
    names = ("<script>", *AWKWARD_NAMES[1:])
    figure = made_result(made_series(channels=names)).plot(motifs=0, channels=names)
    picture = io.StringIO()
    with matplotlib.rc_context({"svg.fonttype": "none"}):
        figure.savefig(picture, format="svg")
    assert set(names) <= set(ElementTree.fromstring(picture.getvalue()).itertext())


def test_matches_overlay_their_closest_occurrences_and_may_have_none():
    result = made_result()
    motifs = (made_motif((10, 100), segments=()), made_motif(()))
    matches = Matches(motifs, result.series, result.task)
    *_, first, second = matches.plot().axes
    closest = zscore(result.series.values[100:120, 0])
    np.testing.assert_allclose(first.lines[0].get_ydata(), closest, atol=1e-12)
    assert (len(first.lines), len(second.lines)) == (3, 1)
    assert repr(matches).splitlines()[-1].split()[2:] == ["0", "1.25"]
    assert "no occurrences" in matches._repr_html_()
