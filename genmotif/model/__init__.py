"""Plain values: series, task, budget, solution, motif, findings and errors."""

from genmotif.jit.arrays import Floats, Longs
from genmotif.model.durations import format_duration, parse_duration
from genmotif.model.files import write_atomically
from genmotif.model.findings import Point
from genmotif.model.function import Function, names_a_function
from genmotif.model.method import MAX_POPULATION
from genmotif.model.series import Recording
from genmotif.model.task import (
    CENTRES,
    DEFAULT_MOTIFS,
    DEFAULT_SUPPORT,
    DISTANCES,
    INDICES,
    MIN_LENGTH,
    Distance,
    check_choice,
    check_threshold,
    is_number,
    whole_number,
)
from genmotif.model.versions import current_versions

__all__ = [
    "CENTRES",
    "DEFAULT_MOTIFS",
    "DEFAULT_SUPPORT",
    "DISTANCES",
    "INDICES",
    "MAX_POPULATION",
    "MIN_LENGTH",
    "Distance",
    "Floats",
    "Function",
    "Longs",
    "Point",
    "Recording",
    "check_choice",
    "check_threshold",
    "current_versions",
    "format_duration",
    "is_number",
    "names_a_function",
    "parse_duration",
    "whole_number",
    "write_atomically",
]
