"""Turning files, arrays and data frames into a series."""

from genmotif.readers.api import as_series, join_recordings, read_again, read_files, read_series
from genmotif.readers.blocks import Block, read_blocks
from genmotif.readers.common.options import ReadOptions, as_list
from genmotif.readers.gaps import gap_advice
from genmotif.readers.recordings import with_channels

__all__ = [
    "Block",
    "ReadOptions",
    "as_list",
    "as_series",
    "gap_advice",
    "join_recordings",
    "read_again",
    "read_blocks",
    "read_files",
    "read_series",
    "with_channels",
]
