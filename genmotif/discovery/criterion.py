"""How much of a series a motif explains. docs/algorithm.md gives the reasons."""

import math

import numpy as np

from genmotif.jit.arrays import Floats, Longs
from genmotif.matching.profiles import CELLS, END, FLAT, START, Target
from genmotif.matching.schedule import Claims, settle
from genmotif.model.motif import Template

LEAST_MISFIT = 0.005  # is added to each, since a cleaner repeat explains no more
STRICTNESS = 2.5  # a place must explain all but 1 / this of what a typical occurrence does
PLACE_COST = 1.0  # nats: about what the best shift, stretch and bend of any place explain
REGULAR = 0.75  # the share of a cycle's turns that must be about one period apart
STRETCH = 1.3  # how much longer or shorter than the median an occurrence may be
FAINT = 0.7  # a place that is smaller than this share of the median must fit so much better
BRUSH = 0.12  # the share of a place, at either end, that another may reach into


def gains(
    misfits: Floats, spread: float | Floats, freedom: float, cost: float, length: float
) -> Floats:
    """What each place explains. Where that is not above 0, it is no occurrence."""
    typical, own = -np.log(spread), -np.log(np.maximum(misfits + LEAST_MISFIT, spread))
    explained = typical - STRICTNESS * (typical - own)
    return weight(freedom, length) * explained - length * cost


def gains_of(template: Template, misfits: Floats) -> Floats:
    """The gains of places that have these misfits to a template."""
    return gains(misfits, template.spread, template.freedom, template.cost, template.length)


def hoped_for(rough_misfits: Floats) -> Floats:
    """The misfits that rough matches may have once they are aligned."""
    return rough_misfits**2


def weight(freedom: float, length: float) -> float:
    """What it is worth to lower the misfit of one occurrence by a factor of e."""
    return length * max(freedom - 1, 0.5) / 2


def worth(gains: Floats) -> float:
    """What a motif explains: its occurrences, less one for its own shape."""
    return float(gains.sum() - gains.mean()) if len(gains) else 0.0


def lengths_near(length: float, limits: tuple[float, float]) -> tuple[float, float]:
    """The lengths that the occurrences of a motif may have."""
    length = min(max(length, limits[0]), limits[1])
    return float(max(limits[0], length / STRETCH)), float(min(limits[1], length * STRETCH))


def target_of(profile: Floats, normalize: bool, scale: float = 1.0) -> Target:
    """A profile, ready to be compared with a series that has `scale` times the size of its own."""
    size = float(norms(profile[None])[0])
    return Target(profile / size, size, normalize, FAINT * size * scale)


def misfits_between(profiles: Floats, others: Floats, normalize: bool) -> Floats:
    """The misfit of each profile to the one of `others` in its row. See `profiles.misfit`."""
    sizes, theirs = norms(profiles[:, :CELLS]), norms(others)
    if normalize:
        products = np.einsum("ijc,ijc->i", profiles, others).clip(0) / theirs
        left = (sizes**2 - products**2) * np.maximum(1, FAINT * theirs / sizes)
    else:
        left = norms(profiles - others) ** 2
    return np.where(sizes**2 > FLAT, (left / sizes**2).clip(0, 1), 1.0)


def norms(profiles: Floats) -> Floats:
    """The norm of each profile, which is never quite 0."""
    return np.sqrt(np.einsum("ijc,ijc->i", profiles, profiles) + 1e-100)


def cores_of(places: Floats, overlap: float) -> tuple[Floats, Floats]:
    """The starts and the ends of the parts of places that no other may share."""
    margins = (places[:, END] - places[:, START]) * max(BRUSH, overlap / 2)
    return places[:, START] + margins, places[:, END] - margins


def states_of(
    cores: tuple[Floats, Floats],
    order: Longs,
    owners: Longs,
    clashes: Longs,
    frontier: float = math.inf,
) -> Longs:
    """Whether each claim is kept, dropped or open, when they are settled in `order`."""
    by_start = np.argsort(cores[0], kind="stable")
    ranks = np.argsort(by_start)
    starts, ends = (side[by_start] for side in cores)
    claims = Claims(starts, ends, owners[by_start], float((ends - starts).max(initial=0)))
    states = np.zeros(len(starts), np.int64)
    settle(claims, clashes, ranks[order], frontier, states)
    return states[ranks]


def greatest_misfit(template: Template) -> float:
    """The misfit at which a place stops being an occurrence."""
    misfits = np.geomspace(LEAST_MISFIT, 1.0)
    return float(misfits[gains_of(template, misfits) > 0].max(initial=template.spread))
