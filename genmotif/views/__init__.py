"""Showing results: in a terminal, as a figure, and as an HTML report."""

from genmotif.views.drawing import colour, overlay
from genmotif.views.overview import Recorder
from genmotif.views.recipe import find_arguments
from genmotif.views.terminal import motif_table
from genmotif.views.text import counted, printable

__all__ = ["Recorder", "colour", "counted", "find_arguments", "motif_table", "overlay", "printable"]
