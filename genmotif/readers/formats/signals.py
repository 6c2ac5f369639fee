"""Making a series of signals that each have a name and a sampling rate."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from genmotif.model.durations import format_duration
from genmotif.model.errors import InputError
from genmotif.model.series import Series
from genmotif.readers.common import limits
from genmotif.readers.common.missing import mark_missing
from genmotif.readers.common.notes import Notes, listed
from genmotif.readers.common.options import ReadOptions
from genmotif.readers.common.selection import find_columns
from genmotif.readers.common.table import distinct_names
from genmotif.readers.times.resampling import Readings, resampled


class Signal(NamedTuple):
    """One channel, which is not loaded until it is chosen. `rate` is its samples in a second."""

    name: str
    rate: float
    samples: int
    load: Callable[[], Any]


def series_from_signals(signals: Sequence[Signal], options: ReadOptions, notes: Notes) -> Series:
    """The signals that the user names, or else those at the rate that has the most values."""
    if not signals or not all(each.samples > 0 and 0 < each.rate < np.inf for each in signals):
        raise InputError("It holds no samples, or does not give their rate.")
    names = distinct_names([" ".join(each.name.split()) for each in signals])
    signals = [each._replace(name=name) for each, name in zip(signals, names, strict=True)]
    if options.columns is not None:
        signals = [signals[at] for at in find_columns(options.columns, names, "--columns")]
    if options.resample is None:
        signals = _at_one_rate(signals, options, notes)
    limits.check_size(max(each.samples for each in signals), len(signals))
    channels = [np.array(each.load(), dtype=np.float64) for each in signals]
    for values in channels:
        mark_missing(values, options.missing_codes, notes)
    chosen = tuple(each.name for each in signals)
    if options.resample is None:
        times = np.arange(len(channels[0])) / signals[0].rate
        return Series(np.stack(channels).T, chosen, times)
    readings = [
        Readings(np.arange(len(values)) / each.rate, values)
        for each, values in zip(signals, channels, strict=True)
    ]
    values, times = resampled(readings, options.resample, notes)
    return Series(values, chosen, times)


def _at_one_rate(signals: list[Signal], options: ReadOptions, notes: Notes) -> list[Signal]:
    rates = [each.rate for each in signals]
    rate = max(rates, key=lambda rate: rate * rates.count(rate))
    if others := [each.name for each in signals if each.rate != rate]:
        advice = f"To put all on one grid, give --resample {format_duration(1 / rate)}"
        if options.columns is not None:
            raise InputError(f"The chosen channels have different sampling rates. {advice}")
        notes.warn(
            f"Left out {listed(others)}, whose sampling rate is not {rate:g} Hz. "
            f"Choose others with --columns. {advice}"
        )
    return [each for each in signals if each.rate == rate]
