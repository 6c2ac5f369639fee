"""Finding known motifs in another series."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain

import numpy as np

from genmotif.discovery import criterion
from genmotif.discovery.candidates import Draft, Rivals, as_it_is, refit
from genmotif.discovery.description import describe, measured
from genmotif.discovery.excerpt import Channels, Excerpt, with_channels
from genmotif.discovery.occurrences import Recogniser, Sought, joined, part_of
from genmotif.discovery.selection import CLEAR
from genmotif.discovery.threads import threaded_map
from genmotif.discovery.thresholds import within_thresholds
from genmotif.model.errors import InputError
from genmotif.model.motif import Motif, Occurrence, Segment
from genmotif.model.series import Series
from genmotif.model.task import MAX_LENGTH, MIN_LENGTH, Task, check_threshold
from genmotif.readers import Block

Numbered = list[tuple[int, Occurrence]]

_CONTEXT = 8  # lengths that matching by distance sees beyond the occurrences that it gives out


def match(
    motifs: Sequence[Motif], task: Task, series: Series, threshold: float | None, cores: int = 1
) -> tuple[Motif, ...]:
    """The same motifs in another series with the same channels, where they have no supports."""
    check_threshold(threshold)
    motifs = [replace(motif, occurrences=()) for motif in motifs]
    if _goes_by_distance(motifs, threshold):
        motifs = by_distance(motifs, task, series, threshold)
    else:
        found = defaultdict(list)
        for some in _by_template(motifs, task, [Block(series, 0, follows=False)], cores):
            for number, occurrence in some:
                found[number].append(occurrence)
        motifs = [replace(motif, occurrences=tuple(found[n])) for n, motif in enumerate(motifs)]
    return tuple(replace(motif, segments=()) for motif in motifs)


def match_blocks(
    motifs: Sequence[Motif],
    task: Task,
    blocks: Iterable[Block],
    threshold: float | None,
    cores: int = 1,
) -> Iterator[Numbered]:
    """After each block and at the end, the occurrences that have become certain, by motif number.

    By template they are exactly those of `match`. By distance they may differ where blocks meet.
    """
    check_threshold(threshold)
    if _goes_by_distance(motifs, threshold):
        return _blocks_by_distance(motifs, task, blocks, threshold)
    return _by_template(motifs, task, blocks, cores)


def query_motif(series: Series, start: int, length: int) -> tuple[Motif, Task]:
    """A stretch as a motif. Its matches in its own series say how close a match must be."""
    _check_query(series, start, length)
    shortest, longest = map(round, criterion.lengths_near(length, (MIN_LENGTH, MAX_LENGTH)))
    task = Task(min_length=shortest, max_length=longest, motifs=1, support=2, active_channels="all")
    stretch = [Segment(start, length)]
    excerpt = Excerpt(series, task, stretch)
    draft = Draft(excerpt.all, excerpt.places_of(stretch))
    motif = refit(excerpt, draft, Rivals([], task.overlap))
    if motif is None or motif.template.spread > CLEAR:  # it does not clearly repeat there
        motif = motif or as_it_is(excerpt, draft)
        motif = motif._replace(template=motif.template._replace(spread=CLEAR / 3))
    return describe(series, task, Sought(excerpt.all, motif.template, False), stretch, []), task


def by_distance(
    motifs: Iterable[Motif],
    task: Task,
    series: Series,
    threshold: float | None,
    taken: Sequence[Segment] = (),
) -> list[Motif]:
    """Add the places within `threshold` of each motif, or within its own, and clear of `taken`."""
    motifs, groups = list(motifs), defaultdict(list)
    if threshold is not None:
        plain = {"faint_size": 0.0, "faint_threshold": 0.0, "template": None}
        motifs = [replace(motif, threshold=threshold, **plain) for motif in motifs]  # type: ignore[arg-type]
    for number, motif in enumerate(motifs):
        groups[_channels(motif, series)].append(number)
    for channels, numbers in groups.items():
        narrow = [replace(motifs[n], shape=motifs[n].shape[:, channels]) for n in numbers]
        found = within_thresholds(narrow, task, with_channels(series, channels), taken)
        for number, motif in zip(numbers, found, strict=True):
            motifs[number] = replace(motif, shape=motifs[number].shape)
    return motifs


def _goes_by_distance(motifs: Sequence[Motif], threshold: float | None) -> bool:
    return threshold is not None or any(motif.template is None for motif in motifs)


def _channels(motif: Motif, series: Series) -> Channels:
    spans_all = len(motif.channels) in (0, len(series.channels))
    return tuple(i for i, name in enumerate(series.channels) if spans_all or name in motif.channels)


def _by_template(
    motifs: Sequence[Motif], task: Task, blocks: Iterable[Block], cores: int
) -> Iterator[Numbered]:
    blocks = iter(blocks)
    if (first := next(blocks, None)) is None:
        return
    sought = [
        Sought(_channels(m, first.series), m.template, m.chance) for m in motifs if m.template
    ]
    with threaded_map(cores) as map_:
        recogniser = Recogniser(sought, task, map_, foreign=True)
        for (series, offset, _), found in recogniser.steps(chain([first], blocks)):
            numbered = []
            for number in {place.motif for place in found}:
                motif, channels = motifs[number], sought[number].channels
                own = [Segment(f.start - offset, f.length) for f in found if f.motif == number]
                numbered += [
                    (number, place._replace(start=place.start + offset))
                    for place in measured(series, task, motif.shape, channels, own)
                    if place.distance <= motif.threshold
                ]
            yield sorted(numbered, key=lambda pair: (pair[1].start, pair[0]))


def _blocks_by_distance(
    motifs: Sequence[Motif], task: Task, blocks: Iterable[Block], threshold: float | None
) -> Iterator[Numbered]:
    held, done, context = None, 0, _CONTEXT * task.max_length
    for block in chain(blocks, [None]):
        held = joined(held, block) if block else held
        if held is None:
            return
        until = held.start + len(held.series) - (context if block else 0)
        if block and until < done + task.max_length:
            yield []
            continue
        found = [
            (number, place._replace(start=place.start + held.start))
            for number, motif in enumerate(match(motifs, task, held.series, threshold))
            for place in motif.occurrences
            if done <= place.start + held.start < until
        ]
        yield sorted(found, key=lambda pair: (pair[1].start, pair[0]))
        shared = int(task.overlap * task.min_length)
        done = max([until, *(place.start + place.length - shared for _, place in found)])
        held = part_of(held, until - context, held.start + len(held.series))


def _check_query(series: Series, start: int, length: int) -> None:
    where = f"The query, of {length:,} samples from {start:,},"
    if not MIN_LENGTH <= length <= MAX_LENGTH:
        raise InputError(f"{where} must have from {MIN_LENGTH} to {MAX_LENGTH:,} samples.")
    if not 0 <= start <= len(series) - length:
        raise InputError(f"{where} does not lie within the {len(series):,} of its series.")
    firsts, ends = series.stretches.T
    if not ((firsts <= start) & (start + length <= ends)).any():
        raise InputError(f"{where} has a gap in it. Choose another stretch, or use --bridge.")
    if not np.ptp(series.values[start : start + length], axis=0).any():
        raise InputError(f"{where} is flat, and so has no shape to match.")
