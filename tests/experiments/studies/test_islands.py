from dataclasses import replace

import numpy as np
import pytest

from experiments.studies import STUDIES
from experiments.studies.common.arms import Run
from tests.experiments.studies.made_arms import made_arms, outcomes


def kind(config):
    model = config.islands
    return "one" if model.count == 1 else "restarts" if model.topology == "none" else model.exchange


def test_both_kinds_of_exchange_are_compared_with_restarts_and_with_one_population():
    order = {
        "paper": ["motifs", "elites", "restarts", "one"],
        "guided": ["one", "restarts", "elites", "motifs"],
    }
    arms = made_arms("islands", lambda config: 1 + order[config.method.name].index(kind(config)))
    assert outcomes("islands", arms) == ["HOLDS"] * 6 + ["FAILS"] * 6


def test_speed_up_is_the_islands_pace_times_their_number():
    paces = {"one": 1, "restarts": 0.125, "elites": 0.5, "motifs": 2}
    seconds = 2.0 ** np.arange(-8, 3)

    def with_pace(arm):
        curve = np.column_stack([seconds, 1e6 * seconds, 1 / (paces[kind(arm.config)] * seconds)])
        return replace(arm, runs=[Run(curve, run.load) for run in arm.runs])

    table = STUDIES["islands"].report(list(map(with_pace, made_arms("islands")))).tables["speed-up"]
    assert len(table) == 18
    assert list(table["speed-up"]) == pytest.approx(
        list(table["kind"].map(paces) * table["islands"])
    )
