"""Reading sound from a WAV file."""

import io
import warnings
from dataclasses import replace

import numpy as np
from scipy.io import wavfile

from genmotif.model.series import Series
from genmotif.readers.common.notes import Notes
from genmotif.readers.common.options import ReadOptions
from genmotif.readers.common.streams import Content, refusing_damage
from genmotif.readers.formats.arrays import series_from_array


def read_wav(content: Content, options: ReadOptions, notes: Notes) -> Series:
    """The sound in a WAV file, in the file's own units, timed by its sampling rate."""
    with refusing_damage("WAV file"), warnings.catch_warnings(record=True) as complaints:
        warnings.simplefilter("always")
        rate, sound = wavfile.read(io.BytesIO(content))
    if any("EOF" in str(complaint.message) for complaint in complaints):
        notes.warn("The WAV file ends before its header says that it does.")
    series = series_from_array(sound, options, notes)
    return replace(series, times=np.arange(len(series)) / rate if rate > 0 else None)
