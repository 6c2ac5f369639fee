"""All that is asked of MLflow, in plain values."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from experiments.tracking import embedded
from experiments.tracking.address import file_of, without_password
from experiments.tracking.connection import Experiment, connect

if TYPE_CHECKING:
    import mlflow.entities
    from mlflow import MlflowClient

LONGEST_REASON = 200


class Run(NamedTuple):
    """A run in MLflow."""

    id: str
    began: int  # in milliseconds since 1970
    status: str
    tags: Mapping[str, str]


class Store:
    """One experiment in an MLflow store. The first call must be `open`."""

    _client: "MlflowClient"

    def __init__(self, uri: str, experiment: str, artifacts: str | None = None) -> None:
        self._uri, self._name, self._artifacts = uri, experiment, artifacts

    def open(self) -> Experiment:
        """Connect afresh, and create the store and the experiment if need be."""
        self._client, self._experiment = connect(self._uri, self._name, self._artifacts)
        return self._experiment

    def search(self, condition: str) -> list[Run]:
        """All runs that meet a condition in MLflow's filter syntax."""
        runs: list[Run] = []
        token = None
        while True:
            page = self._client.search_runs([self._experiment.id], condition, page_token=token)
            runs += map(_plain, page)
            if not (token := page.token):
                return runs

    def create(self, name: str, tags: dict[str, str], began: int) -> Run:
        """A new run."""
        return _plain(self._client.create_run(self._experiment.id, began, tags, name))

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

    def tag(self, run: Run, name: str, value: str) -> None:
        """Set a tag of a run."""
        self._client.set_tag(run.id, name, value)

    def reopen(self, run: Run) -> None:
        """Mark a run as under way."""
        self._client.update_run(run.id, "RUNNING")

    def end(self, run: Run, status: str, seconds: float) -> None:
        """Mark a run as ended after `seconds`."""
        self._client.set_terminated(run.id, status, run.began + round(1000 * seconds))

    def flush(self) -> None:
        """Leave an embedded store whole in its one file."""
        if file := file_of(self._uri):
            embedded.flush(file)


def _plain(run: "mlflow.entities.Run") -> Run:
    return Run(run.info.run_id, run.info.start_time, run.info.status, run.data.tags)


def reason_for(error: BaseException) -> str:
    """The root cause of a failure, in one short line."""
    while cause := error.__cause__ or error.__context__:
        error = cause
    return without_password(" ".join(str(error).split()))[:LONGEST_REASON]
