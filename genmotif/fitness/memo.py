"""What is known of the motifs evaluated last, so that a similar solution costs little.

Each of the k motifs has two slots. One holds that motif in the solution last kept, and the other
is for trials. A slot is reused only if its segments are exactly the same, so the memo never
changes a result.
"""

from typing import NamedTuple

import numpy as np

from genmotif.jit.arrays import Floats, Integers, Longs
from genmotif.jit.compiled import inline, kernel, subroutine
from genmotif.jit.memory import copy

UNKNOWN = -1


class Memo(NamedTuple):
    """The motifs in 2k slots, and which of them make up two solutions."""

    starts: Integers  # (slots, support)
    lengths: Integers  # (slots, support)
    shapes: Floats  # (slots, support, points)
    centres: Floats  # (slots, points)
    scatter: Floats  # (slots,)
    weakness: Floats  # (slots,): ranks motifs each on its own, the best lowest
    spreads: Floats  # (slots, slots, support): R(x, b) for each x in a
    likeness: Floats  # (slots, slots): how badly one motif is told from another
    kept: Longs  # the slot of each motif in the solution last kept
    trial: Longs  # the same for the solution last evaluated; UNKNOWN where that stopped early


def new_memo(motifs: int, support: int, points: int) -> Memo:
    """An empty memo."""
    slots = 2 * motifs
    return Memo(
        starts=np.zeros((slots, support), np.int32),
        lengths=np.zeros((slots, support), np.int32),
        shapes=np.zeros((slots, support, points)),
        centres=np.zeros((slots, points)),
        scatter=np.zeros(slots),
        weakness=np.zeros(slots),
        spreads=np.zeros((slots, slots, support)),
        likeness=np.zeros((slots, slots)),
        kept=np.arange(0, slots, 2, dtype=np.int64),
        trial=np.full(motifs, UNKNOWN, np.int64),
    )


@inline
def spare_slot(memo: Memo, motif: int) -> int:
    """The slot of `motif` that the kept solution does not use."""
    return memo.kept[motif] ^ 1


@subroutine
def recall_motifs(memo: Memo, starts: Integers, lengths: Integers) -> None:
    """Begin a trial with the motifs that are the same as in the kept solution."""
    support = memo.starts.shape[1]
    for motif in range(len(memo.kept)):
        slot, first = memo.kept[motif], motif * support
        same = True
        for u in range(support):
            same &= memo.starts[slot, u] == starts[first + u]
            same &= memo.lengths[slot, u] == lengths[first + u]
        memo.trial[motif] = slot if same else UNKNOWN


@subroutine
def recall_shape(memo: Memo, place: tuple[int, int], shape: Floats) -> bool:
    """Copy the shape of a segment if the kept solution has it."""
    for slot in memo.kept:
        for u in range(memo.starts.shape[1]):
            if memo.starts[slot, u] == place[0] and memo.lengths[slot, u] == place[1]:
                copy(memo.shapes[slot, u], shape)
                return True
    return False


@kernel
def keep(memo: Memo) -> None:
    """Compare later solutions with the last one, which must have been evaluated in full."""
    copy(memo.trial, memo.kept)
