"""A motif, and the places where it occurs."""

from dataclasses import dataclass
from typing import NamedTuple

from genmotif.jit.arrays import Floats


class Segment(NamedTuple):
    """The samples in `[start, start + length)`."""

    start: int
    length: int


class Occurrence(NamedTuple):
    """A place where a motif occurs, and its distance from the motif."""

    start: int
    length: int
    distance: float


class Template(NamedTuple):
    """What a motif's occurrences are recognised by: their mean profile, in its channels."""

    profile: Floats  # (cells + 1, channels): the last row is the level, or 0 if normalised
    length: float  # of the median occurrence
    spread: float  # the misfit of a typical occurrence
    freedom: float  # the profile's degrees of freedom in the series
    cost: float  # of naming a place, in nats
    units: Floats  # of each channel: a value counts as (value - origin) / unit
    origins: Floats
    steps: Floats  # (channels, 2): the range of the usual change from one sample to the next


@dataclass(frozen=True, eq=False)
class Motif:
    """A pattern that repeats.

    Attributes
    ----------
    segments
        The supports that define it, in order of start.
    occurrences
        All the places where it occurs, supports included, in order of start.
    shape
        Its centre, of shape (max_length, channels).
    scatter
        The mean distance from the centre to the supports.
    threshold
        The greatest distance at which a place counts as an occurrence.
    chance
        Whether it is no better than what chance gives in this series.
    faint_size, faint_threshold
        A place whose standard deviation is below the first must be within the second distance.
        Both are 0 where the motif has a template.
    channels
        The names of the channels that it spans. Empty, it spans all.
    template
        What `Result.match` recognises it by. Without one, that goes by `threshold` alone.
    """

    segments: tuple[Segment, ...]
    occurrences: tuple[Occurrence, ...]
    shape: Floats
    scatter: float
    threshold: float
    chance: bool
    faint_size: float = 0.0
    faint_threshold: float = 0.0
    channels: tuple[str, ...] = ()
    template: Template | None = None

    def __repr__(self) -> str:
        return (
            f"<Motif: {len(self.segments)} segments, {len(self.occurrences)} occurrences, "
            f"scatter={self.scatter:.3g}, threshold={self.threshold:.3g}, chance={self.chance}>"
        )
