"""From the best solution of a run to its motifs."""

import math
from typing import NamedTuple

import numpy as np

from genmotif.discovery.chance import NOISE_MATCHES, Odds, estimate_odds, noise_like
from genmotif.discovery.occurrences import Pattern, allot, candidates, extend, usual_length
from genmotif.discovery.significance import (
    REACH,
    Evidence,
    Verdict,
    cycle_reach,
    is_cycle,
    prominence,
    weigh,
)
from genmotif.fitness.goodness import goodness
from genmotif.fitness.memo import new_memo
from genmotif.matching.finder import MatchFinder
from genmotif.matching.scan import new_scanner
from genmotif.model.motif import Motif, Occurrence, Segment
from genmotif.model.segments import as_segments, some_of
from genmotif.model.solution import Solution
from genmotif.search.problem import Problem
from genmotif.shapes.space import new_space, sample_windows

_EVIDENCE = 500  # matches are enough to judge a motif by


class _Draft(NamedTuple):
    """A motif before its occurrences are known."""

    weakness: float
    segments: tuple[Segment, ...]
    pattern: Pattern
    scatter: float


def complete_motifs(
    problem: Problem, solution: Solution, threshold: float | None
) -> tuple[Motif, ...]:
    """Rank the motifs of a solution, find their occurrences, and mark chance ones."""
    motifs = _complete(problem, _drafts(problem, solution), threshold)
    problem.dissimilarity.raise_failure()
    return tuple(sorted(motifs, key=lambda motif: motif.chance))


def _drafts(problem: Problem, solution: Solution) -> list[_Draft]:
    """Evaluate each motif on its own, which works even if together they have no finite fitness."""
    support = problem.task.support
    memo = new_memo(1, support, problem.evaluator.memo.centres.shape[1])
    evaluator, drafts = problem.evaluator._replace(memo=memo), []
    for genes in np.argsort(solution.indicators, kind="stable").reshape(-1, support):
        motif = Solution._make(np.take(array, genes) for array in solution)
        goodness(evaluator, motif, math.inf, 0.0)
        (slot,) = memo.trial
        segments = tuple(sorted(map(Segment, motif.starts.tolist(), motif.lengths.tolist())))
        pattern = Pattern(memo.centres[slot].copy(), usual_length(segments))
        drafts.append(_Draft(memo.weakness[slot], segments, pattern, float(memo.scatter[slot])))
    return sorted(drafts, key=lambda draft: draft.weakness)


def _complete(problem: Problem, drafts: list[_Draft], threshold: float | None) -> list[Motif]:
    """Find the matches of each draft, weigh them against chance, and share them out."""
    space, task = problem.evaluator.space, problem.task
    finder = MatchFinder(space, problem.evaluator.metric, problem.matcher.scanner)
    supports = [segment for draft in drafts for segment in draft.segments]
    ordinary = np.sqrt(sample_windows(space).var(axis=2).mean(axis=1))
    samples = int(np.diff(space.stretches).sum())
    motifs, claims = [], []
    for draft, odds in zip(drafts, _odds(problem, drafts), strict=True):
        large = prominence(finder.sizes(as_segments(draft.segments)), ordinary, task)
        reach = max(odds.thinned(large.share).distance(REACH), threshold or 0.0)
        turn = cycle_reach(draft.scatter, task, len(draft.pattern.shape))
        matches = candidates(finder, draft.pattern, as_segments(supports), max(reach, turn))
        verdict = weigh(_evidence(finder, draft, matches, supports, reach), odds, large, task)
        turns = [match for match in matches if match.distance <= turn]
        if len(turns) > len(supports) and is_cycle([*turns, *supports], samples):
            verdict = Verdict(max(turn, verdict.threshold), chance=False)
        if threshold is not None:
            verdict = Verdict(threshold, verdict.chance)
        motifs.append(_motif(finder, draft, verdict))
        claims.append(matches)
    return extend(finder, motifs, claims, supports)


def _evidence(
    finder: MatchFinder,
    draft: _Draft,
    matches: list[Occurrence],
    supports: list[Segment],
    reach: float,
) -> Evidence:
    """The best matches that a motif would have without rivals."""
    (found,) = allot(finder, [draft.pattern], [matches[:_EVIDENCE]], [reach], supports)
    distances = np.array([place.distance for place in found])
    sizes = finder.sizes(as_segments(found))
    return Evidence(draft.scatter, distances, sizes, places=len(finder.space.slots))


def _motif(finder: MatchFinder, draft: _Draft, verdict: Verdict) -> Motif:
    """The motif with its supports as its only occurrences."""
    distances = finder.distances(draft.pattern.shape, as_segments(draft.segments)).tolist()
    own = (Occurrence(*place, d) for place, d in zip(draft.segments, distances, strict=True))
    shape = draft.pattern.shape.reshape(-1, finder.space.max_length).T
    return Motif(draft.segments, tuple(own), shape, draft.scatter, *verdict)


def _odds(problem: Problem, drafts: list[_Draft]) -> list[Odds]:
    """Match each pattern against noise, just as it is matched against the series."""
    noise = new_space(noise_like(problem.evaluator.space), problem.task)
    finder = MatchFinder(noise, problem.evaluator.metric, new_scanner(noise))
    length_ratio = len(noise.slots) / len(problem.evaluator.space.slots)
    odds = []
    for pattern in (draft.pattern for draft in drafts):
        best = some_of(finder.rough_matches(*pattern), slice(3 * NOISE_MATCHES // 2))
        odds.append(estimate_odds(finder.fit(pattern.shape, best, as_segments([])), length_ratio))
    return odds
