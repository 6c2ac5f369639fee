"""Who began an experiment, when, where, and with which code."""

import getpass
import os
import subprocess
import time
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Self

GIT_SECONDS = 5


@dataclass(frozen=True)
class Origin:
    """What is known of the start of an experiment. Folders of release 0.1.0 keep none of it.

    Attributes
    ----------
    folder
        Where its output folder was then.
    began
        When it began, in seconds since 1970.
    user
        The login name.
    commit, dirty
        The git commit of the current folder, and whether tracked files differed from it.
    modules
        The SHA-256 of each module of the user's that the config names.
    """

    folder: str | None = None
    began: float | None = None
    user: str | None = None
    commit: str | None = None
    dirty: bool = False
    modules: dict[str, str] = field(default_factory=dict)

    @classmethod
    def now(cls, folder: Path, modules: dict[str, str]) -> Self:
        """The origin of an experiment that begins in `folder`."""
        commit = _git("rev-parse", "--verify", "HEAD")
        dirty = bool(commit and _git("status", "--porcelain", "--untracked-files=no"))
        return cls(str(folder.resolve()), time.time(), _user(), commit, dirty, modules)

    def follow(self, file: Path, folder: Path) -> Path:
        """Where `file` is now: beside `folder` as it was then, if both were moved together."""
        if self.folder:
            moved = (folder.resolve() / os.path.relpath(file.resolve(), self.folder)).resolve()
            if moved.exists() and moved != file.resolve():
                return moved
        return file


def _user() -> str | None:
    with suppress(KeyError, OSError):  # a container's user may have no name
        return getpass.getuser()
    return None


def _git(*arguments: str) -> str | None:
    with suppress(OSError, subprocess.SubprocessError):  # no git, or no repository
        command = ["git", "--no-optional-locks", *arguments]
        done = subprocess.run(command, capture_output=True, check=True, timeout=GIT_SECONDS)
        return done.stdout.decode(errors="replace").strip()
    return None
