"""Searching with a user's own method, mutation or crossover, written in Python."""
