"""Keeping MLflow up to date from a thread, so that it can neither slow a search nor end it."""

import shlex
import time
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from types import TracebackType

from experiments import console
from experiments.runs.record import Record
from experiments.sweeps.design import Trial
from experiments.tracking.ledger import Ledger
from experiments.tracking.store import how_to_view, without_password
from islands import History

SECONDS_BETWEEN_BATCHES = 2.0
LONGEST_REASON = 200


class Tracker:
    """Follows the work of a `with` block.

    After a failure it leaves MLflow alone until the block ends, and then tries once to catch up.
    """

    def __init__(self, record: Record) -> None:
        self._record, self._uri = record, record.config.tracking.uri
        self._thread = ThreadPoolExecutor(max_workers=1)
        self._ledger: Ledger | None = None
        self._batch: Future[None] | None = None
        self._due = 0.0
        self._warned = False
        self.logged = False

    def __enter__(self) -> "Tracker":
        self._connect()  # now, because importing MLflow would take time from a search
        return self

    def __exit__(
        self, kind: type | None, error: BaseException | None, trace: TracebackType | None
    ) -> None:
        self._thread.shutdown(cancel_futures=True)
        if self._ledger is None:
            self._connect()
        outcome = "failed" if isinstance(error, Exception) else self._record.outcome()
        self._try(lambda ledger: ledger.close(outcome))
        self.logged = self._ledger is not None

    def show_history(self, history: History) -> None:
        """Pass on how a single run is doing, now and then."""
        if time.monotonic() >= self._due and (self._batch is None or self._batch.done()):
            self._due = time.monotonic() + SECONDS_BETWEEN_BATCHES
            self._batch = self._thread.submit(
                self._try, lambda ledger: ledger.log_progress(history)
            )

    def show_trial(self, trial: Trial) -> None:
        """Pass on a trial whose files are written."""
        self._thread.submit(self._try, lambda ledger: ledger.log_trial(trial))

    def _connect(self) -> None:
        try:
            self._ledger = Ledger(self._record) if self._uri else None
        except Exception as error:  # a store can fail in as many ways as there are stores
            self._warn(error)

    def _try(self, step: Callable[[Ledger], None]) -> None:
        try:
            if self._ledger:
                step(self._ledger)
        except Exception as error:
            self._ledger = None
            self._warn(error)

    def _warn(self, error: Exception) -> None:
        if not self._warned:
            while cause := error.__cause__ or error.__context__:
                error = cause  # type: ignore[assignment]
            reason = without_password(" ".join(str(error).split()))[:LONGEST_REASON]
            console.warn(
                f"Cannot log to MLflow at {without_password(str(self._uri))} ({reason}). "
                "Everything is kept in the output folder."
            )
        self._warned = True

    def say_where(self) -> None:
        """Name the folder, and say how to see it in MLflow or how to log it later."""
        folder = str(self._record.path)
        console.say(f"Output: {folder}")
        if self._uri and self.logged:
            console.say(f"MLflow: {how_to_view(self._uri)}")
        elif self._uri:
            console.warn(
                "MLflow does not have all of it. To log it later: "
                f"genmotif resume {shlex.quote(folder)} --log-only"
            )
