"""Numbers as the studies write them."""

import math

import pandas as pd

from experiments.studies.common.statistics import Estimate
from genmotif.views import printable


def number(value: float) -> str:
    """A number to three digits, without an exponent unless it is tiny or vast."""
    return f"{float(f'{value:.3g}'):,.12g}" if math.isfinite(value) else "∞"


def amount(value: float) -> str:
    """A count, in thousands (k), millions (M) or billions (G) if it fills them."""
    units = {"G": 1e9, "M": 1e6, "k": 1e3}
    unit = next((unit for unit, size in units.items() if value >= size), "")
    return number(value / units.get(unit, 1)) + unit


def duration(seconds: float) -> str:
    """A time in seconds or milliseconds, which keeps the ticks of a log axis round."""
    return f"{number(seconds)} s" if seconds >= 0.9995 else f"{number(1000 * seconds)} ms"


def factor(estimate: Estimate) -> str:
    """A ratio and its interval if the runs are enough for one."""
    value, low, high = map(number, estimate)
    return f"{value}×" + f" (95% interval {low} to {high})" * math.isfinite(estimate.high)


def cell(value: object) -> str:
    """A value in a table."""
    if pd.isna(value):
        return "–"
    return number(value) if isinstance(value, float) else printable(str(value))
