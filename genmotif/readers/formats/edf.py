"""Reading the signals of an EDF or BDF file."""

from functools import partial
from typing import Any

from genmotif.model.series import Series
from genmotif.readers.common.notes import Notes
from genmotif.readers.common.options import ReadOptions
from genmotif.readers.common.streams import Content
from genmotif.readers.formats.isolation import isolated, library
from genmotif.readers.formats.signals import Signal, series_from_signals


def read_edf(content: Content, options: ReadOptions, notes: Notes) -> Series:
    """The signals in their physical units, timed from the start of the recording."""
    edfio = library("edfio", "an EDF or BDF file")
    return isolated(partial(_parse, edfio, content, options), "EDF file", len(content), notes)


def _parse(edfio: Any, content: Content, options: ReadOptions, notes: Notes) -> Series:
    read = edfio.read_bdf if content[:1] == b"\xff" else edfio.read_edf
    recording = read(bytes(content), header_encoding=options.encoding or "latin-1")
    if recording.reserved.endswith("+D") and not recording.is_continuous:
        notes.warn("The recording was interrupted, and its parts were read as if they followed on.")
    signals = [
        Signal(
            each.label, each.sampling_frequency, len(each.digital), partial(getattr, each, "data")
        )
        for each in recording.signals
    ]
    return series_from_signals(signals, options, notes)
