"""Pooling: one solution from the best motifs of several.

The motifs of a solution are nearly independent, so searches that run side by side get ahead on
different ones. Keeping only the best whole solution would discard what the others gained.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from genmotif.fitness.goodness import Evaluator, goodness
from genmotif.fitness.memo import Memo
from genmotif.jit.arrays import Floats
from genmotif.jit.compiled import kernel, subroutine
from genmotif.model.segments import Segments, copy_segments, motif_of, put, segment, segments_of
from genmotif.model.solution import (
    Member,
    Population,
    copy_solution,
    empty_population,
    member,
)
from genmotif.search.methods.selection import adopt
from genmotif.search.problem import Problem
from genmotif.shapes.overlap import count_overlaps, overlaps

_HOST, _TRIAL, _BEST, _DRAFTS = range(4)  # the rows of the drafts, and their number
_NO_MOTIF = -1
# These two keep pooling cheap.
_WEAKEST = 2  # motifs of the host that a new one is tried in place of
_MOST_APART = 3  # supports in which two motifs differ, for each to be tried on its own


class Pooled(NamedTuple):
    """The outcome of pooling."""

    member: Member
    evaluations: int
    contributed: list[bool]  # whether each of the solutions gave anything


def pool(problem: Problem, members: Sequence[Member]) -> Pooled:
    """Improve the best of `members`, the first of equals, with the motifs of the others.

    Their genes must be in order of indicator, as they are in any solution that has a fitness.
    """
    ranking = sorted(range(len(members)), key=lambda i: members[i].fitness)
    ranked = Population._make(
        map(np.array, zip(*(members[i].solution for i in ranking), strict=True))
    )
    drafts, course = empty_population(_DRAFTS, problem.task.segments), np.zeros(len(members))
    evaluations = _pool(problem.evaluator, ranked, drafts, course)
    problem.dissimilarity.raise_failure()
    fitness = course.tolist()
    gave = {i: rank == 0 or fitness[rank] < fitness[rank - 1] for rank, i in enumerate(ranking)}
    pooled = Member(member(drafts, _HOST), fitness[-1])
    return Pooled(pooled, evaluations, [gave[i] for i in range(len(members))])


@kernel
def _pool(evaluator: Evaluator, ranked: Population, drafts: Population, course: Floats) -> int:
    """Make the first solution the host, and offer it each motif of the others.

    `course` receives the host's fitness after each solution. Returns the number of evaluations.
    """
    motifs, support = len(evaluator.memo.kept), evaluator.memo.starts.shape[1]
    host, evaluations = member(drafts, _HOST), 0
    copy_solution(member(ranked, 0), host)
    fitness = course[0] = adopt(evaluator, host)
    for donor in range(1, len(course)):
        for position in range(motifs):
            offer = motif_of(segments_of(member(ranked, donor)), position, support)
            if _was_offered(ranked, donor, position, offer):
                continue
            value, tried = _best_use(evaluator, drafts, offer, position, fitness)
            evaluations += tried
            if value < fitness:
                copy_solution(member(drafts, _BEST), host)
                fitness = adopt(evaluator, host)
        course[donor] = fitness
    return evaluations


@subroutine
def _best_use(
    evaluator: Evaluator, drafts: Population, offer: Segments, position: int, fitness: float
) -> tuple[float, int]:
    """Try a motif in the host. Returns the best fitness, and the number of evaluations.

    One that overlaps a motif of the host can only replace that, as a whole or by single supports.
    Any other may take the `position` that it had, or that of one of the weakest.
    """
    host, trial = member(drafts, _HOST), member(drafts, _TRIAL)
    motifs, support, tried = len(evaluator.memo.kept), len(offer.starts), 0
    rival = _overlapped_motif(segments_of(host), offer, evaluator.space.overlap)
    first, may_roam = (position, fitness < math.inf) if rival == _NO_MOTIF else (rival, False)
    own = motif_of(segments_of(host), first, support)
    apart = _count_missing(own, offer)
    if apart == 0:
        return fitness, tried
    for place in range(motifs):
        if place == first or (may_roam and _is_weak(evaluator.memo, place)):
            copy_solution(host, trial)
            copy_segments(offer, motif_of(segments_of(trial), place, support))
            fitness, tried = _judge(evaluator, drafts, fitness), tried + 1
    if rival == _NO_MOTIF or not 1 < apart <= _MOST_APART:
        return fitness, tried
    for u in range(support):
        for v in range(0 if _holds(own, segment(offer, u)) else support):
            if not _holds(offer, segment(own, v)):
                copy_solution(host, trial)
                put(segments_of(trial), rival * support + v, segment(offer, u))
                fitness, tried = _judge(evaluator, drafts, fitness), tried + 1
    return fitness, tried


@subroutine
def _judge(evaluator: Evaluator, drafts: Population, fitness: float) -> float:
    """Keep the trial as the best if it is valid and beats `fitness`. Returns the lower of both."""
    trial = member(drafts, _TRIAL)
    if overlaps(trial, evaluator.space.overlap, member(drafts, _HOST)):
        return fitness
    value = goodness(evaluator, trial, fitness, 0.0)
    if value < math.inf:
        copy_solution(trial, member(drafts, _BEST))
    return min(value, fitness)


@subroutine
def _was_offered(ranked: Population, donor: int, position: int, offer: Segments) -> bool:
    """Whether an earlier solution has the same motif. Those of a common descent mostly do."""
    for earlier in range(donor):
        motif = motif_of(segments_of(member(ranked, earlier)), position, len(offer.starts))
        if _count_missing(motif, offer) == 0:
            return True
    return False


@subroutine
def _is_weak(memo: Memo, motif: int) -> bool:
    """Whether a motif is among the weakest of the host, which the memo holds if it is finite."""
    weaker = 0
    for slot in memo.kept:
        weaker += memo.weakness[slot] > memo.weakness[memo.kept[motif]]
    return weaker < _WEAKEST


@subroutine
def _overlapped_motif(segments: Segments, offer: Segments, tolerance: float) -> int:
    """The motif among `segments` that the most supports of `offer` overlap, or `_NO_MOTIF`."""
    support, rival, most = len(offer.starts), _NO_MOTIF, 0
    for motif in range(len(segments.starts) // support):
        own, count = motif_of(segments, motif, support), 0
        for u in range(support):
            count += count_overlaps(own, segment(offer, u), tolerance)
        if count > most:
            rival, most = motif, count
    return rival


@subroutine
def _count_missing(motif: Segments, offer: Segments) -> int:
    missing = 0
    for u in range(len(offer.starts)):
        missing += not _holds(motif, segment(offer, u))
    return missing


@subroutine
def _holds(motif: Segments, place: tuple[int, int]) -> bool:
    for u in range(len(motif.starts)):  # noqa: SIM110, since kernels have no generators
        if segment(motif, u) == place:
            return True
    return False
