"""Data sets. Each kind of source is a typed config under `dataset` that can load itself."""

from experiments.datasets.calls import Calls
from experiments.datasets.dataset import Dataset, Source
from experiments.datasets.files import Files
from experiments.datasets.planted import Planted
from experiments.datasets.public import Public

SOURCES: dict[str, type[Source]] = {
    source.kind: source for source in (Calls, Files, Planted, Public)
}

__all__ = ["SOURCES", "Dataset", "Source"]
