"""The arms of a study's own variants, with made-up outcomes, so that tests know the verdict."""

from dataclasses import replace
from functools import cache

import numpy as np

from experiments.datasets import Dataset
from experiments.studies import STUDIES
from experiments.studies.common.arms import Arm, Run
from genmotif import Segment
from tests.experiments.running import composed
from tests.made_results import made_motif, made_result, made_series

AMPLE = 10**9  # evaluations


@cache
def overlay(study, *overrides):
    return composed(f"experiment={study}", *overrides)


def made_arms(
    study,
    fitness=None,
    *,
    supports=None,
    dataset=None,
    repeats=None,
    spent=(60, AMPLE),
    after=1e-2,
    overrides=(),
):
    """An arm for each variant, by default with as many runs as the study has.

    `fitness(config)` is where a variant ends, give or take 1%. It gets there `after` a share of the
    seconds and evaluations `spent`, or of its budget in evaluations if it has one.
    `supports(config)` are those of its motifs.
    """
    config, variants = overlay(study, *overrides)
    dataset = dataset or Dataset(made_series())
    random, arms = np.random.default_rng(0), []
    for variant in variants:
        result = _result(dataset, supports(variant.config) if supports else [[(0, 20), (40, 20)]])
        levels = random.uniform(0.99, 1.01, repeats or config.repeats)
        levels *= fitness(variant.config) if fitness else 1
        work = (spent[0], variant.config.budget.evaluations or spent[1])
        effort = np.outer([after / 1000, after, 1], work)
        runs = [
            Run(np.column_stack([effort, [1e3, level, level]]), lambda result=result: result)
            for level in levels
        ]
        arms.append(Arm(variant, dataset, runs))
    return arms


def _result(dataset, supports):
    motifs = [made_motif([0, 20], segments=[Segment(*each) for each in own]) for own in supports]
    return replace(made_result(dataset.series), motifs=motifs)


def outcomes(study, arms):
    """The names of the outcomes of a study, in order."""
    return [verdict.outcome.name for verdict in STUDIES[study].report(arms).verdicts]
