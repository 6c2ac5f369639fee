"""Connecting to an MLflow store: quietly, and without long waits."""

import logging
import os
import re
import shlex
import sqlite3
import sys
from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING

from filelock import FileLock

from genmotif import InputError

if TYPE_CHECKING:
    from mlflow import MlflowClient

SQLITE = "sqlite:///"
LOCAL_UI = "http://127.0.0.1:5000"
# MLflow, its UI included, otherwise reports its use and fetches a catalogue.
NO_CALLS_HOME = {"MLFLOW_DISABLE_TELEMETRY": "true", "MLFLOW_MODEL_CATALOG_URI": ""}
# MLflow's own defaults wait minutes for a dead server. A user's environment overrides these.
DEFAULTS = {
    "MLFLOW_HTTP_REQUEST_MAX_RETRIES": "0",
    "MLFLOW_HTTP_REQUEST_TIMEOUT": "5",
    "MLFLOW_ENABLE_ARTIFACTS_PROGRESS_BAR": "false",
    "MLFLOW_SUPPRESS_PRINTING_URL_TO_STDOUT": "true",
}


def checked_uri(uri: str | None) -> str | None:
    """Refuse what is no store, and make the path of an embedded one absolute."""
    if uri is None:
        return None
    if uri.startswith(SQLITE) and uri != SQLITE:
        return SQLITE + str(Path(uri.removeprefix(SQLITE)).expanduser().absolute())
    if not re.match(r"https?://.", uri):
        raise InputError(
            f"The tracking URI {without_password(uri)!r} names no MLflow store. Give a file as "
            "sqlite:///path/mlflow.db, or a server as http://host:5000."
        )
    return uri


def without_password(text: str) -> str:
    """`text`, with the password in any address hidden."""
    return re.sub(r"(://[^/:@\s]*):[^/\s]*@", r"\1:***@", text)


def connect(uri: str, experiment: str) -> tuple["MlflowClient", str]:
    """A client of the store, and the ID of `experiment` in it. Both are created if need be."""
    os.environ.update(NO_CALLS_HOME)
    for name, value in DEFAULTS.items():
        os.environ.setdefault(name, value)
    from mlflow import MlflowClient  # slow to import, and it reads the settings above

    logging.getLogger("mlflow").setLevel(logging.ERROR)
    if not uri.startswith(SQLITE):
        client = MlflowClient(uri)
        return client, _experiment_id(client, experiment, None)
    file = Path(uri.removeprefix(SQLITE))
    file.parent.mkdir(parents=True, exist_ok=True)
    with FileLock(f"{file}.lock"):  # MLflow does not guard the creation of its tables
        _open_once(file)
        client = MlflowClient(uri)
        return client, _experiment_id(client, experiment, (file.parent / "mlartifacts").as_uri())


def _open_once(file: Path) -> None:
    """Fail at once on a bad file, which MLflow would retry for minutes, and set up a new one."""
    with closing(sqlite3.connect(file)) as database:
        if database.execute("PRAGMA schema_version").fetchone() == (0,):
            # A commit then waits for the disk once instead of several times, and the UI can read.
            database.execute("PRAGMA journal_mode = WAL")


def flush(uri: str) -> None:
    """Empty the write-ahead log of an embedded store, so that a copy of its one file is whole."""
    if uri.startswith(SQLITE):
        with closing(sqlite3.connect(uri.removeprefix(SQLITE))) as database:
            database.execute("PRAGMA wal_checkpoint(TRUNCATE)")


def _experiment_id(client: "MlflowClient", name: str, artifacts: str | None) -> str:
    found = client.get_experiment_by_name(name)
    return found.experiment_id if found else client.create_experiment(name, artifacts)


def how_to_view(uri: str, page: str) -> str:
    """The link to a page of MLflow's UI, and for an embedded store the command that serves it."""
    if not uri.startswith(SQLITE):
        return f"{without_password(uri).rstrip('/')}/#{page}"
    beside = Path(sys.executable).with_name("mlflow")  # its environment may not be activated
    settings = [f"{name}={value}" for name, value in NO_CALLS_HOME.items()]
    program = str(beside) if beside.exists() else "mlflow"
    command = shlex.join([*settings, program, "ui", "--backend-store-uri", uri])
    return f"{command}\n  and open {LOCAL_UI}/#{page}"
