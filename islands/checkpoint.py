"""Checkpoints: all that a run needs to go on, as one JSON file with a checksum."""

import hashlib
import json
import logging
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from genmotif import InputError
from genmotif.model import Distance, write_atomically
from islands import encoding
from islands.archipelago import Archipelago
from islands.history import History

FILE_NAME = "checkpoint.json"
FORMAT = 2
CHECKPOINT_SECONDS = 10.0
# A large run saves less often, so that saving takes at most this share of its time.
SAVING_SHARE = 0.02


@dataclass
class Checkpoint:
    """A run as it stands after `seconds` of search."""

    archipelago: Archipelago
    history: History
    seconds: float
    digest: str  # of the series
    payload: Any  # the caller's own
    every: float  # the seconds between checkpoints
    finished: bool = False


class Saver:
    """Writes a run to its folder, if it has one: at the first migration, and then at intervals."""

    def __init__(self, folder: Path | None, run: Checkpoint) -> None:
        self._folder = folder
        self._due = run.seconds + run.every
        self._warned = False
        self._saved_a_migration = _has_migrated(run.archipelago)

    def save_if_due(self, run: Checkpoint) -> None:
        """Save `run` if its time has come."""
        migrated = _has_migrated(run.archipelago)
        if run.seconds >= self._due or (migrated and not self._saved_a_migration):
            began = time.perf_counter()
            self.save(run)
            self._due = run.seconds + max(run.every, (time.perf_counter() - began) / SAVING_SHARE)
            self._saved_a_migration = migrated

    def save(self, run: Checkpoint) -> None:
        """Save `run` now. A full disk costs the checkpoint, and not the run."""
        if self._folder is None:
            return
        try:
            write_atomically(self._folder / FILE_NAME, _text_of(run))
        except OSError as error:
            if not self._warned:
                logging.getLogger("islands").warning("Could not write a checkpoint: %s", error)
            self._warned = True


def _has_migrated(archipelago: Archipelago) -> bool:
    """Whether the first migration is past, or the moment for it where there are none."""
    return bool(archipelago.log) or archipelago.generations >= archipelago.plan.interval


def _text_of(run: Checkpoint) -> str:
    body = json.dumps(
        {
            "payload": run.payload,
            "digest": run.digest,
            "seconds": run.seconds,
            "every": run.every,
            "finished": run.finished,
            "archipelago": encoding.pack_archipelago(run.archipelago),
            "history": encoding.pack_history(run.history),
        }
    )
    return f'{{"format": {FORMAT}, "sha256": "{_checksum(body)}", "run": {body}}}\n'


def _checksum(body: str) -> str:
    return hashlib.sha256(body.encode()).hexdigest()


def _checksum_fits(document: dict[str, Any]) -> bool:
    return document["sha256"] == _checksum(json.dumps(document["run"]))


def load(folder: Path, distance: Distance | None) -> Checkpoint:
    """The run in `folder`. `distance` stands for the function that it used, if it used one."""
    body = read_body(folder)
    return Checkpoint(
        archipelago=encoding.unpack_archipelago(body["archipelago"], distance),
        history=encoding.unpack_history(body["history"]),
        seconds=body["seconds"],
        digest=body["digest"],
        payload=body["payload"],
        every=body["every"],
        finished=body["finished"],
    )


def read_digest(folder: Path) -> str:
    """The digest of the series that the checkpoint in `folder` was written for."""
    return read_body(folder)["digest"]


def read_body(folder: Path) -> dict[str, Any]:
    """The content of the checkpoint in `folder`, once its version and checksum are checked."""
    path = folder / FILE_NAME
    try:
        document = json.loads(path.read_bytes())
        is_newer = document["format"] > FORMAT
        is_whole = is_newer or (document["format"] >= 1 and _checksum_fits(document))
    except (FileNotFoundError, NotADirectoryError):
        raise InputError(f"There is no checkpoint to resume from: {path} is missing.") from None
    except OSError as error:
        raise InputError(f"The checkpoint {path} cannot be read: {error.strerror}.") from error
    except (ValueError, KeyError, TypeError, RecursionError):
        is_newer = is_whole = False
    if is_newer:
        raise InputError(
            f"The checkpoint {path} has format {document['format']}, and this release reads up to "
            f"format {FORMAT}. Upgrade genmotif to resume it."
        )
    if not is_whole:
        raise InputError(
            f"The checkpoint {path} is damaged: its content does not match its checksum. "
            "Restore it from a copy, or start the run again."
        )
    return document["run"]
