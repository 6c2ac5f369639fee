"""Reading a WFDB record, as PhysioNet keeps them, by its .hea file."""

from functools import partial
from pathlib import Path
from typing import Any

from genmotif.model.errors import InputError
from genmotif.model.series import Series
from genmotif.readers.common import limits
from genmotif.readers.common.notes import Notes, quoted
from genmotif.readers.common.options import ReadOptions
from genmotif.readers.formats.isolation import isolated, library
from genmotif.readers.formats.signals import Signal, series_from_signals

_NO_FILE = "~"


def read_wfdb(header: Path, options: ReadOptions, notes: Notes) -> Series:
    """The signals in their physical units. Only the record's own files, beside it, are opened."""
    wfdb = library("wfdb", "a WFDB header")
    # The library would take what follows "::" in a path for an address to fetch.
    if "::" in str(header := header.absolute()):
        raise InputError("The path of a WFDB record cannot hold '::'. Rename the folder or file.")
    size = sum(
        each.stat().st_size for each in header.parent.glob("*.dat") if each.stem == header.stem
    )
    return isolated(partial(_parse, wfdb, header, options), "WFDB record", size, notes)


def _parse(wfdb: Any, header: Path, options: ReadOptions, notes: Notes) -> Series:
    name = str(header.with_suffix(""))
    about = wfdb.rdheader(name)
    limits.check_size(about.sig_len or 0, about.n_sig)
    segments = [about]
    if isinstance(about, wfdb.MultiRecord):
        headers = (_own_file(header, f"{each}.hea") for each in about.seg_name if each != _NO_FILE)
        segments = [wfdb.rdheader(str(each.with_suffix(""))) for each in headers]
    for segment in segments:
        limits.check_size(segment.sig_len or 0, sum(segment.samps_per_frame or ()))
        for file in set(segment.file_name or ()) - {_NO_FILE}:
            is_signal = file.endswith((".dat", ".mat")) or Path(file).stem == segment.record_name
            limits.check_bytes(_own_file(header, file, is_signal).stat().st_size)
    record = wfdb.rdrecord(name, smooth_frames=False)
    signals = [
        Signal(label or "", record.fs * each_frame, len(values), values.view)
        for label, each_frame, values in zip(
            record.sig_name or (),
            record.samps_per_frame or (),
            record.e_p_signal or (),
            strict=True,
        )
    ]
    return series_from_signals(signals, options, notes)


def _own_file(header: Path, name: str, is_named_so: bool = True) -> Path:
    """A file that a header names, unless it is another's or a link leads out of the folder."""
    path = header.parent / name
    if not is_named_so or path.resolve().parent != header.parent.resolve():
        raise InputError(
            f"The header names {quoted(name)}, which is not one of the record's own files. "
            "Those lie beside the header, and end in .dat or have the record's name."
        )
    if not path.is_file():
        raise InputError(f"The header names {quoted(name)}. Put that file beside it.")
    return path
