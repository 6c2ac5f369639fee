"""Getting an output folder that no other run has, and keeping it so."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from pathlib import Path

from filelock import FileLock, Timeout

from experiments.records import history
from experiments.records.record import CONFIG, DATA, MANIFEST, PICTURE, STUDY, TABLE, TRIALS
from genmotif import InputError
from genmotif.storage import FILES, check_folder

WRITTEN = (MANIFEST, CONFIG, PICTURE, TABLE, TRIALS, DATA, STUDY, "checkpoint*")


def refuse_if_taken(folder: Path) -> None:
    """Refuse a folder in which a new experiment would overwrite something."""
    check_folder(folder, overwrite=True)
    ours = (*WRITTEN, *FILES, *history.FILES)
    taken = [path.name for name in ours for path in folder.glob(name)]
    if taken:
        advice = ", or continue that run with genmotif resume" if MANIFEST in taken else ""
        raise InputError(f"{folder} already holds {taken[0]}. Choose another output_dir{advice}.")


def new_folder(name: str) -> Path:
    """Create a folder under outputs/ that no other run has."""
    stem = f"{datetime.now():%Y-%m-%d_%H-%M-%S}_" + "".join(c if c.isalnum() else "-" for c in name)
    folder, attempt = Path("outputs", stem), 1
    check_folder(folder, overwrite=True)
    while True:
        try:
            folder.mkdir(parents=True)
            return folder
        except FileExistsError:
            attempt += 1
            folder = folder.with_name(f"{stem}-{attempt}")


@contextmanager
def folder_lock(folder: Path) -> Iterator[None]:
    """Keep other runs out of `folder`. The lock ends with this process, however that ends."""
    check_folder(folder, overwrite=True)
    folder.mkdir(parents=True, exist_ok=True)
    try:
        lock = FileLock(folder / ".lock").acquire(timeout=0)
    except Timeout:
        raise InputError(f"Another genmotif is still running in {folder}.") from None
    with lock:
        yield
