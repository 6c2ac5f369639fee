"""Copying an output folder to MLflow. Every step can be repeated, and then adds nothing twice."""

from collections.abc import Iterable, Mapping
from importlib.metadata import version
from pathlib import Path
from urllib.parse import urlencode

from experiments.records import history
from experiments.records.design import Trial
from experiments.records.record import CONFIG, ERROR, FORMAT, PICTURE, STUDY, TABLE, Record
from experiments.tracking import entries
from experiments.tracking.entries import Entry
from experiments.tracking.store import Run, Store
from genmotif.model import current_versions
from genmotif.storage import OCCURRENCES, REPORT, RESULT
from islands import History

# The tags by which a resumed experiment finds its runs again.
ID, TRIAL, PARENT = "genmotif.id", "genmotif.trial", "mlflow.parentRunId"
STATUS = {"done": "FINISHED", "failed": "FAILED", "unfinished": "KILLED"}
ARTIFACTS = (RESULT, ERROR, CONFIG, PICTURE, OCCURRENCES, REPORT, TABLE, STUDY, *history.FILES)


class Mirror:
    """The MLflow run of one folder, and the nested run of each trial of a sweep."""

    def __init__(self, record: Record, store: Store, began: float) -> None:
        self._record, self._store = record, store
        self._experiment = store.experiment_id()
        libraries = {name: version(name) for name in ("ray", "mlflow", "hydra-core")}
        self._tags = {f"version.{k}": v for k, v in (current_versions() | libraries).items()}
        self._sent: set[Entry] = set()  # while a single run was under way
        self._run = self._open_run(began)
        nested = store.search(_having(PARENT, self._run.id))
        self._nested = {run.tags.get(TRIAL): run for run in nested}
        self._logged = {
            number for number, run in self._nested.items() if run.status == STATUS["done"]
        }

    def _open_run(self, began: float) -> Run:
        record, store = self._record, self._store
        if found := store.search(_having(ID, record.id)):
            run = found[0]
            store.reopen(run)
        else:
            folder = str(record.path.absolute())
            tags = {ID: record.id, "genmotif.folder": folder, "genmotif.format": str(FORMAT)}
            run = store.create(record.name, self._tags | tags, round(1000 * began))
        trial = None if record.is_sweep else record.trials[0]
        self._log(run, [], entries.parameters(record, trial))
        return run

    def _log(self, run: Run, metrics: Iterable[Entry], parameters: Mapping[str, str]) -> None:
        # As plain tuples, or the other process would import the search to read them.
        self._store.log(run, [(*entry,) for entry in metrics], parameters)

    @property
    def page(self) -> str:
        """Where MLflow's UI shows the curves: of a single run, or of all trials side by side."""
        runs, query = f"/experiments/{self._experiment}/runs", {"workflowType": "machine_learning"}
        if not self._record.is_sweep:
            return f"{runs}/{self._run.id}/model-metrics?{urlencode(query)}"
        query |= {"compareRunsMode": "CHART", "searchFilter": _having(PARENT, self._run.id)}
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
        run = self._nested.pop(number, None) or self._store.create(
            f"{trial.variant.label} #{trial.repeat}",
            self._tags | {PARENT: self._run.id, TRIAL: number},
        )
        self._upload(run, self._record.folder_of(trial))  # first, as it reads all the run holds
        metrics = self._metrics(trial, entries.TRIAL_SPACING)
        self._log(run, metrics, entries.parameters(self._record, trial))
        self._store.end(run, STATUS[status])
        self._logged.add(number)

    def _metrics(self, trial: Trial, spacing: float) -> list[Entry]:
        record = self._record
        if record.status(trial) != "done":
            return []
        document = record.document(trial)
        course = history.read_history(record.folder_of(trial), document)
        return [*entries.curves(course, spacing=spacing), *entries.totals(record, trial, document)]

    def _upload(self, run: Run, folder: Path) -> None:
        paths = (folder.absolute() / name for name in ARTIFACTS)
        self._store.upload(run, [path for path in paths if path.exists()])

    def close(self, outcome: str) -> None:
        """Log all in the folder that is not yet logged, and end the run with `outcome`."""
        if self._record.is_sweep:
            for trial in self._record.trials:
                self.log_trial(trial)
        else:
            metrics = self._metrics(self._record.trials[0], 1.0)
            self._log(self._run, (entry for entry in metrics if entry not in self._sent), {})
        self._upload(self._run, self._record.path)
        self._store.end(self._run, STATUS[outcome])
        self._store.flush()


def _having(tag: str, value: str) -> str:
    return f"tags.{tag}='{value}'"
