"""Uploading artifacts. They have a store of their own, whose failure must cost no metric."""

from pathlib import Path

from experiments.records import history
from experiments.records.record import CONFIG, ERROR, PICTURE, STUDY, TABLE
from experiments.tracking.store import Run, Store, reason_for
from genmotif.storage import OCCURRENCES, REPORT, RESULT

ARTIFACTS = (RESULT, ERROR, CONFIG, PICTURE, OCCURRENCES, REPORT, TABLE, STUDY, *history.FILES)
TAG, MISSING, UPLOADED = "genmotif.artifacts", "missing", "uploaded"
MOST_FAILURES = 3  # in a row; each may have waited for a timeout


class Uploads:
    """Uploads the folders of runs, and tags those that failed so that any later command retries."""

    def __init__(self, store: Store) -> None:
        self._store = store
        self._missing: dict[str, tuple[Run, Path]] = {}
        self._failures, self._reason = 0, ""

    @property
    def failure(self) -> str | None:
        """The reason for the last failure, if some run still lacks its artifacts."""
        return self._reason if self._missing else None

    def recall(self, run: Run, folder: Path) -> None:
        """Take note of a run from an earlier command, in case its upload failed."""
        if run.tags.get(TAG) == MISSING:
            self._missing[run.id] = run, folder

    def upload(self, run: Run, folder: Path) -> None:
        """Upload the files of `folder`, or leave them for `retry`."""
        if self._failures < MOST_FAILURES and self._attempt(run, folder):
            if self._missing.pop(run.id, None):
                self._store.tag(run, TAG, UPLOADED)
        elif run.id not in self._missing:
            self._missing[run.id] = run, folder
            self._store.tag(run, TAG, MISSING)

    def retry(self) -> None:
        """Try again all that is missing."""
        self._failures = 0
        for run, folder in list(self._missing.values()):
            self.upload(run, folder)

    def _attempt(self, run: Run, folder: Path) -> bool:
        paths = (folder.absolute() / name for name in ARTIFACTS)
        try:
            self._store.upload(run, [path for path in paths if path.exists()])
        except Exception as error:  # a store can fail in as many ways as there are stores
            self._failures, self._reason = self._failures + 1, reason_for(error)
            return False
        self._failures = 0
        return True
