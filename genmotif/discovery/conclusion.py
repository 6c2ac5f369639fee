"""From the best solution of a search to the motifs of its result."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from genmotif.discovery import criterion
from genmotif.discovery.candidates import Draft, Rivals, as_it_is, refit
from genmotif.discovery.chance import is_chance
from genmotif.discovery.channels import active_channels
from genmotif.discovery.description import describe
from genmotif.discovery.excerpt import Excerpt
from genmotif.discovery.matching import by_distance
from genmotif.discovery.occurrences import Recogniser, Sought
from genmotif.discovery.proposals import Supports, best_first, spare_motifs, without
from genmotif.discovery.selection import MOST_MOTIFS, Selection
from genmotif.discovery.threads import Map, threaded_map
from genmotif.model.motif import Motif, Segment
from genmotif.model.series import Series
from genmotif.model.solution import Solution
from genmotif.model.task import MAX_SEGMENTS, Task
from genmotif.readers import Block
from genmotif.search.problem import Problem


class _Outline(NamedTuple):
    """A motif and its occurrences, those that should be its supports first."""

    sought: Sought
    places: list[Segment]


def complete_motifs(
    problem: Problem, solution: Solution, threshold: float | None, seed: int, cores: int
) -> tuple[tuple[Motif, ...], Task]:
    """The motifs, with chance ones last, and the task with what was found in place of defaults.

    Under the paper's indices the motifs are those of the solution. Under `distinct` it proposes.
    """
    series, task, proposals = problem.series, problem.task, best_first(problem, solution)
    if threshold is not None and task.active_channels == "auto":
        task = replace(task, active_channels="all")  # a distance is given for so many channels
    with threaded_map(cores) as map_:
        chosen = _chosen(series, task, proposals, seed, map_) if task.index == "distinct" else None
        outlines, task = chosen or (_kept(series, task, proposals, map_), task)
    motifs = [
        describe(series, task, sought, places[: task.support], places[task.support :])
        for sought, places in sorted(outlines, key=lambda outline: outline.sought.chance)
    ]
    if threshold is not None:
        supports = [segment for motif in motifs for segment in motif.segments]
        motifs = by_distance(map(_supports_alone, motifs), task, series, threshold, supports)
    return tuple(motifs), task


def _kept(series: Series, task: Task, proposals: Sequence[Supports], map_: Map) -> list[_Outline]:
    """The motifs with their supports as they are, and the other places that they explain."""
    sought = _as_sought(series, task, proposals)
    rest = without(series, (segment for supports in proposals for segment in supports))
    found = _occurrences(rest, task, sought, map_)
    return [
        _Outline(s, [*own, *more]) for s, own, more in zip(sought, proposals, found, strict=True)
    ]


def _as_sought(series: Series, task: Task, motifs: Sequence[Supports]) -> list[Sought]:
    excerpt = Excerpt(series, task, (segment for supports in motifs for segment in supports))
    sought, fixed = [], isinstance(task.active_channels, int)
    for places in map(excerpt.places_of, motifs):
        draft = Draft(active_channels(excerpt, places) if fixed else excerpt.all, places)
        motif = refit(excerpt, draft, Rivals([], task.overlap)) or as_it_is(excerpt, draft)
        sought.append(Sought(motif.channels, motif.template, is_chance(excerpt, motif, [])))
    return sought


def _chosen(
    series: Series, task: Task, proposals: Sequence[Supports], seed: int, map_: Map
) -> tuple[list[_Outline], Task] | None:
    """The motifs that explain most, and spare ones. None if a given count cannot be made up."""
    excerpt = Excerpt(series, task, (segment for supports in proposals for segment in supports))
    sought = _selected(excerpt, proposals, seed, map_)
    wide = _with_room_for(sought, task, excerpt)
    found = _occurrences(series, wide, sought, map_)
    outlines = [o for o in map(_Outline, sought, found) if len(o.places) >= excerpt.least]
    support = min([task.support, *(len(outline.places) for outline in outlines)])
    if (missing := task.motifs - len(outlines)) > 0:
        taken = [place for outline in outlines for place in outline.places]
        spares = spare_motifs(
            series, replace(task, motifs=missing, support=support), proposals, taken
        )
        while "motifs" not in task.chosen and len(spares) < missing:
            places = max((outline.places for outline in outlines), key=len, default=[])
            if len(places) < 2 * support:
                return None
            spares.append([places.pop() for _ in range(support)])  # those that fit worst
        marked = (s._replace(chance=True) for s in _as_sought(series, wide, spares))
        outlines += map(_Outline, marked, spares)
    return (outlines, replace(wide, motifs=len(outlines), support=support)) if outlines else None


def _selected(
    excerpt: Excerpt, proposals: Sequence[Supports], seed: int, map_: Map
) -> list[Sought]:
    selection, task = Selection(excerpt, seed, map_), excerpt.task
    drafts = [Draft(excerpt.all, excerpt.places_of(supports)) for supports in proposals]
    if "motifs" in task.chosen:
        real = selection.real_motifs(drafts, min(MOST_MOTIFS, MAX_SEGMENTS // task.support))
        return [Sought(motif.channels, motif.template, chance=False) for motif in real]
    motifs = selection.so_many(drafts)
    return [
        Sought(motif.channels, motif.template, is_chance(excerpt, motif, motifs[:number]))
        for number, motif in enumerate(motifs)
    ]


def _with_room_for(motifs: Iterable[Sought], task: Task, excerpt: Excerpt) -> Task:
    """The task, with a range that takes in the lengths of all the motifs."""
    ends = [task.min_length, task.max_length]
    for motif in motifs:
        ends += map(round, criterion.lengths_near(motif.template.length, excerpt.lengths))
    return replace(task, min_length=min(ends), max_length=max(ends))


def _occurrences(
    series: Series, task: Task, motifs: Sequence[Sought], map_: Map
) -> list[list[Segment]]:
    """The occurrences of each motif, those that fit it best first."""
    places: list[list[Segment]] = [[] for _ in motifs]
    if motifs:
        steps = Recogniser(motifs, task, map_).steps([Block(series, 0, follows=False)])
        for found in sorted((f for step in steps for f in step.found), key=lambda f: f.misfit):
            places[found.motif].append(Segment(found.start, found.length))
    return places


def _supports_alone(motif: Motif) -> Motif:
    own = tuple(place for place in motif.occurrences if place[:2] in motif.segments)
    return replace(motif, occurrences=own)
