import base64
import io
import re

import numpy as np
import pytest
from matplotlib.colors import to_rgba
from matplotlib.image import imread

from genmotif.model.series import Recording
from genmotif.views import packing
from genmotif.views.drawing import colour
from genmotif.views.pages import report_html
from tests.browser import open_browser
from tests.made_results import AWKWARD_NAMES, MIDNIGHT, made_result, made_series


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    with open_browser(tmp_path_factory.mktemp("profile")) as browser:
        yield browser


@pytest.fixture
def show(browser, tmp_path):
    """Opens the report of a result, which must raise no error and ask for no other file."""

    def show(result):
        (tmp_path / "report.html").write_text(report_html(result), encoding="utf-8")
        browser.open(tmp_path / "report.html")
        return browser

    yield show
    assert browser.evaluate("performance.getEntriesByType('resource')") == []
    assert browser.complaints() == []


def numbers(text):
    return [int(number.replace(",", "")) for number in re.findall(r"\d[\d,]*", text)]


def in_view(page):
    return numbers(page.texts("#range")[0])


def reading(page, x):
    """The position and the value under the pointer."""
    page.hover("#chart", x)
    position, value = re.search(r"sample (\S+) · value: (\S+)", page.texts("#readout")[0]).groups()
    return numbers(position)[0], value


def has_colour(page, wanted):
    picture = base64.b64decode(page.evaluate("chart.toDataURL()").partition(",")[2])
    return (imread(io.BytesIO(picture)) == np.float32(to_rgba(wanted))).all(axis=2).any()


def test_the_report_shows_motifs_series_convergence_and_settings(show):
    page = show(made_result(command="evolve(\n    series,\n)", interrupted=True))
    assert page.texts(".motif > p") == [
        "3 occurrences of 20 samples",
        "2 occurrences of 20 samples",
    ]
    assert page.texts(".motif:last-child .chance") == page.texts(".chance") != []
    assert len(page.texts(".motif:first-child .overlay path")) == 3
    assert {"1ms", "1s", "0.5", "5"} <= set(page.texts("#convergence text"))
    assert page.texts("#recipe") == ["evolve(\n    series,\n)"]
    assert "interrupted" in page.texts(".warning")[0]
    assert has_colour(page, colour(0)) and has_colour(page, colour(1))
    page.click("#motif option[value='1']")
    assert not has_colour(page, colour(0)) and has_colour(page, colour(1))


def test_occurrences_can_be_visited_in_turn_with_their_times(show):
    times = MIDNIGHT + np.r_[0:250, 1690:2040] * np.timedelta64(1, "m")
    page = show(made_result(made_series(times=times, breaks=(250,))))
    page.click("[data-motif='0']")
    assert in_view(page) == [70, 149]
    assert page.texts("#readout, #occurrence") == [
        "From 2024-03-01 01:40 · sample 100",
        "Motif 0, occurrence 2 of 3: 20 samples, distance 0.5, a support",
    ]
    page.click("#next")
    assert page.texts("#readout") == ["From 2024-03-02 06:40 · sample 400"]
    page.click("#next")
    assert in_view(page) == [0, 79]


@pytest.mark.parametrize(
    ("step", "first_labels"),
    [
        (np.timedelta64(1, "m"), ["2024-03-01 02:00", "2024-03-01 04:00"]),
        (np.timedelta64(1, "D"), ["2024-04", "2024-07"]),
        (np.timedelta64(2, "ms"), ["2024-03-01 00:00:00.200", "2024-03-01 00:00:00.400"]),
        (0.02, ["2 s", "4 s"]),
    ],
)
def test_the_axis_is_labelled_at_round_times(show, step, first_labels):
    times = np.arange(600) * step + (0 if isinstance(step, float) else MIDNIGHT)
    page = show(made_result(made_series(times=times)))
    labels = page.evaluate(
        """(() => {
            const drawn = [];
            chart.getContext("2d").fillText = (text) => drawn.push(text);
            whole.click();
            return drawn;
        })()"""
    )
    assert labels[labels.index("Motif 1") + 1 :][:2] == first_labels


def test_two_million_samples_zoom_down_to_single_ones(show):
    values = np.random.default_rng(0).integers(0, 1000, (2_000_000, 1)) / 8
    values[500_000:1_500_000] += 1e8
    starts = np.arange(0, 1_960_000, 490).reshape(4, -1).tolist()
    page = show(made_result(made_series(values=values), starts))
    assert in_view(page) == [0, 1_999_999]
    for _ in range(3):
        page.scroll("#chart", -1500)
    first, last = in_view(page)
    assert 500_000 < first < last <= first + 8
    for x in (-300, 0, 300):
        position, value = reading(page, x)
        assert float(value) == pytest.approx(values[position, 0], abs=0.01)
    page.drag("#chart", 300, -300)
    assert in_view(page)[0] - first in (4, 5)
    page.click("#whole")
    assert in_view(page) == [0, 1_999_999]


def test_a_missing_sample_is_said_to_be_so(show):
    values = np.where(np.arange(600) < 450, np.arange(600.0), np.nan)[:, None]
    page = show(made_result(made_series(values=values)))
    position, value = reading(page, 0)
    assert (value, reading(page, 500)[1]) == (str(position), "missing")


def test_a_series_beyond_the_limit_keeps_its_extremes(show, monkeypatch):
    monkeypatch.setattr(packing, "MOST_VALUES", 200)
    page = show(made_result(made_series(values=np.arange(1200.0).reshape(2, -1).T, channels="ab")))
    remark = " ".join(page.texts("#series > .remark")[0].split())
    assert "first 1 of 2 channels" in remark and "extremes of each 6 samples" in remark
    page.hover("#chart", 0)
    position, value = numbers(page.texts("#readout")[0])[:2]
    assert value in (position // 6 * 6, position // 6 * 6 + 5)


def test_many_motifs_of_many_channels_are_all_there(show):
    series = made_series(10_000, [f"c{number}" for number in range(24)])
    page = show(made_result(series, [(at, at + 24) for at in range(0, 9600, 48)]))
    assert len(page.texts(".overlay")) == 200 * 24
    assert len(page.texts("#channels label")) == 24


def test_names_stay_text(show):
    names = (*AWKWARD_NAMES, "</script><img src=x>", "{{ 1 + 1 }}")
    text = " ".join(names)
    recordings = (Recording("<img src=x>.csv", 0),)
    series = made_series(channels=names, notes=(text,), warnings=(text,), recordings=recordings)
    page = show(made_result(series, command=text))
    assert page.texts("#channels label") == page.texts(".motif:first-child figcaption") == [*names]
    assert page.texts("li, .warning, #recipe") == [text] * 3
    assert page.texts("h1") == ["Motifs in <img src=x>.csv"]
    assert (len(page.texts("script")), page.texts("img")) == (2, [])
    page.hover("#chart", 0)
    assert names[0] in page.texts("#readout")[0]
