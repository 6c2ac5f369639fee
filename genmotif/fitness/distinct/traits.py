"""What the `distinct` index knows of the series, and of each motif in the memo."""

from typing import NamedTuple

import numpy as np

from genmotif.jit.arrays import Floats, Longs, Singles
from genmotif.shapes.space import Space

# The points of an outline: for the motif, for what lies to either side of it, and zeros beyond.
CORE, SIDE, MARGIN = 40, 30, 16
POINTS = CORE + 2 * (SIDE + MARGIN)
# Sliding takes this many points and lags at a time, so it reads past the end of an outline.
UNROLL, LANES = 4, 16
_ROOM = POINTS + UNROLL + LANES
_SAMPLE = 4096
_LONE_CHANNEL = 0.7


class Traits(NamedTuple):
    """Arrays by slot of the memo, two facts about the series, and room to work in."""

    outlines: Singles  # (slots, channels, points): the slopes in and around the supports
    energies: Singles  # (slots, points): the sum of an outline's squares before each point
    samples: Longs  # in all the supports
    signals: Floats  # how far the centre is from flat, by the task's distance
    noises: Floats
    swings: Floats  # how many times the centre travels its range
    merits: Floats
    variances: Floats  # by channel, within a lively segment; 0 for a dead channel
    steadiness: float  # how much the levels of segments tell, from 0 to 1
    shape: Floats  # room for a shape or an outline
    sums: Floats  # room for the running sum of a segment and its surroundings
    rows: Singles  # room for sliding one outline along another


def new_traits(space: Space, windows: Floats, slots: int) -> Traits:
    """Measure the series by its `sample_windows`, and make room for `slots` motifs."""
    channels, width = len(space.values), space.max_length
    variances = np.quantile(windows.var(axis=2), 0.9, axis=0)
    return Traits(
        outlines=np.zeros((slots, channels, _ROOM), np.float32),
        energies=np.zeros((slots, _ROOM), np.float32),
        samples=np.zeros(slots, np.int64),
        signals=np.zeros(slots),
        noises=np.zeros(slots),
        swings=np.zeros(slots),
        merits=np.zeros(slots),
        variances=variances,
        steadiness=_steadiness(space, variances),
        shape=np.zeros(channels * max(width, POINTS)),
        sums=np.zeros(3 * width + 1),
        rows=np.zeros((2, _ROOM), np.float32),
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
