import csv
import io
from dataclasses import replace

import numpy as np
import pandas as pd

from genmotif.model.series import Recording
from genmotif.storage.places import to_csv
from tests.made_results import MIDNIGHT, made_motif, made_result, made_series


def test_the_frame_has_a_row_for_each_occurrence():
    assert made_result().to_frame().to_dict("list") == {
        "motif": [0, 0, 0, 1, 1],
        "start": [10, 100, 400, 200, 300],
        "length": [20] * 5,
        "distance": [2.0, 0.5, 3.0, 2.0, 0.5],
        "support": [True, True, False, True, True],
        "chance": [False, False, False, True, True],
    }


def test_rows_carry_the_times_of_the_first_and_the_last_sample():
    first = made_result(made_series(dated=True)).to_frame().iloc[0]
    assert first.start_time == pd.Timestamp("2024-03-01 00:10")
    assert first.end_time == pd.Timestamp("2024-03-01 00:29")
    in_seconds = made_result(made_series(times=np.arange(600) / 4)).to_frame().iloc[0]
    assert (in_seconds.start_time, in_seconds.end_time) == (2.5, 7.25)


def test_the_csv_reads_back_as_the_frame_with_one_spelling_of_times():
    times = MIDNIGHT + (np.arange(600) * 1000 + (np.arange(600) >= 200)) * np.timedelta64(1, "ms")
    result = made_result(made_series(times=times))
    text = io.StringIO(to_csv(result))
    table = pd.read_csv(text, parse_dates=["start_time", "end_time"])
    assert table.to_dict("list") == result.to_frame().to_dict("list")


def test_recordings_are_named_and_never_run_as_formulas():
    recordings = (Recording("=SUM(A1)", 0), Recording('a, "b"\né', 250))
    result = made_result(made_series(recordings=recordings, breaks=(250,)))
    rows = list(csv.DictReader(io.StringIO(to_csv(result))))
    assert [(row["recording"], row["offset"]) for row in rows[1:3]] == [
        ("'=SUM(A1)", "100"),
        ('a, "b"\né', "150"),
    ]
    assert result.to_frame().recording[0] == "=SUM(A1)"


def test_no_occurrences_give_an_empty_frame_with_the_same_columns():
    result = made_result(made_series(dated=True))
    empty = replace(result, motifs=(made_motif((), occurrences=()),)).to_frame()
    assert empty.empty
    assert empty.dtypes.equals(result.to_frame().dtypes)


def test_rows_name_the_channels_of_a_motif_and_how_much_of_those_was_filled():
    filled = np.zeros((600, 3), dtype=bool)
    filled[12:17, 0] = filled[100:120, 1] = True
    series = made_series(channels=("=a", "b", "c"), filled=filled)
    motifs = (replace(made_motif((10, 100), 3), channels=("=a", "c")), made_motif((100, 300), 3))
    result = made_result(series, motifs=motifs)
    frame = result.to_frame()
    assert frame.channels.tolist() == ["=a,c"] * 2 + ["=a,b,c"] * 2
    assert frame.filled.tolist() == [5 / 40, 0, 1 / 3, 0]
    assert next(csv.DictReader(io.StringIO(to_csv(result))))["channels"] == "'=a,c"
    assert not {"channels", "filled"} & set(made_result().to_frame())
