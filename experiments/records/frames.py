"""A sweep as data frames, for a researcher's own analysis."""

import os
from pathlib import Path
from typing import NamedTuple

import pandas as pd

from experiments.records.sweep import Sweep


class SweepFrames(NamedTuple):
    """The trials of a sweep, and their curves.

    Attributes
    ----------
    trials
        A row for each trial, done or not, with the columns of `trials.csv`.
    trajectories
        A row for each point of each done trial's curve. The columns of `trials` up to `seed` say
        which trial, and `seconds`, `evaluations` and `fitness` give the best so far.
    """

    trials: pd.DataFrame
    trajectories: pd.DataFrame


def load_sweep(folder: str | os.PathLike[str]) -> SweepFrames:
    """Read the output folder of `genmotif run`, finished or not. A single run is one trial.

    This starts neither Ray nor MLflow, and imports no code that the folder names.

    Raises
    ------
    genmotif.InputError
        If the folder is not such an output, or is damaged.
    """
    sweep = Sweep.open(Path(folder).expanduser())
    design = sweep.table.loc[:, :"seed"]
    return SweepFrames(sweep.table, design.merge(sweep.trajectories(), on="trial"))
