"""What the `distinct` index knows of the series, and of each motif in the memo."""

from typing import NamedTuple

import numpy as np

from genmotif.arrays import Floats, Singles
from genmotif.space import Space, sample_windows

OUTLINE_POINTS = 64
_BOXES = 24  # a centre is smoothed over this share of its width
_SAMPLE = 4096
_LONE_CHANNEL = 0.7


class Traits(NamedTuple):
    """Arrays by slot of the memo, two facts about the series, and room to work in."""

    outlines: Singles  # (slots, channels, points): the slopes of the smoothed centre
    spans: Floats  # the mean length of the supports
    signals: Floats  # how far the centre is from flat, by the task's distance
    noises: Floats
    merits: Floats
    box: int  # the points that smoothing averages
    variances: Floats  # by channel, within a lively segment; 0 for a dead channel
    steadiness: float  # how much the levels of segments tell, from 0 to 1
    shape: Floats  # room for a shape and one channel more
    rows: Singles  # room for sliding one outline along another


def new_traits(space: Space, slots: int) -> Traits:
    """Measure the series, and make room for the traits of `slots` motifs."""
    channels, width = len(space.values), space.max_length
    box = max(1, round(width / _BOXES))
    points = min(OUTLINE_POINTS, width - 2 * box + 1)
    variances = np.quantile(sample_windows(space).var(axis=2), 0.9, axis=0)
    return Traits(
        outlines=np.zeros((slots, channels, points), np.float32),
        spans=np.zeros(slots),
        signals=np.zeros(slots),
        noises=np.zeros(slots),
        merits=np.zeros(slots),
        box=box,
        variances=variances,
        steadiness=_steadiness(space, variances),
        shape=np.zeros((channels + 1) * width),
        rows=np.zeros((5, 3 * points + 8), np.float32),
    )


def _steadiness(space: Space, variances: Floats) -> float:
    """The share of the series' variance that lies within segments: near 0 if it drifts.

    Levels tell more the more channels there are. In one alone, chance matches easily agree.
    """
    live = variances > 0
    if not live.any():
        return 0.0
    overall = space.values[:, space.slots[:: 1 + len(space.slots) // _SAMPLE]].var(axis=1)
    shares = variances[live] / np.maximum(overall, variances)[live]
    return float(shares.mean() * (1 - _LONE_CHANNEL / live.sum()))
