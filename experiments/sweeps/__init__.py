"""Sweeps: many trials of one experiment, run in parallel and kept in one folder."""
