"""Section V-C: whether motifs of daily call durations gather subjects of one kind."""

from collections import Counter
from collections.abc import Sequence

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from scipy import stats

from experiments.datasets import Dataset
from experiments.studies.common import figures, verdicts
from experiments.studies.common.arms import SECONDS, Arm, Supports
from experiments.studies.common.report import Report
from experiments.studies.common.statistics import ALPHA, holm
from experiments.studies.common.study import Study
from experiments.studies.common.verdicts import Verdict
from experiments.studies.common.wording import duration
from genmotif.views import counted

PURITY, PURE_MOTIFS = 0.7, 4  # what the paper found of its subjects' personalities
PAPER_SECONDS = 300


def describe_motifs(dataset: Dataset, supports: Supports) -> pd.DataFrame:
    """A row for each motif: its subjects and, if they have groups, the commonest one.

    `p` is the chance of so many from that group among as many subjects drawn at random, corrected
    for the number of groups and then, by Holm's method, for the number of motifs.
    """
    firsts = np.array([recording.start for recording in dataset.series.recordings] or [0])
    starts = ([segment.start for segment in motif] for motif in supports)
    subjects = [np.unique(np.searchsorted(firsts, own, side="right") - 1) for own in starts]
    table = pd.DataFrame({"motif": range(len(supports)), "subjects": map(len, subjects)})
    if "group" not in dataset.labels:
        return table
    groups = dataset.labels["group"][firsts]
    sizes, rows = Counter(groups.tolist()), []
    for own in subjects:
        [(group, count)] = Counter(groups[own].tolist()).most_common(1)
        chance = stats.hypergeom.sf(count - 1, len(groups), sizes[group], len(own))
        rows.append((group, count / len(own), chance * len(sizes)))
    table[["group", "share", "p"]] = pd.DataFrame(rows)
    return table.assign(p=holm(table["p"].tolist()))


def report(arms: Sequence[Arm]) -> Report:
    """Whether the motifs pick out the groups that the subjects are known to be in."""
    typical = {arm.name: describe_motifs(arm.dataset, arm.typical.supports) for arm in arms}
    return Report(
        [_gathers_groups(arm) for arm in arms],
        {"motifs": pd.concat(typical, names=["variant"]).reset_index(level=0)},
        {f"motifs {arm.name}": _motifs(arm, typical[arm.name]) for arm in arms},
        [
            "The table is of the run of median fitness.",
            "The paper's data is private, so its findings on personality are not tested.",
        ],
    )


def _gathers_groups(arm: Arm) -> Verdict:
    claim = f"{arm.name}: {PURE_MOTIFS} motifs each draw {PURITY:.0%} of subjects from one group."
    if "group" not in arm.dataset.labels:
        return verdicts.untested(claim, "groups: name a third column in dataset.columns")
    tables = [describe_motifs(arm.dataset, run.supports) for run in arm.runs]
    pure = [own["group"][(own["share"] >= PURITY) & (own["p"] <= ALPHA)] for own in tables]
    motifs, groups = np.median([(len(own), own.nunique()) for own in pure], axis=0)
    evidence = (
        f"The median run has {motifs:g} such motifs, each beyond chance, after "
        f"{duration(arm.spent(SECONDS))}. Different groups among them: {groups:g}."
    )
    verdict = verdicts.in_runs(claim, [len(own) >= PURE_MOTIFS for own in pure], evidence)
    return verdicts.unless_short(verdict, [arm], verdicts.fair_seconds(arm, PAPER_SECONDS))


def _motifs(arm: Arm, table: pd.DataFrame) -> Figure:
    captions = [
        (f"{row.motif}: {row.group}", f"{row.share:.0%} of {counted(row.subjects, 'subject')}")
        if "group" in table
        else (f"Motif {row.motif}", counted(row.subjects, "subject"))
        for row in table.itertuples()
    ]
    return figures.gallery(arm, captions, "Days")


STUDY = Study("Calls", report, varies=["name"])
