"""Showing results: in a terminal, as a figure, and as an HTML report."""
