"""How different the best solutions of the islands are."""

from collections.abc import Sequence

import numpy as np

from genmotif.engine import ELITE, State


def diversity(states: Sequence[State]) -> float:
    """The chance that a sample covered by one island's elite is not covered by another's.

    It is 0 if all the elites cover the same samples, or if there is only one, and 1 if no two
    share any.
    """
    if len(states) < 2:
        return 0.0
    starts = np.array([state.starts[ELITE] for state in states], np.int64)
    ends = starts + [state.lengths[ELITE] for state in states]
    # Cut the segments of one solution where they overlap, so that it covers each sample once.
    starts, ends = np.sort(starts), np.sort(ends)
    starts[:, 1:] = np.maximum(starts[:, 1:], ends[:, :-1])
    edges = np.concatenate([starts.ravel(), ends.ravel()])
    order = np.argsort(edges)
    depth = np.where(order < starts.size, 1.0, -1.0).cumsum()[:-1]
    covered = depth * np.diff(edges[order])
    return float(1 - (covered * (depth - 1)).sum() / (covered.sum() * (len(states) - 1)))
