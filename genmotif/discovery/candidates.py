"""A candidate for a motif: from a few places to all that resemble them."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from genmotif.discovery import criterion
from genmotif.discovery.excerpt import Channels, Excerpt
from genmotif.jit.arrays import Floats, Longs
from genmotif.matching.profiles import END, START
from genmotif.matching.schedule import KEPT
from genmotif.matching.signal import Matches
from genmotif.model.motif import Template

_SPREADS = np.geomspace(criterion.LEAST_MISFIT, 0.8, 32)
_MOST_ALIGNED = 150  # places; the worse ones count as they were scanned


class Draft(NamedTuple):
    """Some places in some channels, in order, and their spread if it is known."""

    channels: Channels
    places: Floats
    spread: float | None = None


class Candidate(NamedTuple):
    """A template, and the places of an excerpt that it explains, in order."""

    channels: Channels
    template: Template
    places: Floats
    misfits: Floats
    gains: Floats
    worth: float  # beyond what the rivals explained
    matches: Floats  # the middles of all the places that it fits, taken or overlapping ones too

    def draft(self) -> Draft:
        """Where to go on from."""
        return Draft(self.channels, self.places, self.template.spread)

    def only(self, kept: NDArray[np.bool_]) -> "Candidate":
        """The candidate with some of its places."""
        places, misfits, gains = self.places[kept], self.misfits[kept], self.gains[kept]
        return self._replace(places=places, misfits=misfits, gains=gains)


class Rivals:
    """Motifs that hold places, and give one up only for more than it explains, by a `margin`."""

    def __init__(self, motifs: Sequence[Candidate], overlap: float, margin: float = 0.0) -> None:
        self.motifs, self._overlap, self._margin = motifs, overlap, margin
        self._held: dict[Channels, tuple[Floats, Floats, Floats]] = {}

    def prices(self, channels: Channels, places: Floats) -> Floats:
        """What the rivals in these channels would lose with each place."""
        if channels not in self._held:
            self._held[channels] = self._held_in(channels)
        held_starts, held_ends, totals = self._held[channels]
        starts, ends = criterion.cores_of(places, self._overlap)
        last = np.searchsorted(held_starts, ends)
        return totals[last] - totals[np.minimum(np.searchsorted(held_ends, starts), last)]

    def _held_in(self, channels: Channels) -> tuple[Floats, Floats, Floats]:
        places, prices = [np.empty((0, 3))], [np.empty(0)]
        for motif in self.motifs:
            if set(channels) & set(motif.channels):
                unit = criterion.weight(motif.template.freedom, motif.template.length)
                places.append(motif.places)
                prices.append(motif.gains + self._margin * unit)
        starts, ends = criterion.cores_of(np.concatenate(places), self._overlap)
        order = np.argsort(starts)
        totals = np.append(0.0, np.concatenate(prices)[order].cumsum())
        return starts[order], np.maximum.accumulate(ends[order]), totals


def middles(places: Floats) -> Floats:
    """The middle of each place."""
    return (places[:, START] + places[:, END]) / 2


def usual_length(places: Floats) -> float:
    """The median length of some places."""
    return _median(places[:, END] - places[:, START])


def nearest(positions: Floats, among: Floats) -> Longs:
    """For each position, which of some others, that are in order, is nearest."""
    return np.searchsorted((among[:-1] + among[1:]) / 2, positions)


def refit(excerpt: Excerpt, draft: Draft, rivals: Rivals) -> Candidate | None:
    """Average the draft, and take the places that this explains, at the spread that gains most."""
    signal, normalize = excerpt.signal_of(draft.channels), excerpt.task.normalize
    profiles = _alike(signal.profiles(draft.places), normalize)
    length = min(max(usual_length(draft.places), excerpt.lengths[0]), excerpt.lengths[1])
    profile = _mean_profile(profiles, normalize)
    target = criterion.target_of(profile, normalize)
    lengths = criterion.lengths_near(length, excerpt.lengths)
    rough = signal.scan(target, lengths)
    if len(rough.places) < excerpt.least:
        return None
    spread = draft.spread or _first_spread(rough.misfits, len(draft.places))
    terms = rough.freedom, _place_cost(excerpt, rough), length
    hopes = criterion.gains(criterion.hoped_for(rough.misfits), spread, *terms)
    hopes -= rivals.prices(draft.channels, rough.places)
    hopeful = _best_apart(excerpt, rough.places, hopes, rough.misfits)
    if len(hopeful) < excerpt.least:
        return None
    places = rough.places[hopeful]
    best = np.argsort(rough.misfits[hopeful], kind="stable")[:_MOST_ALIGNED]
    places[best] = signal.align(target, places[best], lengths)[0]
    found = signal.profiles(places)
    misfits = _held_out_misfits(found, places, profiles, draft, normalize)
    size = _median(criterion.norms(found[np.argsort(misfits)[: 3 + len(found) // 10]]))
    if normalize and size > target.size:  # or faint matches would set the size, and let more in
        misfits = _held_out_misfits(found, places, profiles * size / target.size, draft, normalize)

    prices = rivals.prices(draft.channels, places)
    net = (criterion.gains(misfits, _SPREADS[:, None], *terms) - prices).clip(0)
    chosen = int(np.argmax(net.sum(axis=1) - net.max(axis=1)))
    kept = _best_apart(excerpt, places, net[chosen], misfits)
    if len(kept) < excerpt.least:
        return None
    profile = _mean_profile(found[kept], normalize)
    template = Template(profile, length, float(_SPREADS[chosen]), *terms[:2], *signal.scaling)
    gains = criterion.gains_of(template, misfits[kept])
    worth = (criterion.worth(gains) - prices[kept].sum()) * _unshared(places[kept])
    aligning_gains = _median(rough.misfits[hopeful][kept] - misfits[kept])
    fitting = criterion.gains_of(template, rough.misfits - aligning_gains) > 0
    matches = np.sort(middles(rough.places[fitting]))
    return Candidate(draft.channels, template, places[kept], misfits[kept], gains, worth, matches)


def as_it_is(excerpt: Excerpt, draft: Draft) -> Candidate:
    """The candidate that has just the places of a draft, whatever they explain."""
    signal, normalize = excerpt.signal_of(draft.channels), excerpt.task.normalize
    own = signal.profiles(draft.places)
    profiles, length = _alike(own, normalize), usual_length(draft.places)
    profile = _mean_profile(profiles, normalize)
    misfits = _held_out_misfits(own, draft.places, profiles, draft, normalize)
    spread = min(_median(misfits) + criterion.LEAST_MISFIT, float(_SPREADS[-1]))
    lengths = criterion.lengths_near(length, excerpt.lengths)
    rough = signal.scan(criterion.target_of(profile, normalize), lengths)
    template = Template(
        profile, length, spread, rough.freedom, _place_cost(excerpt, rough), *signal.scaling
    )
    gains = criterion.gains_of(template, misfits).clip(np.finfo(float).eps)
    worth = criterion.worth(gains)
    return Candidate(draft.channels, template, draft.places, misfits, gains, worth, np.empty(0))


def _place_cost(excerpt: Excerpt, rough: Matches) -> float:
    """Nothing if the matches follow one another without a pause, since each then names the next."""
    places = rough.places[_best_apart(excerpt, rough.places, 0.5 - rough.misfits, rough.misfits)]
    pauses = np.abs(places[1:, START] - places[:-1, END]) / (places[1:, END] - places[1:, START])
    is_cycle = np.sum(pauses < criterion.BRUSH) > max(2, criterion.REGULAR * len(places))
    return 0.0 if is_cycle else criterion.PLACE_COST


def _mean_profile(profiles: Floats, normalize: bool) -> Floats:
    profiles = _alike(profiles, normalize)
    return _mean(profiles.sum(axis=0)[None], profiles, len(profiles), normalize)[0]


def _alike(profiles: Floats, normalize: bool) -> Floats:
    """When normalising, each profile at the median size, so that each has the same say."""
    sizes = criterion.norms(profiles)
    return profiles * (_median(sizes) / sizes)[:, None, None] if normalize else profiles


def _mean(
    totals: Floats, profiles: Floats, count: int | NDArray[np.integer], normalize: bool
) -> Floats:
    """The means that go with some sums of `profiles`, and when normalising at their size."""
    shares = criterion.norms(profiles[:1]) / criterion.norms(totals) if normalize else 1 / count
    return totals * np.reshape(shares, (-1, 1, 1))


def _held_out_misfits(
    found: Floats, places: Floats, profiles: Floats, draft: Draft, normalize: bool
) -> Floats:
    """The misfit of each place to the mean of the draft, without its own share in that mean."""
    ours, theirs = middles(places), middles(draft.places)
    twins = nearest(ours, theirs)
    own = np.abs(theirs[twins] - ours) < usual_length(draft.places) / 4
    left_out = own & (len(profiles) > 1)
    totals = profiles.sum(axis=0) - profiles[twins] * left_out[:, None, None]
    others = _mean(totals, profiles, len(profiles) - left_out, normalize)
    misfits = criterion.misfits_between(found, others, normalize)
    if len(profiles) == 1:  # a lone place is as good as its best match
        misfits[own] = misfits[~own].min(initial=1.0)
    return misfits


def _first_spread(misfits: Floats, count: int) -> float:
    """The misfit of the best match beyond the `count` that the template was made from."""
    beyond = float(np.sort(misfits)[min(count, len(misfits) - 1)])
    return min(beyond + criterion.LEAST_MISFIT, float(_SPREADS[-1]))


def _best_apart(excerpt: Excerpt, places: Floats, gains: Floats, misfits: Floats) -> Longs:
    """Which places gain something and overlap none that gains more."""
    useful = np.flatnonzero(gains > 0)
    order = np.lexsort((misfits[useful], -gains[useful]))
    cores = criterion.cores_of(places[useful], excerpt.task.overlap)
    owners, clashes = np.zeros(len(useful), np.int64), np.ones((1, 1), np.int64)
    kept = useful[criterion.states_of(cores, order, owners, clashes) == KEPT]
    return kept[np.argsort(middles(places[kept]), kind="stable")]


def _unshared(places: Floats) -> float:
    """The share of the samples in some places that is left when none counts twice."""
    shared = (places[:-1, END] - places[1:, START]).clip(0).sum()
    return float(1 - shared / (places[:, END] - places[:, START]).sum())


def _median(values: Floats) -> float:
    """NumPy's takes ten times as long on a few values."""
    ordered = np.sort(values)
    return float(ordered[len(values) // 2] + ordered[(len(values) - 1) // 2]) / 2
