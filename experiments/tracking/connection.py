"""Reaching an MLflow store, quietly and without long waits, and an experiment in it."""

import logging
import os
from importlib import import_module
from itertools import count
from typing import TYPE_CHECKING, NamedTuple

from filelock import FileLock

from experiments.tracking import embedded
from experiments.tracking.address import NO_CALLS_HOME, file_of, for_mlflow, is_database

if TYPE_CHECKING:
    from mlflow import MlflowClient

# The defaults wait minutes for a dead server. A user's environment overrides these.
DEFAULTS = {
    "MLFLOW_HTTP_REQUEST_MAX_RETRIES": "0",
    "MLFLOW_HTTP_REQUEST_TIMEOUT": "5",
    "PGCONNECT_TIMEOUT": "5",
    "MLFLOW_ENABLE_ARTIFACTS_PROGRESS_BAR": "false",
    "MLFLOW_SUPPRESS_PRINTING_URL_TO_STDOUT": "true",
}


class Experiment(NamedTuple):
    """An experiment in MLflow."""

    id: str
    name: str


def import_mlflow() -> None:
    """Import MLflow, which takes seconds."""
    os.environ.update(NO_CALLS_HOME)
    for name, value in DEFAULTS.items():
        os.environ.setdefault(name, value)
    for module in ("mlflow", "sqlalchemy.orm"):
        import_module(module)
    logging.getLogger("mlflow").setLevel(logging.ERROR)


def connect(uri: str, name: str, artifacts: str | None = None) -> tuple["MlflowClient", Experiment]:
    """A client of the store, and the experiment `name` in it. Both are created if need be."""
    import_mlflow()
    from mlflow import MlflowClient

    if (file := file_of(uri)) is None:
        if is_database(uri):
            _reach(uri)
        client = MlflowClient(uri)
        return client, _experiment(client, name, artifacts)
    file.parent.mkdir(parents=True, exist_ok=True)
    with FileLock(f"{file}.lock"):  # MLflow does not guard the creation of its tables
        embedded.set_up(file)
        client = MlflowClient(for_mlflow(uri))
        embedded.follow_move(file)
        return client, _experiment(client, name, artifacts or embedded.artifacts_of(file).as_uri())


def _reach(uri: str) -> None:
    """Fail at once on a database that is down, which MLflow would retry for minutes."""
    import sqlalchemy

    sqlalchemy.create_engine(uri, poolclass=sqlalchemy.NullPool).connect().close()


def _experiment(client: "MlflowClient", wanted: str, artifacts: str | None) -> Experiment:
    """A deleted experiment keeps its name and takes no runs, so the next is "NAME (2)"."""
    name, numbers = wanted, count(2)
    while (found := client.get_experiment_by_name(name)) and found.lifecycle_stage == "deleted":
        name = f"{wanted} ({next(numbers)})"
    return Experiment(
        found.experiment_id if found else client.create_experiment(name, artifacts), name
    )
