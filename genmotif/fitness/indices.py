"""The indices I that score a set of motifs, from what the memo holds. Lower is better."""

import math

from genmotif.fitness.memo import UNKNOWN, Memo
from genmotif.jit.arrays import Floats
from genmotif.jit.compiled import subroutine

DISTINCT, DAVIES_BOULDIN, SILHOUETTE = range(3)


@subroutine
def likeness(scatter: float, separation: float) -> float:
    """The ratio in Eq. 3. Motifs whose centres coincide cannot be told apart."""
    return scatter / separation if separation > 0 and scatter < math.inf else math.inf


@subroutine
def worst_likeness(memo: Memo, slot: int) -> float:
    """The maximum in Eq. 3, over the motifs of the trial that are known so far."""
    worst = 0.0
    for other in memo.trial:
        if other != UNKNOWN and other != slot:
            worst = max(worst, memo.likeness[slot, other])
    return worst


@subroutine
def davies_bouldin(memo: Memo) -> float:
    """Eq. 3. While some motifs are unknown, a lower bound on it."""
    total = 0.0
    for slot in memo.trial:
        if slot != UNKNOWN:
            total += worst_likeness(memo, slot)
    return total / len(memo.trial)


@subroutine
def distinct(memo: Memo, merits: Floats) -> float:
    """One over the mean merit, of which a motif keeps less the more another repeats it."""
    total = 0.0
    for slot in memo.trial:
        total += merits[slot] / (1 + worst_likeness(memo, slot))
    return len(memo.trial) / total


@subroutine
def silhouette(memo: Memo) -> float:
    """Eq. 4, which differs from the textbook's. All motifs must be known."""
    motifs, support = len(memo.trial), memo.starts.shape[1]
    total = 0.0
    for slot in memo.trial:
        for u in range(support):
            own, others = memo.spreads[slot, slot, u], 0.0
            for other in memo.trial:
                if other != slot:
                    others += memo.spreads[slot, other, u] / (motifs - 1)
            if others != own:
                total += (others - own) / max(own, others)
    return 1.0 - total / (motifs * support)
