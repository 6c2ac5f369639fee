"""Durations as people write them: 500ms, 10s, 2m, 1h30m."""

import math
import re

from genmotif.model.errors import InputError

SECONDS_IN = {"w": 604_800, "d": 86_400, "h": 3_600, "min": 60, "m": 60, "s": 1, "ms": 1e-3}

_PART = re.compile(r"(\d+(?:\.\d*)?|\.\d+)\s*(ms|min|[smhdw])\s*")


def parse_duration(text: str) -> float:
    """The seconds in a duration such as "500ms", "23h" or "1h30m".

    The units are ms, s, m (or min), h, d and w. A bare number is in seconds.
    """
    spelled = text.strip()
    if spelled and not _PART.sub("", spelled):
        seconds = sum(float(count) * SECONDS_IN[unit] for count, unit in _PART.findall(spelled))
    else:
        try:
            seconds = float(spelled)
        except ValueError:
            seconds = math.nan
    if not 0 <= seconds < math.inf:
        raise InputError(
            f"{text!r} is not a duration. Give a number and a unit (ms, s, m, h, d or w), "
            "such as 500ms or 23h."
        )
    return seconds


def format_duration(seconds: float) -> str:
    """A duration to three digits, in the largest unit up to days that it fills."""
    unit = next((unit for unit in "dhms" if seconds >= 0.9995 * SECONDS_IN[unit]), "ms")
    return f"{float(f'{seconds / SECONDS_IN[unit]:.3g}'):g}{unit}"
