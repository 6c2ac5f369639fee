"""Choosing the motifs that together explain most of an excerpt."""

import math
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import islice

import numpy as np

from genmotif.discovery import criterion
from genmotif.discovery.candidates import (
    Candidate,
    Draft,
    Rivals,
    as_it_is,
    middles,
    nearest,
    refit,
)
from genmotif.discovery.chance import is_chance
from genmotif.discovery.channels import active_channels
from genmotif.discovery.excerpt import Excerpt
from genmotif.discovery.growth import grow, seeds
from genmotif.discovery.threads import Map

MARGIN = 0.5  # by how much, in log misfit, a newcomer must beat a motif to take its place
MINOR = 0.1  # a motif that explains less than this share of the first must be clear and apart
CLEAR = 0.3  # the greatest spread of a clear motif
OVERRULE = 2.4  # how many times more a looser motif must explain, to replace those of the search

# These bound the work.
MOST_MOTIFS = 16
SEEDS, _SEEDS_AN_OCTAVE, _LATER_SEEDS, _REVISITS, _TRIES = 30, 7, 10, 5, 3

_PRICELESS = 1e12


Motifs = list[Candidate]


class Selection:
    """Grows candidates from the search's motifs and from seeds, and chooses among them."""

    def __init__(self, excerpt: Excerpt, seed: int, map_: Map = map) -> None:
        self._excerpt, self._random, self._map = excerpt, np.random.default_rng(seed), map_
        self._pool: Motifs = []

    def promising_length(self) -> float | None:
        """The length of the first real motif, or else of the best, from a third of the seeds."""
        candidates = self._first_candidates([], effort=1 / 3)
        motifs = self._with_one_of([], candidates) or candidates
        return motifs[0].template.length if motifs else None

    def real_motifs(self, proposals: Sequence[Draft], most: int) -> Motifs:
        """Add the candidate that explains most of what is left, for as long as one is real."""
        motifs: Motifs = []
        candidates = self._first_candidates(proposals)
        while more := self._with_one_of(motifs, candidates):
            motifs = more
            if len(motifs) >= most:
                break
            rivals = self._rivals(motifs, MARGIN)
            candidates = self._grown(self._next_drafts(rivals), rivals)
        return _best_first(motifs)

    def so_many(self, proposals: Sequence[Draft]) -> Motifs:
        """The motifs of the search, completed, and replaced where a real one explains more."""
        motifs = [as_it_is(self._excerpt, draft) for draft in proposals]
        motifs = self._refitted(motifs)
        motifs = self._refitted([self._in_active_channels(motif) for motif in motifs])
        for newcomer in self.real_motifs(proposals, len(proposals)):
            motifs = self._replaced(motifs, newcomer, len(proposals))
        return _best_first(motifs)

    def _in_active_channels(self, motif: Candidate) -> Candidate:
        channels = active_channels(self._excerpt, motif.places)
        same = channels == motif.channels
        return motif if same else as_it_is(self._excerpt, Draft(channels, motif.places))

    def _first_candidates(self, proposals: Sequence[Draft], effort: float = 1.0) -> Motifs:
        (shortest, longest), rivals = self._excerpt.lengths, self._rivals([])
        count = round(effort * (SEEDS + _SEEDS_AN_OCTAVE * math.log2(longest / shortest)))
        return self._grown([*proposals, *seeds(self._excerpt, rivals, count, self._random)], rivals)

    def _rivals(self, motifs: Sequence[Candidate], margin: float = 0.0) -> Rivals:
        return Rivals(motifs, self._excerpt.task.overlap, margin)

    def _grown(self, drafts: Iterable[Draft], rivals: Rivals) -> Motifs:
        grown = list(filter(None, self._map(partial(grow, self._excerpt, rivals=rivals), drafts)))
        self._pool += grown
        return sorted((motif for motif in grown if motif.worth > 0), key=lambda m: -m.worth)

    def _next_drafts(self, rivals: Rivals) -> Iterator[Draft]:
        """What is left of earlier candidates, places that fit their motif so-so, and new seeds."""
        left = []
        for motif in self._pool:
            net = motif.gains - rivals.prices(motif.channels, motif.places)
            left.append((net.clip(0).sum() - motif.gains.mean(), motif.only(net > 0)))
        left.sort(key=lambda pair: -pair[0])
        yield from (motif.draft() for _, motif in left[:_REVISITS] if len(motif.places))
        for motif in rivals.motifs[-2:]:
            ranked = motif.places[np.argsort(motif.misfits)]
            for quartile in np.unique(np.arange(1, 4) * len(ranked) // 4):
                yield Draft(motif.channels, ranked[[quartile]])
        yield from seeds(self._excerpt, rivals, _LATER_SEEDS, self._random)

    def _with_one_of(self, motifs: Motifs, candidates: Motifs) -> Motifs | None:
        """The motifs with the best of the candidates that is real, new and adds enough."""
        minor = MINOR * criterion.worth(motifs[0].gains) if motifs else 0.0
        likely = [m for m in candidates if m.worth > minor or m.template.spread < CLEAR]

        def real(some: Iterable[Candidate]) -> Iterator[Candidate]:
            return (motif for motif in some if not is_chance(self._excerpt, motif, motifs))

        for whole in islice(real(likely), _TRIES):
            newcomer = next(real(m for m in likely if self._goes_first(m, whole)), whole)
            if not motifs:
                return [newcomer]
            more = self._refitted([*self._displaced(motifs, newcomer), newcomer])
            is_new = len(more) > len(motifs) and not any(_same(more[-1], m) for m in more[:-1])
            # One that splits a motif gains on both its sides.
            adds = max(newcomer.worth, (_total(more) - _total(motifs)) / 2)
            if is_new and (adds > minor or self._stands_apart(newcomer, motifs)):
                return more
        return None

    def _goes_first(self, part: Candidate, whole: Candidate) -> bool:
        """Whether a short candidate is what a long one is made of, although it explains less.

        So is one turn of a cycle, and the clear core of a loose whole if it often occurs alone.
        """
        ours, theirs = part.template, whole.template
        if 2 * ours.length > theirs.length:
            return False
        inside = self._rivals([whole]).prices(part.channels, part.places) > 0
        if ours.cost == 0 and ours.spread < theirs.spread * math.exp(2 * MARGIN):
            return bool(inside.sum() >= 3 * len(whole.places))  # framing settles two turns
        is_core = ours.spread < CLEAR / 2 < theirs.spread and inside.sum() >= len(whole.places) / 3
        return bool(is_core and inside.mean() < criterion.REGULAR)

    def _stands_apart(self, motif: Candidate, motifs: Motifs) -> bool:
        """Whether a candidate is more than the noisy repeats or the loose ends of other motifs."""
        around = np.array([-0.5, 0.5, 0])
        widened = [m._replace(places=m.places + around * m.template.length) for m in motifs]
        return bool(np.mean(self._rivals(widened).prices(motif.channels, motif.places) > 0) < 0.5)

    def _displaced(self, motifs: Motifs, newcomer: Candidate) -> Motifs:
        """What the motifs keep beside a newcomer. Those that keep too little are gone."""
        taken = self._rivals([newcomer])
        kept = (motif.only(taken.prices(motif.channels, motif.places) <= 0) for motif in motifs)
        return [motif for motif in kept if len(motif.places) >= self._excerpt.least]

    def _refitted(self, motifs: Motifs) -> Motifs:
        """Let each motif in turn take the places that it explains better than the others."""
        for _ in range(len(motifs)):
            first, others = motifs[0], motifs[1:]
            rivals = self._rivals([self._with_best_safe(motif) for motif in others])
            motif = refit(self._excerpt, first.draft(), rivals)
            motif = motif or as_it_is(self._excerpt, first.draft())
            taken = self._rivals([motif])
            motifs = [self._beside(other, taken) for other in others] + [motif]
        return motifs

    def _with_best_safe(self, motif: Candidate) -> Candidate:
        """A motif whose best places, as many as it needs, are not to be had at any price."""
        gains = motif.gains.copy()
        gains[np.argsort(motif.misfits, kind="stable")[: self._excerpt.least]] = _PRICELESS
        return motif._replace(gains=gains)

    def _beside(self, motif: Candidate, taken: Rivals) -> Candidate:
        safe = self._with_best_safe(motif).gains == _PRICELESS
        return motif.only(safe | (taken.prices(motif.channels, motif.places) <= 0))

    def _replaced(self, motifs: Motifs, newcomer: Candidate, most: int) -> Motifs:
        """Put a newcomer in place of the motifs whose places it takes, if that explains more."""
        taken = self._rivals([newcomer])
        shares = [np.mean(taken.prices(m.channels, m.places) > 0) for m in motifs]
        leaving = [motif for motif, share in zip(motifs, shares, strict=True) if share >= 0.5]
        staying = [motif for motif, share in zip(motifs, shares, strict=True) if share < 0.5]
        staying = _best_first(self._displaced(staying, newcomer))
        leaving += staying[most - 1 :]
        staying = staying[: most - 1]
        gain = _total(staying) + _credit(newcomer, leaving) - _total(motifs)
        return [*staying, newcomer] if gain > 0 else motifs


def _credit(newcomer: Candidate, leaving: Motifs) -> float:
    """What a newcomer explains, less a handicap if it is looser or narrower than those it ousts."""
    clear = [len(motif.channels) for motif in leaving if motif.template.spread < CLEAR]
    share = len(newcomer.channels) / max([len(newcomer.channels), *clear])
    tightest = min((motif.template.spread for motif in leaving), default=1.0)
    is_loose = newcomer.template.spread > min(CLEAR, tightest * math.exp(MARGIN))
    return share * _total([newcomer]) - is_loose * (OVERRULE - 1) * _total(leaving)


def _total(motifs: Motifs) -> float:
    return sum(criterion.worth(motif.gains) for motif in motifs)


def _best_first(motifs: Motifs) -> Motifs:
    return sorted(motifs, key=lambda motif: -criterion.worth(motif.gains))


def _same(first: Candidate, second: Candidate) -> bool:
    """Whether two motifs are one pattern: whether either fits most occurrences of the other."""
    if abs(math.log(first.template.length / second.template.length)) > 0.4:
        return False
    for one, other in (first, second), (second, first):
        if len(one.matches):
            theirs = middles(other.places)
            apart = np.abs(one.matches[nearest(theirs, one.matches)] - theirs)
            if np.mean(apart < other.template.length / 4) > 0.5:
                return True
    return False
