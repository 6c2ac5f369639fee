"""PROM: scoring found motifs against true ones (Van Wesenbeeck et al., arXiv:2412.09346)."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from genmotif.model.findings import Findings

Motifs = Sequence[Sequence[Sequence[float]]]


class Score(NamedTuple):
    """How well found motifs agree with true ones, counted in segments.

    Attributes
    ----------
    precision, recall, f1
        Over all motifs.
    pairs
        For each true motif, the position of the found motif paired with it, or None.
    f1_by_motif
        For each true motif, the F1 of its pair alone.
    """

    precision: float
    recall: float
    f1: float
    pairs: tuple[int | None, ...]
    f1_by_motif: tuple[float, ...]


def score(found: Findings | Motifs, truth: Motifs) -> Score:
    """PROM precision, recall and F1.

    A found segment matches a true one when their intersection over union exceeds 0.5. Found and
    true motifs are paired one to one so that the most segments match.

    Parameters
    ----------
    found
        The `(start, length)` pairs of each motif. Or a result, whose occurrences are scored, less
        those of spare motifs.
    truth
        The `(start, length)` pairs of each true motif.
    """
    from scipy.optimize import linear_sum_assignment  # slow to import

    if isinstance(found, Findings):
        found = [motif.occurrences for motif in found.motifs if not found.is_spare(motif)]
    matches = np.zeros((len(truth), len(found)), dtype=int)
    for i, j in np.ndindex(matches.shape):
        matches[i, j] = _count_matches(_spans(truth[i]), _spans(found[j]))
    pairs: list[int | None] = [None] * len(truth)
    f1_by_motif = [0.0] * len(truth)
    rows, columns = linear_sum_assignment(matches, maximize=True)
    for i, j in zip(rows.tolist(), columns.tolist(), strict=True):
        if matches[i, j]:
            pairs[i] = j
            f1_by_motif[i] = 2 * int(matches[i, j]) / (len(truth[i]) + len(found[j]))
    hits = int(matches[rows, columns].sum())
    claimed, true = sum(map(len, found)), sum(map(len, truth))
    return Score(
        precision=hits / max(claimed, 1),
        recall=hits / max(true, 1),
        f1=2 * hits / max(claimed + true, 1),
        pairs=tuple(pairs),
        f1_by_motif=tuple(f1_by_motif),
    )


def _spans(segments: Sequence[Sequence[float]]) -> NDArray[np.float64]:
    spans = [(segment[0], segment[0] + segment[1]) for segment in segments]
    return np.array(spans, dtype=float).reshape(-1, 2)


def _count_matches(true: NDArray[np.float64], found: NDArray[np.float64]) -> int:
    """How many true segments a found one matches. Each counts once, on either side."""
    taken = np.zeros(len(found), dtype=bool)
    begun, ended = (np.searchsorted(np.sort(side), true.mean(axis=1)) for side in found.T)
    for start, end in true[begun > ended]:  # a match covers the middle
        shared = np.minimum(end, found[:, 1]) - np.maximum(start, found[:, 0])
        union = np.maximum(end, found[:, 1]) - np.minimum(start, found[:, 0])
        taken[np.flatnonzero((2 * shared > union) & ~taken)[:1]] = True
    return int(taken.sum())
