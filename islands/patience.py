"""How long a run waits for cores."""

import logging
import os
import time

from genmotif import InputError
from genmotif.model import format_duration, parse_duration

VARIABLE, DEFAULT = "GENMOTIF_WAIT", "10m"


class NoWorkerError(InputError):
    """A run has given up waiting for its first worker."""


class Patience:
    """Times each spell in which a run cannot get on."""

    def __init__(self) -> None:
        try:
            self._limit = parse_duration(os.environ.get(VARIABLE) or DEFAULT)
        except InputError as error:
            raise InputError(f"{VARIABLE}: {error}") from error
        self._since: float | None = None
        self._announced = False

    def reset(self) -> None:
        """End the spell, if there is one."""
        self._since, self._announced = None, False

    def runs_out(self, reason: str, quiet_seconds: float = 0.0) -> bool:
        """Note that the run is waiting, say why once after `quiet_seconds`, and judge the time."""
        self._since = self._since or time.monotonic()
        waited = time.monotonic() - self._since
        if waited >= quiet_seconds and not self._announced:
            self._announced = True
            logging.getLogger("islands").warning(
                f"Waiting for cores, for up to {format_duration(self._limit)}: {reason}."
            )
        return waited >= self._limit

    def giving_up(self, reason: str) -> str:
        """What to say when it has run out."""
        return (
            f"Gave up waiting after {format_duration(self._limit)}: {reason}. "
            f"To wait longer, set {VARIABLE} to a duration such as 2h."
        )
