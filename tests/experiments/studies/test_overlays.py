"""The overlays of the studies, and the work that scale=paper asks of each."""

import pytest
import yaml

from experiments.config import CONF
from experiments.studies import STUDIES, planted
from experiments.studies.accelerometer import PAPER
from experiments.studies.common.verdicts import AUTHORS_RATE
from tests.experiments.studies.made_arms import overlay

# For how many minutes the paper ran each. Of σ and ρ on many series, it tells from 5 minutes on.
MINUTES = {
    "planted": {2},
    "sigma": {60},
    "rho": {60},
    "sensitivity": {5},
    "traffic": {10},
    "accelerometer": set(PAPER),
    "calls": {5},
}


def test_each_overlay_names_its_study():
    files = list(CONF.glob("experiment/*.yaml"))
    assert {file.stem: yaml.safe_load(file.read_text())["study"] for file in files} == {
        study: study for study in STUDIES
    }


@pytest.mark.parametrize("study", MINUTES)
def test_the_papers_scale_is_the_work_of_the_papers_runs(study):
    one_series = ["sweep.grid.dataset=[eeg]"] * (study == "sensitivity")
    config, variants = overlay(study, "scale=paper", *one_series)
    rate = planted.AUTHORS_RATE if study == "planted" else AUTHORS_RATE
    papers = [v.config.budget for v in variants if v.config.method.name != "guided"]
    assert {budget.evaluations / rate / 60 for budget in papers} == MINUTES[study]
    assert {(budget.seconds, budget.generations) for budget in papers} == {(None, None)}
    guided = [v.config.budget for v in variants if v.config.method.name == "guided"]
    assert all(budget.evaluations is None for budget in guided)
    assert config.repeats >= (2 if one_series else 6)  # sensitivity pools its series
