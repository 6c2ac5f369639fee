"""Keeping MLflow up to date from a thread, so that it can neither slow a search nor end it."""

import shlex
import time
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from types import TracebackType

from experiments import console
from experiments.records.design import Trial
from experiments.records.record import Record
from experiments.tracking.address import how_to_view, without_password
from experiments.tracking.mirror import Mirror
from experiments.tracking.store import Store, reason_for
from islands import History

SECONDS_BETWEEN_BATCHES = 5.0
SECONDS_AFTER_FAILURE = 60.0


class Tracker:
    """Follows the work of a `with` block, and at its end logs whatever MLflow still lacks.

    Attributes
    ----------
    logged
        Whether, after the block, MLflow has all that is in the folder.
    """

    def __init__(self, record: Record, store: Store | None) -> None:
        self._record, self._store, self._uri = record, store, record.config.tracking.uri
        self._thread = ThreadPoolExecutor(max_workers=1)
        self._mirror: Mirror | None = None
        self._batch: Future[bool] | None = None
        self._batch_due = 0.0
        self._failed_at: float | None = None
        self.logged = False

    def __enter__(self) -> "Tracker":
        self._later(lambda mirror: None)  # which opens it
        return self

    def __exit__(
        self, kind: type | None, error: BaseException | None, trace: TracebackType | None
    ) -> None:
        self._thread.shutdown(cancel_futures=True)
        outcome = "failed" if isinstance(error, Exception) else self._record.outcome()
        self._attempt(lambda mirror: mirror.close(outcome))
        self.logged = self._mirror is not None and self._mirror.uploads.failure is None

    def show_history(self, history: History) -> None:
        """Pass on how a single run is doing, now and then."""
        if time.monotonic() >= self._batch_due and (self._batch is None or self._batch.done()):
            self._batch_due = time.monotonic() + SECONDS_BETWEEN_BATCHES
            self._batch = self._later(lambda mirror: mirror.log_progress(history))

    def show_trial(self, trial: Trial) -> None:
        """Pass on a trial whose files are written."""
        self._later(lambda mirror: mirror.log_trial(trial))

    def _later(self, step: Callable[[Mirror], None]) -> Future[bool]:
        return self._thread.submit(lambda: not self._just_failed() and self._attempt(step))

    def _just_failed(self) -> bool:
        failed_at = self._failed_at
        return failed_at is not None and time.monotonic() < failed_at + SECONDS_AFTER_FAILURE

    def _attempt(self, step: Callable[[Mirror], None]) -> bool:
        if self._store is None:
            return False
        try:
            self._mirror = self._mirror or Mirror(self._record, self._store)
            step(self._mirror)
        except Exception as error:  # a store can fail in as many ways as there are stores
            if self._failed_at is None:
                console.warn(
                    f"Cannot log to MLflow at {without_password(str(self._uri))} "
                    f"({reason_for(error)}). Everything is kept in the output folder."
                )
            self._mirror, self._failed_at = None, time.monotonic()
        return self._mirror is not None

    def say_where(self) -> None:
        """Name the folder, and say how to see it in MLflow or how to log it later."""
        folder = str(self._record.path)
        console.say(f"Output: {folder}")
        if self._uri and (mirror := self._mirror):
            console.say(f"MLflow: {how_to_view(self._uri, mirror.page)}")
            if mirror.experiment.name != (wanted := self._record.config.tracking.experiment):
                console.say(
                    f"{wanted!r} was deleted there, so this is in {mirror.experiment.name!r}."
                )
            if mirror.uploads.failure is not None:
                console.warn(f"Some artifacts could not be uploaded ({mirror.uploads.failure}).")
        if self._uri and not self.logged:
            console.warn(
                "MLflow does not have all of it. To log it later: "
                f"genmotif resume {shlex.quote(folder)} --log-only"
            )
