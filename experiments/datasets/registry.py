"""Finding the files of a public data set: in `GENMOTIF_DATA`, in the cache, or by download."""

import hashlib
import io
import logging
import os
import urllib.request
import zipfile
from dataclasses import dataclass
from http.client import HTTPException
from pathlib import Path, PurePosixPath

import platformdirs
import yaml

from genmotif import InputError
from genmotif.model import write_atomically

TIMEOUT_SECONDS = 20

log = logging.getLogger("genmotif")


@dataclass(frozen=True)
class Entry:
    """A data set in registry.yaml, which explains the fields."""

    name: str
    credit: str
    home: str
    files: dict[str, str]
    url: str | None = None


def registry() -> dict[str, Entry]:
    """All public data sets, by name."""
    listed = yaml.safe_load(Path(__file__).with_suffix(".yaml").read_text(encoding="utf-8"))
    return {name: Entry(name, **fields) for name, fields in listed.items()}


def fetch(entry: Entry, *, verify: bool = True) -> list[Path]:
    """The files of `entry` on this machine, in the registry's order.

    Raises
    ------
    InputError
        If a file can be neither found nor downloaded, or has another checksum.
    """
    cache = platformdirs.user_cache_path("genmotif") / "data"
    own = os.environ.get("GENMOTIF_DATA")
    folders = [Path(own).expanduser(), cache] if own else [cache]
    paths = []
    for name, checksum in entry.files.items():
        path = next((folder / name for folder in folders if (folder / name).is_file()), None)
        if path is None:
            try:
                _download(entry, name, cache, verify)
            except (OSError, HTTPException, zipfile.BadZipFile) as error:
                raise InputError(_where_to_get(entry, folders[0] / name, error)) from None
            path = cache / name
        elif verify:
            _check(str(path), path.read_bytes(), checksum)
        paths.append(path)
    return paths


def _download(entry: Entry, name: str, cache: Path, verify: bool) -> None:
    """Put the file `name` in the cache, and with it the rest of an archive."""
    if entry.url is None:
        raise OSError("no address is known")
    if os.environ.get("GENMOTIF_OFFLINE"):
        raise OSError("GENMOTIF_OFFLINE is set")
    archived = entry.url.endswith(".zip")
    url = entry.url if archived else entry.url + PurePosixPath(name).name
    log.warning("Downloading %s", url)
    with urllib.request.urlopen(url, timeout=TIMEOUT_SECONDS) as response:
        content = response.read()
    contents = _unzip(content, list(entry.files)) if archived else {name: content}
    for file, content in contents.items():
        if verify:
            _check(f"{file} as downloaded from {url}", content, entry.files[file])
        write_atomically(cache / file, content)


def _unzip(content: bytes, names: list[str]) -> dict[str, bytes]:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        members = {PurePosixPath(member).name: member for member in sorted(archive.namelist())}
        try:
            return {name: archive.read(members[PurePosixPath(name).name]) for name in names}
        except KeyError as error:
            raise OSError(f"the archive holds no {error}") from None


def _check(what: str, content: bytes, checksum: str) -> None:
    found = hashlib.sha256(content).hexdigest()
    if found != checksum:
        raise InputError(
            f"{what} is not the file that the registry lists: its SHA-256 checksum begins "
            f"{found[:12]}, not {checksum[:12]}. Replace it, or use it as it is with "
            "dataset.verify=false."
        )


def _where_to_get(entry: Entry, path: Path, reason: Exception) -> str:
    return (
        f"The data set {entry.name} is missing, and could not be downloaded ({reason}). "
        f"Get {path.name} from {entry.home}, and put it at {path}, "
        f"or set GENMOTIF_DATA to a folder that holds {path.parent.name}/{path.name}."
    )
