"""A series, together with what is known to be in it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from numpy.typing import NDArray
from omegaconf import MISSING

from genmotif import Segment, Series


@dataclass(frozen=True, eq=False)
class Dataset:
    """What an experiment searches.

    Attributes
    ----------
    series
        The samples.
    truth
        The segments of each true motif, if they are known. Results are scored against them.
    labels
        Named arrays with a value for each sample, such as "person". A search never sees them.
    credit
        Whose data it is.
    """

    series: Series
    truth: Sequence[Sequence[Segment]] = ()
    labels: Mapping[str, NDArray[Any]] = field(default_factory=dict)
    credit: str = ""


@dataclass
class Source:
    """The settings under `dataset`. `kind` names the subclass, and `name` is shown to the user."""

    kind: str = MISSING
    name: str = MISSING
    truth: str | None = field(default=None, kw_only=True)  # a CSV file of known occurrences

    def load(self) -> Dataset:
        """Read or generate the data set."""
        raise NotImplementedError

    def load_again(self, digest: str) -> Dataset:
        """Load the data set as a stored run did, whose series had this digest."""
        return self.load()
