"""The case studies: how they label motifs, and what they conclude from the labels."""

import math

import numpy as np
import pytest

from experiments.datasets import Dataset
from experiments.datasets.calls import Calls
from experiments.datasets.public import Public
from experiments.studies.accelerometer import table_row
from experiments.studies.calls import describe_motifs
from experiments.studies.traffic import kind_of_day, kind_of_motif
from genmotif import Segment
from tests.experiments.studies.made_arms import made_arms, outcomes
from tests.made_results import made_series

DAY = 1_440
FRIDAY, SATURDAY, SUNDAY, MONDAY = ((day * DAY, DAY) for day in range(4))


@pytest.fixture(scope="module")
def traffic():
    """Four days from a Friday on, with games from 19:00 to 22:00 on the first two."""
    minutes = np.arange(4 * DAY)
    game = (minutes < 2 * DAY) & (minutes % DAY >= 19 * 60) & (minutes % DAY <= 22 * 60)
    return Dataset(made_series(len(minutes), dated=True), labels={"game": game})


@pytest.fixture(scope="module")
def people():
    """15 people of 100 samples, who change their activity halfway."""
    samples = np.arange(1_500)
    labels = {"person": samples // 100, "activity": samples % 100 // 50}
    return Dataset(made_series(len(samples)), labels=labels)


@pytest.mark.parametrize(
    ("segment", "kind"),
    [
        (FRIDAY, "weekday game"),
        (SATURDAY, "weekend game"),
        (SUNDAY, "weekend"),
        (MONDAY, "weekday"),
        ((0, 21 * 60), "weekday"),  # the crowd has not left yet
        ((21 * 60, DAY), "weekend game"),  # mostly Saturday, with the end of Friday's game
    ],
)
def test_the_kind_of_a_day(traffic, segment, kind):
    assert kind_of_day(traffic, Segment(*segment)) == kind


def test_a_motif_is_of_the_kind_of_most_of_its_days(traffic):
    assert kind_of_motif(traffic, [SUNDAY, MONDAY, SUNDAY]) == "weekend"
    assert kind_of_motif(traffic, [SUNDAY, MONDAY]) == "mixed"


def test_the_days_of_the_real_games_are_found(data):
    dodgers = Public(name="dodgers").load()
    kinds = [kind_of_day(dodgers, Segment(start, 288)) for start in range(0, 50_400, 288)]
    assert sum("game" in kind for kind in kinds) == 81
    assert sum("weekend" in kind for kind in kinds) == 50
    assert kinds[:3] == ["weekend", "weekday", "weekday game"]  # from Sunday, 10 April 2005


def test_traffic(traffic):
    def supports(config):
        days = [FRIDAY, SATURDAY, SUNDAY, MONDAY if config.method.name == "guided" else SUNDAY]
        return [[day, day] for day in days]

    arms = made_arms("traffic", supports=supports, dataset=traffic)
    assert outcomes("traffic", arms) == ["FAILS", "HOLDS"]


def at(*starts):
    return [Segment(start, 5) for start in starts]


def test_table_one_by_hand(people):
    supports = [
        at(0, 10, 20, 30, 60),  # all of person 0, and 4 of one activity
        at(100, 160, 200, 360, 400),  # 2 of person 1, and 3 of one activity
        at(500, 510, 600, 610, 700),  # a tie, so nobody's
        at(40, 70, 80, 860, 990),  # 3 of person 0 again, and 4 of one activity
    ]
    assert table_row(people, supports) == pytest.approx((2, 200 / 3, 220 / 3, 1, 3))
    nobody = table_row(people, supports[2:3])
    assert nobody.people == 0
    assert math.isnan(nobody.person_dominance)


def test_accelerometer(people):
    def supports(config):
        """The paper's method gains a person with each longer budget. The defaults have 12."""
        work = config.budget.evaluations
        count = int(math.log(work / 1e6)) if work else 12
        return [at(100 * person, 100 * person + 10) for person in range(count)]

    arms = made_arms("accelerometer", supports=supports, dataset=people)
    assert outcomes("accelerometer", arms) == ["FAILS", "HOLDS", "PARTLY"]


def test_calls():
    calls = Calls(name="calls", subjects=50, days=40).load()
    groups = calls.labels["group"][::40]
    pure = [at(*40 * np.flatnonzero(groups == group)[:5]) for group in np.unique(groups)]
    one_subject = at(0, 5, 10, 15, 20)
    table = describe_motifs(calls, [pure[0], one_subject])
    assert table[["subjects", "share"]].to_numpy().tolist() == [[5, 1], [1, 1]]
    assert table["p"].tolist() == pytest.approx([2 * 5 * math.comb(10, 5) / math.comb(50, 5), 1])

    def supports(config):
        return pure if config.method.name == "paper" else [*pure[:3], one_subject]

    arms = made_arms("calls", supports=supports, dataset=calls)
    assert outcomes("calls", arms) == ["HOLDS", "FAILS"]
