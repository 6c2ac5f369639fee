"""The parts of the `distinct` index: what a motif is worth, and how much of it another repeats.

docs/algorithm.md defines it in full.
"""
