"""A series that passes in blocks is shown as if it had been kept."""

import json
from dataclasses import replace

import numpy as np
import pytest

from genmotif import Matches, Series
from genmotif.model.series import Recording
from genmotif.readers import Block
from genmotif.storage.places import to_csv
from genmotif.views import Recorder, overview
from genmotif.views.overview import Overview
from genmotif.views.pages import notebook_html, report_html
from tests.made_results import LENGTH, made_motif, made_result, made_series

SAMPLES, SIZE = 9000, 700
SERIES = made_series(
    SAMPLES,
    ("a", "b"),
    dated=True,
    breaks=(1400, 5000),
    recordings=(Recording("one", 0), Recording("two", 1400)),
    filled=np.random.default_rng(0).random((SAMPLES, 2)) < 0.02,
)
MOTIF = replace(made_motif(range(90, SAMPLES - LENGTH, 200), 2, segments=()), channels=("b",))


def recorded():
    recorder = Recorder(longest=1)
    for start in range(0, SAMPLES, SIZE):
        cut = slice(start, start + SIZE)
        breaks = tuple(at - start for at in SERIES.breaks if start < at < start + SIZE)
        part = Series(SERIES.values[cut], SERIES.channels, SERIES.times[cut], breaks)
        part = replace(part, recordings=(SERIES.recording_at(start),), filled=SERIES.filled[cut])
        recorder.see(Block(part, start, start not in SERIES.breaks))
        for place in MOTIF.occurrences:
            if start < place.start + place.length <= start + SIZE:
                recorder.note(0, place)
    return recorder.series()


@pytest.mark.parametrize("kept", [100, 10**6])
def test_the_views_of_what_was_recorded_are_those_of_the_whole(monkeypatch, kept):
    monkeypatch.setattr(overview, "VALUES_KEPT", kept)
    monkeypatch.setattr(overview, "_CELLS", 128)
    series = recorded()
    ours, whole = (Matches((MOTIF,), each, made_result().task) for each in (series, SERIES))
    for view in (repr, to_csv, notebook_html, lambda found: json.loads(found.to_json())):
        assert view(ours) == view(whole)
    assert isinstance(series, Overview) == (kept == 100)
    assert ("only the extremes of each 128 samples" in report_html(ours)) == (kept == 100)
    if kept == 100:
        cells = SERIES.values[: 70 * 128].reshape(70, 128, 2)
        np.testing.assert_array_equal(series.values[:140:2], cells.min(axis=1))
        np.testing.assert_array_equal(series.values[1:140:2], cells.max(axis=1))
        np.testing.assert_array_equal(series.times, SERIES.times[::128])
