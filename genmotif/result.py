"""What a search found."""

import os
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from pathlib import Path
from typing import TYPE_CHECKING, Any

from genmotif.model.durations import Duration
from genmotif.model.findings import Findings, SearchFindings
from genmotif.model.motif import Motif
from genmotif.model.series import Series
from genmotif.model.task import Distance, Task
from genmotif.readers import as_series, with_channels

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure

# Methods import what they use, so that a search pays for neither pandas nor matplotlib.


class _Viewable(Findings):
    """The ways of showing and saving motifs that a `Result` and `Matches` have in common."""

    def to_frame(self) -> "pd.DataFrame":
        """A pandas data frame with a row for each occurrence, as in `occurrences.csv`."""
        from genmotif.storage.places import to_frame

        return to_frame(self)

    def plot(
        self,
        path: str | os.PathLike[str] | None = None,
        *,
        motifs: int | Sequence[int] | None = None,
        channels: str | int | Sequence[str | int] | None = None,
    ) -> "Figure":
        """Draw the series with its occurrences, and each motif with its supports overlaid.

        Parameters
        ----------
        path
            A file to save the figure in, such as "motifs.png". Without one, the figure belongs
            to pyplot, so a notebook or `pyplot.show()` displays it.
        motifs
            The numbers of the motifs to draw. By default the first 12 that are not spare.
        channels
            The names or numbers of the channels to draw. By default those of the motifs, or 4.
        """
        from genmotif.views.plots import plot

        return plot(self, path, motifs, channels)

    def to_json(self) -> str:
        """The document that `genmotif find --json` prints and `result.json` holds."""
        from genmotif.storage.document import to_json

        return to_json(self)

    def save(self, folder: str | os.PathLike[str], *, overwrite: bool = False) -> None:
        """Write `result.json`, `occurrences.csv`, `series.npz` and `report.html` in `folder`.

        A folder that holds any of them is refused, unless `overwrite` is set. Of matches, the
        series is not saved.
        """
        from genmotif.storage.folder import save

        save(self, Path(folder).expanduser(), overwrite=overwrite)

    def __repr__(self) -> str:
        from genmotif.views.terminal import as_text

        return as_text(self)

    def _repr_html_(self) -> str:
        from genmotif.views.pages import notebook_html

        return notebook_html(self)


@dataclass(frozen=True, eq=False, repr=False)
class Matches(_Viewable):
    """The motifs of a result in another series, where they have occurrences but no segments."""

    motifs: tuple[Motif, ...]
    series: Series
    task: Task


@dataclass(frozen=True, eq=False, repr=False)
class Result(SearchFindings, _Viewable):
    """The motifs of a series, and how they were found.

    Attributes
    ----------
    motifs
        The motifs, best first. Tables and plots number them by their position here, from 0.
    fitness
        The index of the search's best solution. Lower is better. Under `distinct` that solution
        only proposes motifs.
    generations, evaluations, seconds
        What the search spent.
    trajectory
        The best fitness so far, each time that it improved and at the end.
    interrupted
        Whether the search was stopped before its budget was spent.
    series, task, method, budget, seed, threshold
        What was searched, and how.
    searches
        How many searches shared the generations and pooled their motifs.
    notes
        A sentence for each choice that was made for the user.
    command
        What repeats the run exactly, unless that is a call of `find_motifs`.
    versions
        The versions of the software that did the search.
    """

    def match(self, series: Any, *, threshold: float | None = None) -> Matches:
        """Find where these motifs occur in another series, which must have the same channels.

        A motif takes the places that it explains, or with `threshold` those within that distance.
        """
        from genmotif.discovery.matching import match

        other = with_channels(as_series(series), self.series.channels)
        motifs = _renamed(self.motifs, self.series.channels, other.channels)
        return Matches(match(motifs, self.task, other, threshold), other, self.task)

    @staticmethod
    def load(
        path: str | os.PathLike[str], *, series: Any = None, distance: Distance | None = None
    ) -> "Result":
        """Open a saved result.

        Parameters
        ----------
        path
            A folder written by `save` or `--output`, or a JSON file.
        series
            The series that was searched, if no `series.npz` lies beside the JSON file.
        distance
            The distance function of your own that was used, if any. Only `match` needs it.
        """
        from genmotif.storage.folder import load

        given = None if series is None else as_series(series)
        return Result(**vars(load(Path(path).expanduser(), given, distance)))


def find_matches(
    series: Any,
    *,
    start: int | str | datetime | timedelta,
    length: int | Duration,
    source: Any = None,
    threshold: float | None = None,
) -> Matches:
    """Find where one stretch occurs in a series, with no search first.

    Parameters
    ----------
    series
        Anything that `as_series` takes.
    start
        The stretch's first sample: a position, a date and time, or a duration such as "90s".
    length
        Its length, in samples or as a duration.
    source
        The series that the stretch is in, with the same channels. By default, `series` itself.
    threshold
        The greatest distance of a match. By default, its repeats in `source` decide.
    """
    from genmotif.discovery.matching import match, query_motif

    searched = as_series(series)
    own = searched if source is None else as_series(source)
    motif, task = query_motif(own, own.position_of(start), own.samples_in(length))
    searched = with_channels(searched, own.channels)
    motifs = _renamed([motif], own.channels, searched.channels)
    return Matches(match(motifs, task, searched, threshold), searched, task)


def _renamed(motifs: Sequence[Motif], old: Sequence[str], new: Sequence[str]) -> tuple[Motif, ...]:
    """The motifs with their channels under the names that those have in another series."""
    names = dict(zip(old, new, strict=True))
    return tuple(replace(m, channels=tuple(names[each] for each in m.channels)) for m in motifs)
