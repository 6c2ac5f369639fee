"""Copying an output folder to MLflow. Every step can be repeated, and then adds nothing twice."""

from collections.abc import Iterable, Mapping
from importlib.metadata import version
from pathlib import Path
from typing import TYPE_CHECKING
from urllib.parse import urlencode

from experiments.runs import history
from experiments.runs.record import CONFIG, ERROR, FORMAT, PICTURE, STUDY, TABLE, Record
from experiments.sweeps.design import Trial
from experiments.tracking import entries
from experiments.tracking.entries import Entry
from experiments.tracking.store import connect, flush
from genmotif.storage.folder import OCCURRENCES, REPORT, RESULT
from genmotif.versions import current_versions
from islands import History

if TYPE_CHECKING:
    from mlflow.entities import Run, RunInfo

# The tags by which a resumed experiment finds its runs again.
ID, TRIAL, PARENT = "genmotif.id", "genmotif.trial", "mlflow.parentRunId"
STATUS = {"done": "FINISHED", "failed": "FAILED", "unfinished": "KILLED"}
ARTIFACTS = (RESULT, ERROR, CONFIG, PICTURE, OCCURRENCES, REPORT, TABLE, *history.FILES)


class Ledger:
    """The MLflow run of one folder, and the nested run of each trial of a sweep."""

    def __init__(self, record: Record) -> None:
        settings = record.config.tracking
        assert settings.uri
        self._record, self._uri = record, settings.uri
        self._client, self._experiment = connect(settings.uri, settings.experiment)
        libraries = {name: version(name) for name in ("ray", "mlflow", "hydra-core")}
        self._tags = {f"version.{k}": v for k, v in (current_versions() | libraries).items()}
        self._sent: set[Entry] = set()  # while a single run was under way
        self._run = self._open_run()
        nested = self._search(PARENT, self._run.run_id)
        self._nested = {run.data.tags.get(TRIAL): run.info for run in nested}
        self._logged = {
            number for number, run in self._nested.items() if run.status == STATUS["done"]
        }

    def _open_run(self) -> "RunInfo":
        record = self._record
        run = next((found.info for found in self._search(ID, record.id)), None)
        if run is None:
            folder = str(record.path.absolute())
            tags = {ID: record.id, "genmotif.folder": folder, "genmotif.format": str(FORMAT)}
            run = self._create(record.name, tags)
        self._client.update_run(run.run_id, "RUNNING")
        self._log(
            run, [], entries.parameters(record, None if record.is_sweep else record.trials[0])
        )
        return run

    def _search(self, tag: str, value: str) -> Iterable["Run"]:
        token, wanted = None, _having(tag, value)
        while True:
            page = self._client.search_runs([self._experiment], wanted, page_token=token)
            yield from page
            if not (token := page.token):
                return

    def _create(self, name: str, tags: dict[str, str]) -> "RunInfo":
        return self._client.create_run(self._experiment, tags=self._tags | tags, run_name=name).info

    def _log(self, run: "RunInfo", metrics: Iterable[Entry], parameters: Mapping[str, str]) -> None:
        from mlflow.entities import Metric, Param

        self._client.log_batch(
            run.run_id,
            [
                Metric(key, float(value), run.start_time + round(1000 * seconds), int(step))
                for key, value, step, seconds in metrics
            ],
            [Param(key, value) for key, value in parameters.items()],
        )

    @property
    def page(self) -> str:
        """Where MLflow's UI shows the curves: of a single run, or of all trials side by side."""
        runs, query = f"/experiments/{self._experiment}/runs", {"workflowType": "machine_learning"}
        if not self._record.is_sweep:
            return f"{runs}/{self._run.run_id}/model-metrics?{urlencode(query)}"
        query |= {"compareRunsMode": "CHART", "searchFilter": _having(PARENT, self._run.run_id)}
        # Sorted so, the trials are not folded away, and the ten that show are of all variants.
        query |= {"orderByKey": "params.`repeat`", "orderByAsc": "true"}
        return f"{runs}?{urlencode(query)}"

    def log_progress(self, so_far: History) -> None:
        """Add what is new in the history of a single run."""
        news = set(entries.curves(so_far, ended=False)) - self._sent
        self._log(self._run, news, {})
        self._sent |= news

    def log_trial(self, trial: Trial) -> None:
        """Log a trial of a sweep as a nested run, if it has ended and is not yet logged."""
        number, status = str(trial.number), self._record.status(trial)
        if number in self._logged or status == "unfinished":
            return
        run = self._nested.pop(number, None) or self._create(
            f"{trial.variant.label} #{trial.repeat}", {PARENT: self._run.run_id, TRIAL: number}
        )
        metrics = self._metrics(trial, entries.TRIAL_SPACING)
        self._log(run, metrics, entries.parameters(self._record, trial))
        self._upload(run, self._record.folder_of(trial))
        self._client.set_terminated(run.run_id, STATUS[status])
        self._logged.add(number)

    def _metrics(self, trial: Trial, spacing: float) -> list[Entry]:
        record = self._record
        if record.status(trial) != "done":
            return []
        document = record.document(trial)
        course = history.read_history(record.folder_of(trial), document)
        return [*entries.curves(course, spacing=spacing), *entries.totals(record, trial, document)]

    def _upload(self, run: "RunInfo", folder: Path) -> None:
        for name in ARTIFACTS:
            if (folder / name).exists():
                self._client.log_artifact(run.run_id, str(folder / name))
        if (folder / STUDY).is_dir():
            self._client.log_artifacts(run.run_id, str(folder / STUDY), STUDY)

    def close(self, outcome: str) -> None:
        """Log all in the folder that is not yet logged, and end the run with `outcome`."""
        if self._record.is_sweep:
            for trial in self._record.trials:
                self.log_trial(trial)
        else:
            metrics = self._metrics(self._record.trials[0], 1.0)
            self._log(self._run, (entry for entry in metrics if entry not in self._sent), {})
        self._upload(self._run, self._record.path)
        self._client.set_terminated(self._run.run_id, STATUS[outcome])
        flush(self._uri)


def _having(tag: str, value: str) -> str:
    return f"tags.{tag}='{value}'"
