"""A time series, as the searches see it."""

import hashlib
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray


@dataclass(frozen=True, eq=False)
class Series:
    """Evenly spaced samples of one or more channels.

    Attributes
    ----------
    values
        Read-only float64 of shape (samples, channels), each channel contiguous. NaN is missing.
    channels
        The name of each channel.
    times
        The time of each sample, as datetime64 or as seconds, if known.
    breaks
        The positions at which a new recording begins or the time jumps. No segment crosses one.
    notes
        What was read, what was left out and what looks suspect, a sentence each.
    """

    values: NDArray[np.float64]
    channels: tuple[str, ...]
    times: NDArray[Any] | None = None
    breaks: tuple[int, ...] = ()
    notes: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        values = np.asfortranarray(self.values, dtype=np.float64).view()
        values.flags.writeable = False
        object.__setattr__(self, "values", values)

    def __len__(self) -> int:
        return len(self.values)

    @cached_property
    def missing(self) -> int:
        """The number of samples at which some channel has no value."""
        return int(np.isnan(self.values).any(axis=1).sum())

    @cached_property
    def stretches(self) -> NDArray[np.int64]:
        """The `[start, end)` of each run of samples with no missing value and no break."""
        present = ~np.isnan(self.values).any(axis=1)
        joined = np.zeros(len(self) + 1, dtype=bool)
        joined[1:-1] = present[:-1] & present[1:]
        joined[list(self.breaks)] = False
        starts = np.flatnonzero(present & ~joined[:-1])
        ends = np.flatnonzero(present & ~joined[1:]) + 1
        return np.column_stack([starts, ends])

    def digest(self) -> str:
        """A SHA-256 of all that a search depends on: the values and the breaks."""
        digest = hashlib.sha256(repr((self.values.shape, self.breaks)).encode())
        for channel in self.values.T:
            digest.update(np.where(np.isnan(channel), np.nan, channel).tobytes())
        return digest.hexdigest()

    def samples_in(self, length: int | str) -> int:
        """A length in samples."""
        return int(length)


def as_series(data: Any) -> Series:
    """Take an array of shape (samples,) or (samples, channels) as a series."""
    if isinstance(data, Series):
        return data
    values = np.array(data, dtype=np.float64, order="F")
    values[np.isinf(values)] = np.nan
    if values.ndim == 1:
        return Series(values[:, None], ("value",))
    return Series(values, tuple(str(channel) for channel in range(values.shape[1])))
