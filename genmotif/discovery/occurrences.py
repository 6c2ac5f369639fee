"""Every place where some templates occur, in a series that may arrive a block at a time."""

import math
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from genmotif.discovery import criterion
from genmotif.discovery.candidates import middles
from genmotif.discovery.excerpt import STEPS, Channels, usual_steps, with_channels
from genmotif.discovery.threads import Map
from genmotif.matching.profiles import END, START
from genmotif.matching.schedule import DROPPED, KEPT, OPEN
from genmotif.matching.signal import Scaling, Signal
from genmotif.model.motif import Template
from genmotif.model.series import Series
from genmotif.model.task import Task
from genmotif.readers import Block

_PART = 100_000  # samples that one thread scans at a time
_CLAIM = np.dtype(
    [("place", float, 3), ("misfit", float), ("gain", float), ("motif", int), ("room", int)]
)


class Sought(NamedTuple):
    """A motif to look for. One that is chance gets only the places that the others leave."""

    channels: Channels
    template: Template
    chance: bool


class Found(NamedTuple):
    """An occurrence of one of the motifs that were sought."""

    motif: int
    start: int
    length: int
    misfit: float


class Step(NamedTuple):
    """The occurrences that have become certain, and a block of the series that holds them."""

    block: Block
    found: list[Found]


class Recogniser:
    """Finds occurrences. They do not depend on how the series is cut into blocks.

    A series that is `foreign` to the templates may be on another scale, which its start tells.
    """

    def __init__(
        self, motifs: Sequence[Sought], task: Task, map_: Map = map, *, foreign: bool = False
    ) -> None:
        self._motifs, self._task, self._map = motifs, task, map_
        self._scales = None if foreign else [1.0] * len(motifs)
        limits = task.min_length, task.max_length
        self._lengths = [criterion.lengths_near(m.template.length, limits) for m in motifs]
        self._longest = math.ceil(max(longest for _, longest in self._lengths))
        self._reach = 2 * self._longest  # from the middle of a rough match to all that decides it
        self._clashes = np.array(
            [[bool(set(a.channels) & set(b.channels)) for b in motifs] for a in motifs], np.int64
        )
        self._chance = np.array([motif.chance for motif in motifs])
        self._claims = np.empty(0, _CLAIM)
        self._free_from = np.zeros(len(motifs), int)
        self._scanned = 0  # all rough matches with an earlier middle have been seen

    def steps(self, blocks: Iterable[Block]) -> Iterator[Step]:
        """A step for each block, and one more at the end."""
        held = None
        for block in blocks:
            held = joined(held, block)
            if not self._scales and len(held.series) <= STEPS:
                yield Step(held, [])
                continue
            self._scan(held, held.start + len(held.series) - self._reach)
            yield Step(held, self._settle(self._scanned - self._longest))
            waiting = self._claims["place"][:, START].min(initial=self._scanned)
            held = part_of(held, int(waiting) - self._reach, held.start + len(held.series))
        if held:
            self._scan(held, held.start + len(held.series))
            yield Step(held, self._settle(math.inf))

    def _scan(self, held: Block, until: int) -> None:
        self._scales = self._scales or [_scale(held.series, motif) for motif in self._motifs]
        size = max(_PART // len(held.series.channels), 10 * self._reach)
        spans = [(first, min(first + size, until)) for first in range(self._scanned, until, size)]
        claims = self._map(partial(self._claims_in, held), spans)
        self._claims = np.concatenate([self._claims, *claims])
        self._scanned = max(self._scanned, until)

    def _claims_in(self, held: Block, span: tuple[int, int]) -> NDArray[np.void]:
        """The places that gain something, of the rough matches whose middles are in `span`."""
        series, offset, _ = part_of(held, span[0] - self._reach, span[1] + self._reach)
        signals: dict[Channels, Signal] = {}
        every, normalize, scales = [], self._task.normalize, self._scales or []
        for number, (channels, template, _) in enumerate(self._motifs):
            if channels not in signals:
                scaling = Scaling(template.units, template.origins, template.steps)
                signals[channels] = Signal(
                    with_channels(series, channels), scaling, self._task, offset
                )
            signal, lengths = signals[channels], self._lengths[number]
            target = criterion.target_of(template.profile, normalize, scales[number])
            rough = signal.scan(target, lengths)
            at = np.floor(middles(rough.places) + offset + 1e-6)
            hopes = criterion.gains_of(template, criterion.hoped_for(rough.misfits))
            hopeful = (hopes > 0) & (span[0] <= at) & (at < span[1])
            places, misfits = signal.align(target, rough.places[hopeful], lengths)
            claims = np.empty(len(places), _CLAIM)
            claims["place"], claims["misfit"] = places + np.array([offset, offset, 0]), misfits
            claims["gain"], claims["motif"] = criterion.gains_of(template, misfits), number
            claims["room"] = signal.sums.ends[middles(places).astype(int)] + offset
            every.append(claims[claims["gain"] > 0])
        return np.concatenate(every)

    def _settle(self, frontier: float) -> list[Found]:
        """Give out the claims that win whatever comes from `frontier` on, in order of start."""
        claims = self._claims[np.argsort(self._claims["place"][:, START], kind="stable")]
        owners, starts = claims["motif"].astype(np.int64), claims["place"][:, START]
        order = np.lexsort((claims["misfit"].round(9), -claims["gain"], self._chance[owners]))
        cores = criterion.cores_of(claims["place"], self._task.overlap)
        states = criterion.states_of(cores, order, owners, self._clashes, frontier)
        certain = starts < starts[states == OPEN].min(initial=frontier)
        self._claims = claims[(states != DROPPED) & ~certain]
        return list(filter(None, map(self._placed, claims[(states == KEPT) & certain].tolist())))

    def _placed(self, claim: tuple[NDArray[np.float64], float, float, int, int]) -> Found | None:
        """Round a claim to samples. Where it brushes the one before, both its ends give way."""
        place, misfit, _, motif, room = claim
        wanted, end = (math.floor(place[side] + 0.500001) for side in (START, END))
        start, shortest = max(wanted, int(self._free_from[motif])), self._task.min_length
        length = min(max(end - 2 * start + wanted, shortest), self._task.max_length)
        if start + length > room or start - wanted > 2 * criterion.BRUSH * length:
            return None
        free = start + length - int(self._task.overlap * shortest)
        self._free_from = np.maximum(self._free_from, free * self._clashes[motif])
        return Found(motif, start, length, misfit)


def _scale(series: Series, motif: Sought) -> float:
    """How far the first steps of a series lie outside all that the motif's own series had."""
    factors = []
    for channel, (least, most) in zip(motif.channels, motif.template.steps, strict=True):
        for step in usual_steps(series.values[: STEPS + 1, channel]):
            factors.append(step / min(max(step, least), most) if step > 0 and most > 0 else 1.0)
    return float(np.median(factors)) if factors else 1.0


def joined(first: Block | None, second: Block) -> Block:
    """Two consecutive blocks as one."""
    if first is None:
        return second
    size = len(first.series)
    breaks = [*first.series.breaks, *[size] * (size > 0 and not second.follows)]
    breaks += [size + at for at in second.series.breaks]
    values = np.concatenate([first.series.values, second.series.values])
    return first._replace(series=Series(values, second.series.channels, breaks=tuple(breaks)))


def part_of(block: Block, start: int, end: int) -> Block:
    """What a block has of the positions from `start` to `end`."""
    first, last = (min(max(at - block.start, 0), len(block.series)) for at in (start, end))
    breaks = tuple(at - first for at in block.series.breaks if first < at < last)
    series = Series(block.series.values[first:last], block.series.channels, breaks=breaks)
    return Block(series, block.start + first, follows=True)
