"""Whether the supports of a run lie on the patterns that were planted in its series."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from experiments.datasets import Dataset
from experiments.studies.common import figures
from experiments.studies.common.arms import SECONDS, Arm, Supports
from experiments.studies.common.verdicts import Verdict, in_runs
from experiments.studies.common.wording import duration
from genmotif import Segment, score
from genmotif.views import colour
from genmotif.views.plots import GREY

HOW_RECOVERED = "A pattern is recovered if most supports of one motif lie on its repetitions."
SAMPLES_SHOWN = 4_000


def _supports_on(pattern: Sequence[Segment], supports: Supports) -> float:
    """The greatest share of one motif's supports that match repetitions of `pattern`."""
    return max(score([motif], [pattern]).precision for motif in supports)


def _recoveries(arm: Arm, pattern: int) -> list[bool]:
    return [_supports_on(arm.dataset.truth[pattern], run.supports) > 0.5 for run in arm.runs]


def verdicts(arm: Arm) -> list[Verdict]:
    """For each planted pattern, whether the runs of `arm` recover it."""
    after = f"Each ran for {duration(arm.spent(SECONDS))}."
    return [
        in_runs(f"{arm.method}: planted pattern {n} is recovered.", _recoveries(arm, n), after)
        for n in range(len(arm.dataset.truth))
    ]


def table(arms: Mapping[str, Arm]) -> pd.DataFrame:
    """How many runs of each method recover each pattern."""
    return pd.DataFrame(
        {"method": name, "runs": len(arm.runs)}
        | {f"with pattern {n}": sum(_recoveries(arm, n)) for n in range(len(arm.dataset.truth))}
        for name, arm in arms.items()
    )


def series(dataset: Dataset) -> Figure:
    """The start of the series, with the planted patterns in colour."""
    values = dataset.series.values[:SAMPLES_SHOWN, 0]
    title = f"The first {len(values):,} of {len(dataset.series):,} samples"
    figure, [[axes]] = figures.panels(title, 1, 1, 1.9)
    axes.plot(values, color=GREY, linewidth=0.6, label="series")
    for pattern, repetitions in enumerate(dataset.truth):
        own = np.full(len(values), np.nan)
        for start, length in repetitions:
            own[start : start + length] = values[start : start + length]
        axes.plot(own, color=colour(pattern), linewidth=1.1, label=f"pattern {pattern}")
    axes.set(xlabel="Sample", xlim=(0, len(values)))
    figures.add_legend(axes)
    return figure


def motifs(arm: Arm) -> Figure:
    """The motifs of the typical run, each in the colour of the pattern that it lies on."""
    captions, colours = [], []
    for position, motif in enumerate(arm.typical.supports):
        shares = [_supports_on(pattern, [motif]) for pattern in arm.dataset.truth]
        on = [f"{share:.0%} on pattern {n}" for n, share in enumerate(shares) if share]
        captions.append((f"Motif {position}", ", ".join(on) or "on no planted pattern"))
        colours.append(colour(shares.index(max(shares))) if on else GREY)
    return figures.gallery(arm, captions, "Samples", colours)
