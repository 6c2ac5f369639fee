"""The address of an MLflow store: checking it, and showing it."""

import re
import shlex
import sys
from collections.abc import Mapping
from dataclasses import replace
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING
from urllib.parse import quote

from genmotif import InputError

if TYPE_CHECKING:  # the process that talks to MLflow should not import the search
    from experiments.config.schema import TrackingConfig

SQLITE = "sqlite:///"
LOCAL_UI = "http://127.0.0.1:5000"
# MLflow, its UI included, otherwise reports its use and fetches a catalogue.
NO_CALLS_HOME = {"MLFLOW_DISABLE_TELEMETRY": "true", "MLFLOW_MODEL_CATALOG_URI": ""}

# All of this is the path, whatever its signs, but for options at the end such as ?timeout=30.
_EMBEDDED = re.compile(rf"{SQLITE}(?P<path>.+?)(?P<options>\?\w+=[^/]*)?", re.DOTALL)
_DATABASE = re.compile(r"(postgresql|mysql|mssql)(\+\w+)?://")
_SERVER = re.compile(r"https?://.")
_DATABRICKS = re.compile(r"databricks($|://.)")


def file_of(uri: str) -> Path | None:
    """The file of an embedded store."""
    found = _EMBEDDED.fullmatch(uri)
    return Path(found["path"]) if found else None


def is_database(uri: str) -> bool:
    """Whether the store is a database server, with no MLflow server in front of it."""
    return bool(_DATABASE.match(uri))


def for_mlflow(uri: str) -> str:
    """`uri` as MLflow takes it, which reads the path of an embedded store as part of a URL."""
    found = _EMBEDDED.fullmatch(uri)
    return SQLITE + quote(found["path"], "/:") + (found["options"] or "") if found else uri


def checked_tracking(tracking: "TrackingConfig") -> "TrackingConfig":
    """Refuse what MLflow would refuse, and make paths absolute."""
    uri, experiment, artifacts = tracking.uri, tracking.experiment, tracking.artifacts
    if uri is None:
        return tracking
    _check_names(experiment, tracking.tags)
    if found := _EMBEDDED.fullmatch(uri):
        uri = f"{SQLITE}{Path(found['path']).expanduser().absolute()}{found['options'] or ''}"
    elif is_database(uri):
        _check_driver(uri)
        artifacts = artifacts or "outputs/mlartifacts"
    elif _DATABRICKS.match(uri):
        experiment = experiment if experiment.startswith("/") else f"/Shared/{experiment}"
    elif not _SERVER.match(uri):
        raise InputError(
            f"The tracking URI {without_password(uri)!r} names no MLflow store. Give a file as "
            "sqlite:///path/mlflow.db, a server as http://host:5000, a database as "
            "postgresql://user@host/name, or databricks."
        )
    if artifacts and not re.match(r"[\w+-]{2,}:/", artifacts):
        artifacts = Path(artifacts).expanduser().absolute().as_uri()
    return replace(tracking, uri=uri, experiment=experiment, artifacts=artifacts)


def _check_names(experiment: str, tags: Mapping[str, object]) -> None:
    if not experiment.strip():
        raise InputError("tracking.experiment must not be empty.")
    for name in map(str, tags):
        if not re.fullmatch(r"\w[\w .:-]{0,249}", name) or name.split(".")[0] == "genmotif":
            raise InputError(
                f"{name!r} cannot name a tag. Use up to 250 letters, digits, spaces and the signs "
                "_-.: and do not begin with genmotif."
            )


def _check_driver(uri: str) -> None:
    if uri.startswith(("postgresql:", "postgresql+psycopg:")) and not find_spec("psycopg"):
        raise InputError("A PostgreSQL store needs a driver: pip install 'genmotif[postgres]'")


def without_password(text: str) -> str:
    """`text`, with the password in any address hidden."""
    text = re.sub(r"(?i)\b(password|pwd)=[^&;\s]+", r"\1=***", text)
    return re.sub(r"(://[^/:@\s]*):\S*@", r"\1:***@", text)


def how_to_view(uri: str, page: str) -> str:
    """The link to a page of MLflow's UI, and for a bare store the command that serves it."""
    if _SERVER.match(uri):
        return f"{without_password(uri).rstrip('/')}/#{page}"
    if _DATABRICKS.match(uri):
        return f"/ml{page} in the Databricks workspace"
    beside = Path(sys.executable).with_name("mlflow")  # its environment may not be activated
    settings = [f"{name}={value}" for name, value in NO_CALLS_HOME.items()]
    program = str(beside) if beside.exists() else "mlflow"
    store = without_password(for_mlflow(uri))
    command = shlex.join([*settings, program, "ui", "--backend-store-uri", store])
    return f"{command}\n  and open {LOCAL_UI}/#{page}"
