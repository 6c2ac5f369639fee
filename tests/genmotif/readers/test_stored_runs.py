"""A run of release 0.1.0 goes on with the series that it began with, however that was read."""

import io
import sys

import numpy as np
import pandas as pd
import pytest

from genmotif import Series
from genmotif.readers import ReadOptions, read_again, read_files
from tests.genmotif.readers.samples import FRAME, HEAT, LOAD, ROWS, lines, says, timed

N = np.arange(ROWS)
CLOCK = N * 10 + LOAD % 2
SPRING = pd.date_range("2024-03-30 20:00", periods=ROWS + 1, freq="1h").delete(6)
TICKS = np.where(N * 2 // 3 == 20, 21, N * 2 // 3)
DAY = pd.DataFrame(
    np.outer(HEAT, LOAD[:24]).round(),
    pd.date_range("2024-01-01", periods=ROWS),
    [f"{hour}:00" for hour in range(24)],
)

# Each file, with the columns and the breaks that the release made of it.
MISREAD = {
    "second clock": (FRAME.assign(q=CLOCK).to_csv(index=False), [HEAT, LOAD, CLOCK], ()),
    "trials": (
        pd.DataFrame({"trial": N // 12, "x": HEAT}).to_csv(index=False),
        [N // 12, HEAT],
        (),
    ),
    "long": (FRAME.melt("time").to_csv(index=False), [[*HEAT, *LOAD]], (ROWS,)),
    "days in rows": (DAY.to_csv(index_label="day"), DAY.to_numpy().T, ()),
    "units": ("\n".join(lines("{heat},{load} W", "a,b")), [HEAT], ()),
    "first cell": ("\n".join(["a", '""', *lines("{heat}")]), [HEAT], ()),
    "utc": ("\n".join(timed(SPRING.strftime("%FT%TZ"))), [N * 37 % 101], ()),
    "coarse clock": ("\n".join(timed(TICKS / 64)), [N * 37 % 101], (30,)),
}


def digest(columns, breaks):
    return Series(np.column_stack(columns), ("",) * len(columns), breaks=breaks).digest()


@pytest.mark.parametrize("kind", MISREAD)
def test_a_file_is_read_again_as_it_was(tmp_path, kind):
    text, *then = MISREAD[kind]
    path = tmp_path / "a.csv"
    path.write_text(text)
    today = read_files(path, ReadOptions()).digest()
    assert today != digest(*then)
    again = read_again(path, ReadOptions(), digest(*then))
    assert again.digest() == digest(*then)
    assert says(again.warnings, "as when the run began")
    for other in (today, "changed"):
        assert read_again(path, ReadOptions(), other).digest() == today


def test_standard_input_is_read_once(monkeypatch):
    text, *then = MISREAD["second clock"]
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(text.encode())))
    assert read_again("-", ReadOptions(), digest(*then)).channels[-1] == "q"
