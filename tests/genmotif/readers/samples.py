"""A small table that the tests save in many forms, and ways to look at what was read."""

import io
import re

import numpy as np
import pandas as pd

ROWS = 48
_random = np.random.default_rng(0)
TIMES = pd.date_range("2024-02-27 18:00", periods=ROWS, freq="2h")
HEAT = (_random.normal(size=ROWS) * 2000).round(2)
LOAD = _random.integers(5, 5000, ROWS)
FRAME = pd.DataFrame({"time": TIMES, "température": HEAT, "load": LOAD})
CLEAN = FRAME.to_csv(index=False)


def lines(template, header=None):
    """The table with each row spelled by a format string of `n`, `t`, `heat` and `load`."""
    rows = enumerate(zip(TIMES, HEAT, LOAD, strict=True))
    body = [template.format(n=n, t=t, heat=heat, load=load) for n, (t, heat, load) in rows]
    return body if header is None else [header, *body]


def timed(stamps, header="time,load"):
    """A table of one channel at these times."""
    return [header, *(f"{stamp},{row * 37 % 101}" for row, stamp in enumerate(stamps))]


def assert_is_the_table(series, *, times=True, names=("température", "load")):
    np.testing.assert_array_equal(series.values, np.column_stack([HEAT, LOAD]))
    np.testing.assert_array_equal(series.times, TIMES.to_numpy() if times else None)
    assert series.channels == names
    assert series.breaks == ()


def says(sentences, words):
    return any(words in sentence for sentence in sentences)


def advised(message, flag):
    """The option with the value that a message gives after a flag."""
    return {flag[2:].replace("-", "_"): re.search(rf"{flag} (\d\S*)", str(message))[1]}


def saved(write):
    """The bytes that a function writes to a file."""
    file = io.BytesIO()
    write(file)
    return file.getvalue()
