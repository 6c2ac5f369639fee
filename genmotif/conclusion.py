"""From the best solution of a run to its result."""

import numpy as np

from genmotif.anytime import Outcome
from genmotif.budget import Budget
from genmotif.errors import InputError
from genmotif.fitness.distances import distance
from genmotif.methods import Method
from genmotif.methods.selection import adopt
from genmotif.problem import Problem
from genmotif.result import Motif, Occurrence, Result, Segment
from genmotif.task import is_number


def check_threshold(threshold: object) -> None:
    """Refuse a threshold that is no distance."""
    if threshold is not None and not (is_number(threshold) and threshold >= 0):
        raise InputError(f"threshold must be a distance of 0 or more, not {threshold!r}.")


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
    """Describe the motifs of the best solution."""
    judge, motifs = problem.judge, []
    adopt(judge, outcome.best.solution)
    memo = judge.memo
    for slot in memo.kept:
        found = [
            Occurrence(
                int(memo.starts[slot, u]),
                int(memo.lengths[slot, u]),
                distance.py_func(judge.metric, memo.centres[slot], memo.shapes[slot, u]),  # type: ignore[attr-defined]
            )
            for u in np.argsort(memo.starts[slot])
        ]
        motifs.append(
            Motif(
                segments=tuple(Segment(*place[:2]) for place in found),
                occurrences=tuple(found),
                shape=memo.centres[slot].reshape(-1, problem.task.max_length).T.copy(),
                scatter=float(memo.scatter[slot]),
                threshold=max(place.distance for place in found),
                chance=False,
            )
        )
    return Result(
        motifs=tuple(sorted(motifs, key=lambda motif: motif.scatter)),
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
