"""Missing values: marking the user's codes, and noticing codes that nobody declared."""

import re
from contextlib import suppress

import numpy as np
from numpy.typing import NDArray

from genmotif.model.series import Series
from genmotif.readers.common.notes import Notes, counted, listed

# Runs of nines, the ends of integer types, and a few that loggers and data sets are known for.
_USUAL_CODE = re.compile(
    r"-9+(\.9+)?|9{3,}(\.9+)?|99\.9+|-?(32767|32768|65535|2147483647|2147483648|8888|6999|7999)"
    r"|-(1|100|127|128|200|888|1000|999\.25)|-?\d(\.\d+)?e\+(2[0-9]|3[0-8])"
)


def mark_missing(values: NDArray[np.float64], codes: list[str], notes: Notes) -> None:
    """Set infinities and the user's numeric codes to NaN, in place."""
    if (infinite := np.isinf(values)).any():
        values[infinite] = np.nan
        notes.say(f"Took {counted(int(infinite.sum()), 'infinite value')} as missing.")
    for code in codes:
        # Codes that are words were dealt with as text.
        with suppress(ValueError), np.errstate(over="ignore"):
            coded = (values == float(code)) | (values == float(np.float32(code)))
            values[coded] = np.nan
            notes.say(f"Took {counted(int(coded.sum()), 'value')} of {code} as missing.")


def warn_of_codes(series: Series, extremes: NDArray[np.float64], notes: Notes) -> None:
    """Warn where a channel's lowest or highest value is a usual code and stands apart."""
    suspects: dict[str, list[str]] = {}
    for name, channel, ends in zip(series.channels, series.values.T, extremes, strict=True):
        for end in set(ends.tolist()):
            # Seven digits undo the rounding of a code that was stored as a float32.
            code = f"{end:.0f}" if end.is_integer() and abs(end) < 1e10 else f"{end:.7g}"
            if _USUAL_CODE.fullmatch(code) and _stands_apart(channel, end):
                suspects.setdefault(code, []).append(name)
    for code, names in suspects.items():
        notes.warn(
            f"{code} looks like a code for a missing value in {listed(names)}, but was read as a "
            f"measurement. If it is a code, give --missing={code}"
        )


def _stands_apart(channel: NDArray[np.float64], end: float) -> bool:
    rest = channel[(channel != end) & ~np.isnan(channel)]
    if not len(rest) or rest.min() == rest.max():
        return False
    low, high = rest.min(), rest.max()
    if end == -1:
        return bool(low >= 0 and high > 1 and np.count_nonzero(channel == end) > 2)
    return bool(end < 0 <= low or max(low - end, end - high) > (high - low) / 2)
