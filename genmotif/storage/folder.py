"""A result in a folder, with all that is needed to open it again."""

import io
import tempfile
import zipfile
import zlib
from pathlib import Path

import numpy as np

from genmotif.matching.profiles import CELLS
from genmotif.model.errors import InputError
from genmotif.model.files import write_atomically
from genmotif.model.findings import Findings, SearchFindings
from genmotif.model.motif import Motif, Template
from genmotif.model.series import Recording, Series
from genmotif.model.task import Distance
from genmotif.storage.document import MATCHES, Document, findings_of, read_document, to_json
from genmotif.storage.places import to_csv

RESULT = "result.json"
OCCURRENCES = "occurrences.csv"
SERIES = "series.npz"
REPORT = "report.html"
FILES = (RESULT, OCCURRENCES, SERIES, REPORT)


def check_folder(folder: Path, *, overwrite: bool) -> None:
    """Refuse a folder in which a result cannot be saved without loss. This creates nothing."""
    try:
        nearest = next(path for path in (folder, *folder.parents) if _exists(path))
        if not nearest.is_dir():
            raise InputError(f"{nearest} is not a folder. Name a folder for the output.")
        tempfile.TemporaryFile(dir=nearest).close()
    except OSError as error:
        raise InputError(f"Cannot write to {folder}: {error.strerror}.") from None
    taken = [name for name in FILES if (folder / name).exists()]
    if taken and not overwrite:
        raise InputError(
            f"{folder} already holds {', '.join(taken)}. Name another folder, "
            "or replace them with --overwrite (in Python, overwrite=True)."
        )


def _exists(path: Path) -> bool:
    return path.exists() or path.is_symlink()


def save(result: Findings, folder: Path, *, overwrite: bool) -> None:
    """Write the files of a result, the smallest first in case the disk fills.

    Matches are not opened again, and their series may be of any length, so it is not kept.
    """
    check_folder(folder, overwrite=overwrite)
    write_atomically(folder / RESULT, to_json(result))
    table = to_csv(result)
    write_atomically(folder / OCCURRENCES, table.encode(errors="backslashreplace"))
    if isinstance(result, SearchFindings):
        write_atomically(folder / SERIES, pack_series(result.series))
    else:
        (folder / SERIES).unlink(missing_ok=True)
    save_report(result, folder)


def save_report(result: Findings, folder: Path) -> None:
    """Write the HTML report, or replace it."""
    from genmotif.views.pages import report_html  # Jinja takes a while to import

    write_atomically(folder / REPORT, report_html(result))


def pack_series(series: Series) -> bytes:
    """The arrays of a series, as the content of an .npz file."""
    arrays: Document = {"values": series.values, "breaks": np.array(series.breaks, dtype=np.int64)}
    if series.times is not None:
        arrays["times"] = series.times
    if series.filled is not None:
        arrays["filled"] = series.filled
    packed = io.BytesIO()
    np.savez(packed, allow_pickle=False, **arrays)
    return packed.getvalue()


def load(path: Path, series: Series | None, distance: Distance | None) -> SearchFindings:
    """Open a folder that `save` wrote, or a document of which the series is given."""
    file = path / RESULT if path.is_dir() else path
    document = read_document(file)
    if document.get("kind") == MATCHES:
        raise InputError(
            f"{file} holds matches. Name the folder of the search that found the motifs."
        )
    try:
        source = file.with_name(SERIES) if series is None else "The series given"
        if series is None:
            series = unpack_series(file.with_name(SERIES), document["series"])
        if series.digest() != document["series"]["sha256"]:
            raise InputError(f"{source} is not the series in which {file} was found.")
        result = findings_of(document, series, distance)
    except InputError:
        raise
    except (LookupError, TypeError, ValueError, OverflowError) as error:
        raise InputError(f"{file} is damaged: {error!r}.") from None
    if not (result.motifs and all(_fits(motif, result) for motif in result.motifs)):
        raise InputError(f"{file} is damaged: its motifs do not fit its series.")
    return result


def _fits(motif: Motif, result: SearchFindings) -> bool:
    places = [place[:2] for place in (*motif.segments, *motif.occurrences)]
    inside = all(0 <= start < start + length <= len(result.series) for start, length in places)
    channels = result.series.channels
    is_shaped = motif.shape.shape == (result.task.max_length, len(channels))
    is_named = set(motif.channels) <= set(channels)
    return (
        inside
        and is_shaped
        and is_named
        and _is_sound(motif.template, len(result.channels_of(motif)))
    )


def _is_sound(template: Template | None, channels: int) -> bool:
    """Whether a template has the shapes that kernels, which check no bounds, count on."""
    if template is None:
        return True
    shapes = [np.asarray(part).shape for part in template]
    is_shaped = shapes == [(CELLS + 1, channels), *[()] * 4, *[(channels,)] * 2, (channels, 2)]
    return is_shaped and 1 <= template.length < np.inf


def unpack_series(path: Path, about: Document) -> Series:
    """The series in a file that `pack_series` made, given its `describe_series`."""
    if not path.exists():
        raise InputError(
            f"{path} is missing, and a result needs its series. "
            "In Python, pass the series to Result.load."
        )
    try:
        with np.load(path, allow_pickle=False) as arrays:
            values, breaks, times = arrays["values"], arrays["breaks"], arrays.get("times")
            filled = arrays.get("filled")
            if filled is not None and (filled.shape, filled.dtype) != (values.shape, bool):
                raise ValueError
    except (OSError, EOFError, KeyError, TypeError, ValueError, zipfile.BadZipFile, zlib.error):
        raise InputError(f"{path} is damaged, or is not a series that genmotif saved.") from None
    return Series(
        values=values,
        channels=tuple(map(str, about["channels"])),
        times=times,
        breaks=tuple(breaks.tolist()),
        notes=tuple(map(str, about["notes"])),
        warnings=tuple(map(str, about["warnings"])),
        recordings=tuple(Recording(str(r["name"]), int(r["start"])) for r in about["recordings"]),
        filled=filled,
    )
