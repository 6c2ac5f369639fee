import numpy as np
import pytest

from experiments.datasets.calls import Calls
from genmotif import InputError

TABLE = """\
day,subject,duration,trait
1,12,5,1
1,7,10,0
2,12,6,1
2,7,,0
3,7,30,0
"""


@pytest.fixture
def path(tmp_path):
    (tmp_path / "calls.csv").write_text(TABLE)
    return tmp_path / "calls.csv"


def test_the_generator_has_the_papers_size_and_says_that_it_is_synthetic():
    calls = Calls().load()
    assert calls.series.stretches.tolist() == [[182 * n, 182 * (n + 1)] for n in range(600)]
    assert np.unique(calls.labels["group"], return_counts=True)[1].tolist() == [120 * 182] * 5
    assert "Synthetic" in calls.credit
    assert calls.series.digest() == Calls().load().series.digest()
    assert calls.series.digest() != Calls(seed=1).load().series.digest()


def test_a_subject_follows_the_habit_of_their_group():
    calls = Calls(subjects=5, days=210, noise=0).load()
    days = {
        group: calls.series.values[calls.labels["group"] == group]
        for group in ("weekends", "monthly")
    }
    busy = {group: np.flatnonzero(own == own.max()) for group, own in days.items()}
    assert len(busy["weekends"]) == 60
    assert set(np.diff(busy["monthly"])) == {30}


def test_a_users_rows_are_sorted_into_subjects(path):
    calls = Calls(path=path, columns="subject,duration,trait").load()
    np.testing.assert_array_equal(calls.series.values[:, 0], [10, np.nan, 30, 5, 6])
    assert calls.series.recordings == (("subject 7", 0), ("subject 12", 3))
    assert calls.series.breaks == (3,)
    assert calls.labels["group"].tolist() == ["group 0"] * 3 + ["group 1"] * 2
    assert not calls.credit
    assert not Calls(path=path).load().labels


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"columns": "duration"}, "the column of subjects"),
        ({"columns": "duration,day"}, "needs its subject"),
        ({"columns": "person,duration"}, "no column 'person'"),
        ({"path": None, "subjects": 0}, "dataset.subjects must be at least 1"),
        ({"path": None, "noise": -1}, "dataset.noise must be from 0"),
    ],
)
def test_mistakes_are_named(path, settings, message):
    with pytest.raises(InputError, match=message):
        Calls(**{"path": path} | settings).load()
