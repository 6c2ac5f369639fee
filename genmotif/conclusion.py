"""From the best solution of a run to its result."""

import math
from typing import NamedTuple

import numpy as np

from genmotif.anytime import Outcome
from genmotif.budget import Budget
from genmotif.chance import NOISE_MATCHES, Odds, estimate_odds, noise_like
from genmotif.fitness.goodness import goodness
from genmotif.fitness.memo import new_memo
from genmotif.interrupts import stop_on_signals
from genmotif.matching.scan import new_scanner
from genmotif.matching.survey import Surveyor
from genmotif.methods import Method
from genmotif.occurrences import Pattern, allot, candidates, extend, usual_length
from genmotif.problem import Problem
from genmotif.result import Motif, Occurrence, Result, Segment
from genmotif.segments import as_segments, some_of
from genmotif.significance import REACH, Evidence, Verdict, cycle_reach, is_cycle, prominence, weigh
from genmotif.solution import Solution
from genmotif.space import new_space, sample_windows

_EVIDENCE = 500  # matches are enough to judge a motif by


class _Draft(NamedTuple):
    """A motif before its occurrences are known."""

    weakness: float
    segments: tuple[Segment, ...]
    pattern: Pattern
    scatter: float


def conclude(
    problem: Problem,
    outcome: Outcome,
    *,
    method: Method,
    budget: Budget,
    seed: int,
    threshold: float | None = None,
    notes: tuple[str, ...] = (),
) -> Result:
    """Rank the motifs of the best solution, find their occurrences, and mark chance ones."""
    with stop_on_signals():  # a Ctrl-C that comes just too late must not lose the search
        motifs = _complete(problem, _drafts(problem, outcome.best.solution), threshold)
    problem.ruler.raise_failure()
    return Result(
        motifs=tuple(sorted(motifs, key=lambda motif: motif.chance)),
        fitness=outcome.best.fitness,
        generations=outcome.generations,
        evaluations=outcome.evaluations,
        seconds=outcome.seconds,
        seed=seed,
        trajectory=tuple(outcome.trajectory),
        interrupted=outcome.interrupted,
        series=problem.series,
        task=problem.task,
        method=method,
        budget=budget,
        notes=notes,
        threshold=threshold,
    )


def _drafts(problem: Problem, solution: Solution) -> list[_Draft]:
    """Judge each motif on its own, which works even if together they have no finite fitness."""
    support = problem.task.support
    memo = new_memo(1, support, problem.judge.memo.centres.shape[1])
    judge, drafts = problem.judge._replace(memo=memo), []
    for genes in np.argsort(solution.indicators, kind="stable").reshape(-1, support):
        motif = Solution._make(np.take(array, genes) for array in solution)
        goodness(judge, motif, math.inf, 0.0)
        (slot,) = memo.trial
        segments = tuple(sorted(map(Segment, motif.starts.tolist(), motif.lengths.tolist())))
        pattern = Pattern(memo.centres[slot].copy(), usual_length(segments))
        drafts.append(_Draft(memo.weakness[slot], segments, pattern, float(memo.scatter[slot])))
    return sorted(drafts, key=lambda draft: draft.weakness)


def _complete(problem: Problem, drafts: list[_Draft], threshold: float | None) -> list[Motif]:
    """Find the matches of each draft, weigh them against chance, and share them out."""
    space, task = problem.judge.space, problem.task
    surveyor = Surveyor(space, problem.judge.metric, problem.matcher.scanner)
    supports = [segment for draft in drafts for segment in draft.segments]
    ordinary = np.sqrt(sample_windows(space).var(axis=2).mean(axis=1))
    samples = int(np.diff(space.stretches).sum())
    motifs, claims = [], []
    for draft, odds in zip(drafts, _odds(problem, drafts), strict=True):
        large = prominence(surveyor.sizes(as_segments(draft.segments)), ordinary, task)
        reach = max(odds.thinned(large.share).distance(REACH), threshold or 0.0)
        turn = cycle_reach(draft.scatter, task, len(draft.pattern.shape))
        matches = candidates(surveyor, draft.pattern, as_segments(supports), max(reach, turn))
        verdict = weigh(_evidence(surveyor, draft, matches, supports, reach), odds, large, task)
        turns = [match for match in matches if match.distance <= turn]
        if len(turns) > len(supports) and is_cycle([*turns, *supports], samples):
            verdict = Verdict(max(turn, verdict.threshold), chance=False)
        if threshold is not None:
            verdict = Verdict(threshold, verdict.chance)
        motifs.append(_motif(surveyor, draft, verdict))
        claims.append(matches)
    return extend(surveyor, motifs, claims, supports)


def _evidence(
    surveyor: Surveyor,
    draft: _Draft,
    matches: list[Occurrence],
    supports: list[Segment],
    reach: float,
) -> Evidence:
    """The best matches that a motif would have without rivals."""
    (found,) = allot(surveyor, [draft.pattern], [matches[:_EVIDENCE]], [reach], supports)
    distances = np.array([place.distance for place in found])
    sizes = surveyor.sizes(as_segments(found))
    return Evidence(draft.scatter, distances, sizes, places=len(surveyor.space.slots))


def _motif(surveyor: Surveyor, draft: _Draft, verdict: Verdict) -> Motif:
    """The motif with its supports as its only occurrences."""
    distances = surveyor.distances(draft.pattern.shape, as_segments(draft.segments)).tolist()
    own = (Occurrence(*place, d) for place, d in zip(draft.segments, distances, strict=True))
    shape = draft.pattern.shape.reshape(-1, surveyor.space.max_length).T
    return Motif(draft.segments, tuple(own), shape, draft.scatter, *verdict)


def _odds(problem: Problem, drafts: list[_Draft]) -> list[Odds]:
    """Match each pattern against noise, just as it is matched against the series."""
    noise = new_space(noise_like(problem.judge.space), problem.task)
    surveyor = Surveyor(noise, problem.judge.metric, new_scanner(noise))
    length_ratio = len(noise.slots) / len(problem.judge.space.slots)
    odds = []
    for pattern in (draft.pattern for draft in drafts):
        best = some_of(surveyor.rough_matches(*pattern), slice(3 * NOISE_MATCHES // 2))
        odds.append(estimate_odds(surveyor.fit(pattern.shape, best, as_segments([])), length_ratio))
    return odds
