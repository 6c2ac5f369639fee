"""The motifs of a search as plain supports, and spare ones from beside the real ones."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from genmotif.fitness.goodness import goodness
from genmotif.fitness.memo import new_memo
from genmotif.model.method import Method
from genmotif.model.motif import Segment
from genmotif.model.series import Series
from genmotif.model.solution import Solution
from genmotif.model.task import Task
from genmotif.search.problem import Problem
from genmotif.search.stepping import Search
from genmotif.shapes.space import new_space

Supports = list[Segment]

_SPARE_GENERATIONS = 30


def best_first(problem: Problem, solution: Solution) -> list[Supports]:
    """Rank each motif on its own, which works even if together they have no finite fitness."""
    support = problem.task.support
    memo = new_memo(1, support, problem.evaluator.memo.centres.shape[1])
    evaluator, ranked = problem.evaluator._replace(memo=memo), []
    for genes in np.argsort(solution.indicators, kind="stable").reshape(-1, support):
        motif = Solution._make(np.take(array, genes) for array in solution)
        goodness(evaluator, motif, math.inf, 0.0)
        supports = sorted(map(Segment, motif.starts.tolist(), motif.lengths.tolist()))
        ranked.append((memo.weakness[memo.trial[0]], supports))
    problem.dissimilarity.raise_failure()
    return [supports for _, supports in sorted(ranked, key=lambda pair: pair[0])]


def spare_motifs(
    series: Series, task: Task, proposals: Sequence[Supports], taken: Sequence[Segment]
) -> list[Supports]:
    """Up to `task.motifs` that touch nothing `taken`: proposed ones, then a short search's."""
    rest = without(series, taken)
    spares: list[Supports] = []
    for supports in proposals:
        free = [s for s in supports if not np.isnan(rest.values[s.start :][: s.length]).any()]
        if len(free) >= task.support and len(spares) < task.motifs:
            spares.append(free[: task.support])
    if len(spares) < task.motifs:
        rest = without(rest, (segment for supports in spares for segment in supports))
        room = len(new_space(rest, task).slots) // task.support
        if count := min(task.motifs - len(spares), room):
            search = Search.start(Problem(rest, replace(task, motifs=count)), Method(), seed=0)
            search.step(_SPARE_GENERATIONS)
            spares += best_first(search.problem, search.best().solution)
    return spares


def without(series: Series, segments: Iterable[Segment]) -> Series:
    """A series with gaps in place of some segments."""
    values = np.array(series.values, order="F")
    for start, length in segments:
        values[start : start + length] = np.nan
    return Series(values, series.channels, breaks=series.breaks)
