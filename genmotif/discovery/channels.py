"""Which channels a motif spans: those in which its occurrences agree."""

import numpy as np

from genmotif.discovery.excerpt import Channels, Excerpt
from genmotif.jit.arrays import Floats
from genmotif.matching.profiles import CELLS

ACTIVE = 0.5  # a channel must agree at least this share of what the best one does
FEWEST_PLACES = 4  # with fewer, channels agree by chance

_MOST_PLACES = 50


def active_channels(excerpt: Excerpt, places: Floats) -> Channels:
    """The channels that a motif with these occurrences should span."""
    wanted = excerpt.task.active_channels
    few = wanted == "auto" and len(places) < FEWEST_PLACES
    if wanted == "all" or len(excerpt.all) == 1 or few:
        return excerpt.all
    places = places[:: 1 + len(places) // _MOST_PLACES]
    whole = _is_whole(excerpt, places)
    # Drift agrees by chance in its profiles, and a smooth pattern in noise hardly in its slopes.
    slopes = np.diff(excerpt.whole.surroundings(places, 0), axis=1)
    both = [
        _agreement(curves * whole) for curves in (excerpt.whole.profiles(places)[:, :CELLS], slopes)
    ]
    shares = np.min([agreement / max(agreement.max(), 1e-9) for agreement in both], axis=0)
    count = wanted if isinstance(wanted, int) else max(1, int((shares >= ACTIVE).sum()))
    return tuple(sorted(np.argsort(-shares, kind="stable")[:count].tolist()))


def _agreement(curves: Floats) -> Floats:
    """In each channel, the mean correlation of a curve with the sum of the others."""
    curves = curves / np.sqrt(np.einsum("ijc,ijc->ic", curves, curves) + 1e-14)[:, None]
    others = curves.sum(axis=0) - curves
    sizes = np.sqrt(np.einsum("ijc,ijc->ic", others, others) + 1e-14)
    return (np.einsum("ijc,ijc->ic", curves, others) / sizes).mean(axis=0)


def _is_whole(excerpt: Excerpt, places: Floats) -> Floats:
    """1 where a place has no missing value in a channel, and else 0: (place, 1, channel)."""
    values = excerpt.series.values
    if not excerpt.series.missing:
        return np.ones((len(places), 1, values.shape[1]))
    spans = places[:, :2].clip(0).round().astype(int)
    whole = [~np.isnan(values[start:end]).any(axis=0) for start, end in spans]
    return np.array(whole, float)[:, None]
