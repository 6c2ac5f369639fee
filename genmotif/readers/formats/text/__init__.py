"""Delimited text: its encoding, its separator, and cutting it into columns."""
