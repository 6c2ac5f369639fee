"""The embedded store: an SQLite file, with its artifacts in a folder beside it."""

import sqlite3
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.parse import urlsplit
from urllib.request import url2pathname

from experiments.tracking.address import SQLITE, for_mlflow

ARTIFACTS = "mlartifacts"


def artifacts_of(file: Path) -> Path:
    """Where a store keeps its artifacts, unless an experiment was told otherwise."""
    return file.parent / ARTIFACTS


def set_up(file: Path) -> None:
    """Fail at once on a bad file, which MLflow would retry for minutes, and fill a new one.

    MLflow makes its tables in many commits, and could not open a file that had only some.
    """
    from mlflow import MlflowClient

    with closing(sqlite3.connect(file)) as database:
        if database.execute("PRAGMA schema_version").fetchone() != (0,):
            return
        with TemporaryDirectory(ignore_cleanup_errors=True) as folder:
            MlflowClient(for_mlflow(f"{SQLITE}{folder}/draft.db"))
            with closing(sqlite3.connect(f"{folder}/draft.db")) as draft:
                draft.backup(database)
        # A commit then waits for the disk once instead of several times, and the UI can read.
        database.execute("PRAGMA journal_mode = WAL")


def follow_move(file: Path) -> None:
    """Point a store that was moved or copied at the artifacts that came with it.

    MLflow keeps their absolute place with each experiment and run, and has no call to change it.
    """
    here = artifacts_of(file)
    with closing(sqlite3.connect(file)) as database, database:
        query = "SELECT experiment_id, artifact_location FROM experiments"
        for experiment, location in database.execute(query).fetchall():
            there = _folder_at(location)
            if there is None or there.name != ARTIFACTS or there.resolve() == here.resolve():
                continue
            query = "SELECT run_uuid FROM runs WHERE experiment_id = ?"
            runs = [run for (run,) in database.execute(query, [experiment])]
            moved = [run for run in runs if (here / run).is_dir() or not there.exists()]
            if moved:
                change = "UPDATE experiments SET artifact_location = ? WHERE experiment_id = ?"
                database.execute(change, [here.as_uri(), experiment])
                places = [((here / run / "artifacts").as_uri(), run) for run in moved]
                database.executemany("UPDATE runs SET artifact_uri = ? WHERE run_uuid = ?", places)


def _folder_at(location: str | None) -> Path | None:
    parts = urlsplit(location or "")
    return Path(url2pathname(parts.path)) if parts.scheme == "file" else None


def flush(file: Path) -> None:
    """Empty the write-ahead log, so that a copy of the file is whole."""
    with closing(sqlite3.connect(file)) as database:
        database.execute("PRAGMA wal_checkpoint(TRUNCATE)")
