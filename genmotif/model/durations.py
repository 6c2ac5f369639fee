"""Durations as people write them: 500ms, 10s, 2m, 1h30m."""

import math
import re
from datetime import timedelta

import numpy as np

from genmotif.model.errors import InputError

SECONDS_IN = {"w": 604_800, "d": 86_400, "h": 3_600, "min": 60, "m": 60, "s": 1, "ms": 1e-3}
SECONDS_IN |= {"us": 1e-6, "ns": 1e-9}

Duration = str | timedelta | np.timedelta64

_PART = re.compile(r"(\d+(?:\.\d*)?|\.\d+)\s*([mun]s|min|[smhdw])\s*")


def parse_duration(text: Duration) -> float:
    """The seconds in a duration such as "500ms", "23h", "1h30m" or a timedelta.

    The units are ns, us, ms, s, m (or min), h, d and w. A bare number is in seconds.
    """
    spelled = _spelled(text)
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


def _spelled(duration: Duration) -> str:
    if isinstance(duration, timedelta):
        return repr(duration.total_seconds())
    # Months and years have no fixed length.
    if isinstance(duration, np.timedelta64) and np.datetime_data(duration.dtype)[0] not in "YM":
        return str(duration / np.timedelta64(1, "s"))
    return str(duration).strip()


def format_duration(seconds: float) -> str:
    """A duration to three digits, in the largest unit up to days that it fills."""
    unit = next((unit for unit in "dhms" if seconds >= 0.9995 * SECONDS_IN[unit]), "ms")
    if 0 < seconds < 1e-5:
        unit = "us" if seconds >= 0.9995e-6 else "ns"
    return f"{float(f'{seconds / SECONDS_IN[unit]:.3g}'):g}{unit}"
