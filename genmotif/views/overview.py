"""What is kept of a series that passes in blocks: enough to show its occurrences, and no more."""

import heapq
from collections import defaultdict, deque
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from genmotif.jit.arrays import Floats
from genmotif.model.motif import Occurrence
from genmotif.model.series import Recording, Series
from genmotif.readers import Block
from genmotif.views.drawing import MOST_OVERLAID

# A series of up to so many values is kept whole. Of a longer one, these are the latest.
VALUES_KEPT = 4_000_000
# An occurrence is certain, and reported, within so many of its lengths.
_LENGTHS_KEPT = 200
_CELLS = 1 << 15


@dataclass(frozen=True, eq=False)
class Overview(Series):
    """Stands for a series that is too long to keep, and knows it only at its occurrences.

    `values` has the least and then the greatest value of each `2 * stride` samples, and `times`
    the time of the first of them.
    """

    samples: int = 0
    stride: int = 1
    missing: int = 0
    step: float | None = None
    known_times: dict[int, Any] = field(default_factory=dict)
    shares: dict[tuple[int, int], Floats] = field(default_factory=dict)
    excerpts: dict[tuple[int, int], Floats] = field(default_factory=dict)

    def __len__(self) -> int:
        return self.samples

    def segment(self, start: int, length: int) -> Floats:
        return self.excerpts[start, length]

    def moments(self, positions: Sequence[int]) -> NDArray[Any]:
        assert self.times is not None
        return np.array([self.known_times[at] for at in positions], self.times.dtype)

    def filled_share(self, start: int, length: int, channels: Sequence[int] | None = None) -> float:
        shares = self.shares.get((start, length), np.zeros(len(self.channels)))
        return float((shares if channels is None else shares[list(channels)]).mean())


class Recorder:
    """Sees each block of a series and each occurrence in it, and gives a series to show them in."""

    def __init__(self, longest: int) -> None:
        self._least_kept = _LENGTHS_KEPT * longest
        self._recent: deque[Block] = deque()
        self._notes: dict[str, bool] = {}
        self._recordings: list[Recording] = []
        self._breaks: list[int] = []
        self._samples = self._missing = self._steps = 0
        self._seconds, self._span, self._has_filled = 0.0, 2, False
        self._extremes = np.empty((0, 2, 0))
        self._times: NDArray[Any] | None = None
        self._known_times: dict[int, Any] = {}
        self._shares: dict[tuple[int, int], Floats] = {}
        self._closest: dict[int, list[tuple[float, int, int, Floats]]] = defaultdict(list)

    def __len__(self) -> int:
        return self._samples

    def see(self, block: Block) -> None:
        """Take in the next block, whose start and recordings count through the whole series."""
        series, start = block.series, block.start
        self._notes |= {note: note in series.warnings for note in series.notes}
        latest = self._recordings[-1].start if self._recordings else -1
        self._recordings += [each for each in series.recordings if each.start > latest]
        self._breaks += [start] * (start > 0 and not block.follows)
        self._breaks += [start + at for at in series.breaks]
        self._samples, self._missing = start + len(series), self._missing + series.missing
        self._has_filled |= series.filled is not None
        if series.step:
            steps = len(series) - len(series.breaks) - 1
            self._steps, self._seconds = self._steps + steps, self._seconds + steps * series.step
        self._fold(series, start)
        self._recent.append(block)
        kept = max(VALUES_KEPT // len(series.channels), self._least_kept) + len(series)
        while len(self._recent) > 1 and self._samples - self._recent[1].start > kept:
            self._recent.popleft()

    def excerpt(self, start: int, length: int) -> Series:
        """Some of the latest samples, with the recordings placed as they lie from there."""
        blocks = []
        for block in reversed(self._recent):
            if block.start < start + length:
                blocks.append(block)
            if block.start <= start:
                break
        cuts = [
            (block.series, slice(max(start - block.start, 0), start + length - block.start))
            for block in reversed(blocks)
        ]
        values = np.concatenate([series.values[cut] for series, cut in cuts])
        times = [series.times[cut] for series, cut in cuts if series.times is not None]
        filled = [
            np.zeros(series.values[cut].shape, bool)
            if series.filled is None
            else series.filled[cut]
            for series, cut in cuts
            if self._has_filled
        ]
        return Series(
            values,
            blocks[0].series.channels,
            np.concatenate(times) if self._times is not None else None,
            filled=np.concatenate(filled) if filled else None,
        )

    def note(self, number: int, place: Occurrence) -> None:
        """Keep what the views will ask about an occurrence of the motif with this number."""
        start, length, distance = place
        closest = self._closest[number]
        is_close = len(closest) < MOST_OVERLAID or (-distance, -start) > closest[0][:2]
        if not (is_close or self._has_filled or self._times is not None):
            return
        part = self.excerpt(start, length)
        if part.times is not None:
            self._known_times |= {start: part.times[0], start + length - 1: part.times[-1]}
        if part.filled is not None and part.filled.any():
            self._shares[start, length] = part.filled.mean(axis=0)
        if is_close:
            push = heapq.heappush if len(closest) < MOST_OVERLAID else heapq.heapreplace
            push(closest, (-distance, -start, length, part.values))

    def series(self) -> Series:
        """All that was seen if it is still here, and else an overview."""
        about: dict[str, Any] = {
            "breaks": tuple(self._breaks),
            "notes": tuple(self._notes),
            "warnings": tuple(note for note, is_warning in self._notes.items() if is_warning),
            "recordings": tuple(self._recordings),
        }
        if self._recent[0].start == 0:
            return replace(self.excerpt(0, self._samples), **about)
        cells, channels = -(-self._samples // self._span), self._recent[0].series.channels
        closest = (each for heap in self._closest.values() for each in heap)
        return Overview(
            self._extremes[:cells].reshape(2 * cells, -1),
            channels,
            None if self._times is None else self._times[:cells],
            filled=np.ones((0, len(channels)), bool) if self._has_filled else None,
            samples=self._samples,
            stride=self._span // 2,
            missing=self._missing,
            step=self._seconds / self._steps if self._steps and self._times is not None else None,
            known_times=self._known_times,
            shares=self._shares,
            excerpts={(-start, length): values for _, start, length, values in closest},
            **about,
        )

    def _fold(self, series: Series, start: int) -> None:
        """Add a block to the extremes, whose cells are merged in pairs whenever they run out."""
        if not start:
            self._extremes = np.full((_CELLS, 2, len(series.channels)), np.nan)
            self._times = None if series.times is None else np.repeat(series.times[:1], _CELLS)
        if series.times is None or (
            self._times is not None and self._times.dtype.kind != series.times.dtype.kind
        ):
            self._times = None
        extremes = self._extremes
        while self._samples > _CELLS * self._span:
            for side, extreme in enumerate((np.fmin, np.fmax)):
                extremes[: _CELLS // 2, side] = extreme(extremes[::2, side], extremes[1::2, side])
            extremes[_CELLS // 2 :] = np.nan
            if self._times is not None:
                self._times[: _CELLS // 2] = self._times[::2]
            self._span *= 2
        cells = np.arange(start // self._span, (self._samples - 1) // self._span + 1)
        edges = cells * self._span - start
        for side, extreme in enumerate((np.fmin, np.fmax)):
            reached = extreme.reduceat(series.values, edges.clip(0), axis=0)
            extremes[cells, side] = extreme(extremes[cells, side], reached)
        if self._times is not None and series.times is not None:
            self._times[cells[edges >= 0]] = series.times[edges[edges >= 0]]
