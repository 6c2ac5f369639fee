"""Section V-A: the kinds of day in the traffic beside Dodger Stadium."""

from collections import Counter
from collections.abc import Sequence

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from experiments.datasets import Dataset
from experiments.studies.common import figures, verdicts
from experiments.studies.common.arms import SECONDS, Arm
from experiments.studies.common.report import Report
from experiments.studies.common.study import Study
from experiments.studies.common.verdicts import Verdict
from experiments.studies.common.wording import duration
from genmotif import Segment

KINDS = ("weekday", "weekend", "weekday game", "weekend game")
MIXED = "mixed"
PAPER_SECONDS = 600


def kind_of_day(dataset: Dataset, segment: Segment) -> str:
    """Which of `KINDS` a segment of about a day is.

    Its day is that of its middle sample. It has a game if one ends within it, because the sensor
    sees the crowd leave.
    """
    start, length = segment[:2]
    assert dataset.series.times is not None
    weekday = np.is_busday(dataset.series.times[start + length // 2].astype("datetime64[D]"))
    playing = dataset.labels["game"][start : start + length]
    game = (playing[:-1] & ~playing[1:]).any()
    return ("weekday" if weekday else "weekend") + " game" * bool(game)


def kind_of_motif(dataset: Dataset, segments: Sequence[Segment]) -> str:
    """The kind of day of more than half of a motif's segments, or else `MIXED`."""
    [(kind, count)] = Counter(kind_of_day(dataset, each) for each in segments).most_common(1)
    return kind if 2 * count > len(segments) else MIXED


def report(arms: Sequence[Arm]) -> Report:
    """Whether the motifs tell weekdays from weekends, and days with a game from those without."""
    counts = {arm.name: _counts(arm) for arm in arms}
    found = [_all_four(arm, counts[arm.name]) for arm in arms]
    table = pd.concat(counts, names=["variant", "run"]).reset_index()
    return Report(
        found,
        {"kinds": table},
        {f"motifs {arm.name}": _motifs(arm) for arm in arms},
        [
            "The table counts each run's motifs of each kind. A motif is of the kind of most of "
            "its supports, from their dates and the list of games.",
        ],
    )


def _counts(arm: Arm) -> pd.DataFrame:
    runs = [Counter(kind_of_motif(arm.dataset, m) for m in run.supports) for run in arm.runs]
    return pd.DataFrame([{kind: run[kind] for kind in (*KINDS, MIXED)} for run in runs])


def _all_four(arm: Arm, counts: pd.DataFrame) -> Verdict:
    present = counts[list(KINDS)] > 0
    claim = f"{arm.name}: all four kinds of day are among {arm.config.task.motifs} motifs."
    each = ", ".join(f"{kind} in {runs}" for kind, runs in present.sum().items())
    evidence = f"After {duration(arm.spent(SECONDS))}: {each}."
    verdict = verdicts.in_runs(claim, present.all(axis=1).tolist(), evidence)
    return verdicts.unless_short(verdict, [arm], verdicts.fair_seconds(arm, PAPER_SECONDS))


def _motifs(arm: Arm) -> Figure:
    captions = []
    for position, motif in enumerate(arm.typical.supports):
        kind = kind_of_motif(arm.dataset, motif)
        agree = sum(kind_of_day(arm.dataset, segment) == kind for segment in motif)
        assert arm.dataset.series.times is not None
        begins = f"from {pd.Timestamp(arm.dataset.series.times[motif[0].start]):%H:%M}"
        detail = f"{agree} of {len(motif)} days, {begins}" if agree else begins
        captions.append((f"{position}: {kind}", detail))
    return figures.gallery(arm, captions, "Samples")


STUDY = Study("Traffic", report, varies=["name"], needs=["game"])
