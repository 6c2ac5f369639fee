"""Asserting the quality of a search as a rate over seeds.

Kernels for another processor round differently, and the same seed then takes another path. So
what holds for one seed here may fail for it there, while a rate holds anywhere.
"""

import functools
import inspect

import pytest


def usually(least, *, of):
    """Let a test pass if its assertions hold for `least` of the seeds below `of`.

    The test takes `seed` beside its fixtures. Seeds are tried only until the verdict is certain,
    so a larger `of` costs time only where seeds miss.
    """

    def decorate(test):
        @functools.wraps(test)
        def over_seeds(**fixtures):
            misses = []
            for seed in range(of):
                try:
                    test(seed=seed, **fixtures)
                except AssertionError as miss:
                    misses.append(f"Seed {seed}: {miss}")
                if len(misses) > of - least:
                    pytest.fail("\n".join([f"It must hold for {least} seeds of {of}.", *misses]))
                if seed + 1 - len(misses) == least:
                    return

        others = [p for p in inspect.signature(test).parameters.values() if p.name != "seed"]
        over_seeds.__signature__ = inspect.Signature(others)
        return over_seeds

    return decorate
