import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from genmotif import InputError, Series

VALUES = np.arange(10.0)[:, None]


@given(st.lists(st.booleans(), min_size=1, max_size=12), st.sets(st.integers(1, 11)))
def test_stretches_end_at_missing_values_and_at_breaks(absent, cuts):
    breaks = tuple(sorted(cut for cut in cuts if cut < len(absent)))
    values = np.column_stack([np.ones(len(absent)), np.where(absent, np.nan, 1)])
    expected = []
    for position in np.flatnonzero(np.logical_not(absent)):
        if expected and expected[-1][1] == position and position not in breaks:
            expected[-1][1] += 1
        else:
            expected.append([position, position + 1])
    series = Series(values, ("a", "b"), breaks=breaks)
    assert series.stretches.tolist() == expected
    assert series.missing == sum(absent)


def test_the_digest_depends_on_values_and_breaks_alone():
    digest = Series(VALUES, ("a",)).digest()
    assert Series(VALUES.copy(), ("b",), notes=("Read.",)).digest() == digest
    assert Series(VALUES + 1, ("a",)).digest() != digest
    assert Series(VALUES, ("a",), breaks=(3,)).digest() != digest


@pytest.mark.parametrize("length", [288, "288", np.int16(288), 288.0, "1d", "23h60m"])
def test_lengths_are_counts_or_durations(length):
    seconds = 300.0 * np.array([0, 1, 2, 3, 4, 50, 51, 52, 53, 54])
    assert Series(VALUES, ("a",), seconds, breaks=(5,)).samples_in(length) == 288


@pytest.mark.parametrize(
    ("times", "length", "message"),
    [
        (None, "23h", "has no times"),
        (None, 2.5, "whole number"),
        (None, "long", "not a duration"),
        (np.arange(10.0) * 300, "10s", "less than the 5m"),
    ],
)
def test_lengths_that_make_no_sense(times, length, message):
    with pytest.raises(InputError, match=message):
        Series(VALUES, ("a",), times).samples_in(length)
