"""The address of an MLflow store: checking it, and showing it."""

import re
import shlex
import sys
from pathlib import Path

from genmotif import InputError

SQLITE = "sqlite:///"
LOCAL_UI = "http://127.0.0.1:5000"
# MLflow, its UI included, otherwise reports its use and fetches a catalogue.
NO_CALLS_HOME = {"MLFLOW_DISABLE_TELEMETRY": "true", "MLFLOW_MODEL_CATALOG_URI": ""}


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


def how_to_view(uri: str, page: str) -> str:
    """The link to a page of MLflow's UI, and for an embedded store the command that serves it."""
    if not uri.startswith(SQLITE):
        return f"{without_password(uri).rstrip('/')}/#{page}"
    beside = Path(sys.executable).with_name("mlflow")  # its environment may not be activated
    settings = [f"{name}={value}" for name, value in NO_CALLS_HOME.items()]
    program = str(beside) if beside.exists() else "mlflow"
    command = shlex.join([*settings, program, "ui", "--backend-store-uri", uri])
    return f"{command}\n  and open {LOCAL_UI}/#{page}"
