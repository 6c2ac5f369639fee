"""What to look for: how many motifs, how long, and by which definition."""

import math
from collections.abc import Callable, Collection
from dataclasses import dataclass
from numbers import Integral, Real
from typing import TypeGuard

import numpy as np
from numpy.typing import NDArray

from genmotif.model.errors import InputError

INDICES = ("distinct", "davies-bouldin", "silhouette")
DISTANCES = ("sqeuclidean", "euclidean", "dtw", "cid")
CENTRES = ("mean", "medoid")
CHOOSABLE = ("length", "motifs", "support")

DEFAULT_MOTIFS = 3
DEFAULT_SUPPORT = 5

MIN_LENGTH = 3
MAX_LENGTH = 100_000
MAX_SEGMENTS = 5_000
MAX_MOTIFS = 500

Distance = Callable[[NDArray[np.float64], NDArray[np.float64]], float]


@dataclass(frozen=True, kw_only=True)
class Task:
    """Find `motifs` patterns that each repeat `support` times.

    Attributes
    ----------
    min_length, max_length
        The range of segment lengths (l_min and l_max), in samples, both included.
    motifs
        The number of motifs (k).
    support
        The number of segments that define a motif (s).
    index
        What to minimise: "distinct", "davies-bouldin" (Eq. 3) or "silhouette" (Eq. 4).
    distance
        "sqeuclidean", "euclidean", "dtw", "cid", or a Python or Numba function of two arrays of
        shape (max_length, channels).
    centre
        "mean" (Eq. 1) or "medoid" (Eq. 2). Left empty, it is the mean for the two Euclidean
        distances and the medoid for the others.
    normalize
        Whether each channel of each segment is z-normalised.
    overlap
        The fraction of the shorter of two segments that they may share.
    band
        How far DTW may warp, as a fraction of `max_length`.
    active_channels
        How many channels a motif spans: "all", a number, or "auto" for those in which it repeats.
        That is the default, and means "all" under the paper's indices or your own distance.
    chosen
        Those of "length", "motifs" and "support" that were left to genmotif. Under "distinct" the
        search starts from the values here, and the task of its result has those that were found.
    """

    min_length: int
    max_length: int
    motifs: int = DEFAULT_MOTIFS
    support: int = DEFAULT_SUPPORT
    index: str = "distinct"
    distance: str | Distance = "sqeuclidean"
    centre: str | None = None
    normalize: bool = True
    overlap: float = 0.0
    band: float = 0.1
    active_channels: str | int | None = None
    chosen: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        for name, least, most in (
            ("min_length", MIN_LENGTH, MAX_LENGTH),
            ("max_length", MIN_LENGTH, MAX_LENGTH),
            ("motifs", 1, MAX_MOTIFS),
            ("support", 2, MAX_SEGMENTS),
        ):
            object.__setattr__(self, name, whole_number(name, getattr(self, name), least, most))
        if self.min_length > self.max_length:
            raise InputError(
                f"The minimum length ({self.min_length}) is above the maximum length "
                f"({self.max_length}). Give the smaller one first."
            )
        if self.segments > MAX_SEGMENTS:
            raise InputError(
                f"{self.motifs} motifs of support {self.support} are {self.segments:,} segments, "
                f"and the limit is {MAX_SEGMENTS:,}. Ask for fewer motifs or a lower support."
            )
        if self.centre is None:
            euclidean = self.distance in ("sqeuclidean", "euclidean")
            object.__setattr__(self, "centre", "mean" if euclidean else "medoid")
        check_choice("index", self.index, INDICES)
        check_choice("centre", self.centre, CENTRES)
        if not callable(self.distance):
            check_choice("distance", self.distance, DISTANCES)
        if not (is_number(self.overlap) and 0 <= self.overlap < 1):
            raise InputError(f"overlap must be at least 0 and below 1, not {self.overlap!r}.")
        if not (is_number(self.band) and 0 <= self.band <= 1):
            raise InputError(f"band must be from 0 to 1, not {self.band!r}.")
        object.__setattr__(self, "active_channels", self._checked_active_channels())
        object.__setattr__(self, "chosen", tuple(self.chosen))
        for name in self.chosen:
            check_choice("Each of chosen", name, CHOOSABLE)

    def _checked_active_channels(self) -> str | int:
        active, selects = self.active_channels, self.index == "distinct"
        selects = selects and not callable(self.distance)
        if active in (None, "auto"):
            return "auto" if selects else "all"
        if isinstance(active, str) and active.isdecimal():
            active = int(active)
        if isinstance(active, str):
            check_choice("active_channels, unless it is a number,", active, ("auto", "all"))
        else:
            active = whole_number("active_channels", active, 1)
        if active != "all" and not selects:
            raise InputError(
                "Under the paper's indices, or a distance of your own, a motif spans all channels. "
                "Leave out --active-channels, or pick the channels with --columns."
            )
        return active

    @property
    def segments(self) -> int:
        """The number of segments in a solution (ks)."""
        return self.motifs * self.support


def function_name(distance: Distance) -> str:
    """What to call a user's distance function."""
    return getattr(distance, "__name__", type(distance).__name__)


def is_number(value: object) -> TypeGuard[float]:
    """Whether `value` is a finite real number."""
    return isinstance(value, Real) and not isinstance(value, bool) and math.isfinite(value)


def whole_number(name: str, value: object, least: int, most: float = math.inf) -> int:
    """Return the setting `name` as an int, or say what is wrong with it."""
    if not isinstance(value, Integral) or isinstance(value, bool):
        raise InputError(f"{name} must be a whole number, not {value!r}.")
    if int(value) < least:
        raise InputError(f"{name} must be at least {least}, not {value}.")
    if int(value) > most:
        raise InputError(f"{name} can be at most {most:,}, not {value}.")
    return int(value)


def check_choice(name: str, value: object, choices: Collection[str]) -> None:
    """Refuse a setting that is none of `choices`."""
    if not isinstance(value, str) or value not in choices:
        raise InputError(f"{name} must be one of {', '.join(choices)}, not {value!r}.")


def check_threshold(threshold: object) -> None:
    """Refuse a threshold that is no distance."""
    if threshold is not None and not (is_number(threshold) and threshold >= 0):
        raise InputError(f"threshold must be a distance of 0 or more, not {threshold!r}.")
