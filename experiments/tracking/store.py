"""All that is asked of MLflow: quietly, without long waits, and in plain values."""

import logging
import os
import sqlite3
from collections.abc import Iterable, Mapping
from contextlib import closing
from functools import cached_property
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, NamedTuple

from filelock import FileLock

from experiments.tracking.address import NO_CALLS_HOME, SQLITE, without_password

if TYPE_CHECKING:
    import mlflow.entities
    from mlflow import MlflowClient

LONGEST_REASON = 200
# MLflow's own defaults wait minutes for a dead server. A user's environment overrides these.
DEFAULTS = {
    "MLFLOW_HTTP_REQUEST_MAX_RETRIES": "0",
    "MLFLOW_HTTP_REQUEST_TIMEOUT": "5",
    "MLFLOW_ENABLE_ARTIFACTS_PROGRESS_BAR": "false",
    "MLFLOW_SUPPRESS_PRINTING_URL_TO_STDOUT": "true",
}


class Run(NamedTuple):
    """A run in MLflow."""

    id: str
    began: int  # in milliseconds since 1970
    status: str
    tags: Mapping[str, str]


class Store:
    """One experiment in an MLflow store. Both are created at the first call, if need be."""

    def __init__(self, uri: str, experiment: str) -> None:
        self._uri, self._name = uri, experiment

    @cached_property
    def _connection(self) -> tuple["MlflowClient", str]:
        return connect(self._uri, self._name)

    @property
    def _client(self) -> "MlflowClient":
        return self._connection[0]

    def experiment_id(self) -> str:
        """What MLflow calls the experiment."""
        return self._connection[1]

    def search(self, condition: str) -> list[Run]:
        """All runs that meet a condition in MLflow's filter syntax."""
        runs: list[Run] = []
        token = None
        while True:
            page = self._client.search_runs([self.experiment_id()], condition, page_token=token)
            runs += map(_plain, page)
            if not (token := page.token):
                return runs

    def create(self, name: str, tags: dict[str, str], began: int | None = None) -> Run:
        """A new run."""
        return _plain(self._client.create_run(self.experiment_id(), began, tags, name))

    def log(
        self,
        run: Run,
        metrics: Iterable[tuple[str, float, int, float]],
        parameters: Mapping[str, str],
    ) -> None:
        """Add parameters, and metrics as (key, value, step, seconds into the run)."""
        from mlflow.entities import Metric, Param

        self._client.log_batch(
            run.id,
            [
                Metric(key, float(value), run.began + round(1000 * seconds), int(step))
                for key, value, step, seconds in metrics
            ],
            [Param(key, value) for key, value in parameters.items()],
        )

    def upload(self, run: Run, paths: Iterable[Path]) -> None:
        """Add files and folders to the artifacts of a run."""
        for path in paths:
            self._client.log_artifact(run.id, str(path))

    def reopen(self, run: Run) -> None:
        """Mark a run as under way."""
        self._client.update_run(run.id, "RUNNING")

    def end(self, run: Run, status: str) -> None:
        """Mark a run as ended."""
        self._client.set_terminated(run.id, status)

    def flush(self) -> None:
        """Empty the write-ahead log of an embedded store, so that a copy of its file is whole."""
        if self._uri.startswith(SQLITE):
            with closing(sqlite3.connect(self._uri.removeprefix(SQLITE))) as database:
                database.execute("PRAGMA wal_checkpoint(TRUNCATE)")


def _plain(run: "mlflow.entities.Run") -> Run:
    return Run(run.info.run_id, run.info.start_time, run.info.status, run.data.tags)


def reason_for(error: BaseException) -> str:
    """The root cause of a failure, in one short line."""
    while cause := error.__cause__ or error.__context__:
        error = cause
    return without_password(" ".join(str(error).split()))[:LONGEST_REASON]


def import_mlflow(uri: str) -> None:
    """Import as much of MLflow as a store needs, which takes seconds."""
    os.environ.update(NO_CALLS_HOME)
    for name, value in DEFAULTS.items():
        os.environ.setdefault(name, value)
    import_module("mlflow.store.tracking.sqlalchemy_store" if uri.startswith(SQLITE) else "mlflow")
    logging.getLogger("mlflow").setLevel(logging.ERROR)


def connect(uri: str, experiment: str) -> tuple["MlflowClient", str]:
    """A client of the store, and the ID of `experiment` in it. Both are created if need be."""
    import_mlflow(uri)
    from mlflow import MlflowClient

    if not uri.startswith(SQLITE):
        client = MlflowClient(uri)
        return client, _experiment_id(client, experiment, None)
    file = Path(uri.removeprefix(SQLITE))
    file.parent.mkdir(parents=True, exist_ok=True)
    with FileLock(f"{file}.lock"):  # MLflow does not guard the creation of its tables
        _set_up(file)
        client = MlflowClient(uri)
        return client, _experiment_id(client, experiment, (file.parent / "mlartifacts").as_uri())


def _set_up(file: Path) -> None:
    """Fail at once on a bad file, which MLflow would retry for minutes, and fill a new one.

    MLflow makes its tables in many commits, and could not open a file that had only some.
    """
    from mlflow import MlflowClient

    with closing(sqlite3.connect(file)) as database:
        if database.execute("PRAGMA schema_version").fetchone() != (0,):
            return
        with TemporaryDirectory(ignore_cleanup_errors=True) as folder:
            MlflowClient(f"{SQLITE}{folder}/draft.db")
            with closing(sqlite3.connect(f"{folder}/draft.db")) as draft:
                draft.backup(database)
        # A commit then waits for the disk once instead of several times, and the UI can read.
        database.execute("PRAGMA journal_mode = WAL")


def _experiment_id(client: "MlflowClient", name: str, artifacts: str | None) -> str:
    found = client.get_experiment_by_name(name)
    return found.experiment_id if found else client.create_experiment(name, artifacts)
