"""Copying an output folder to MLflow. Every step can be repeated, and then adds nothing twice."""

from collections.abc import Iterable, Mapping
from urllib.parse import urlencode

from experiments.records import history
from experiments.records.design import Trial
from experiments.records.record import FORMAT, Record
from experiments.tracking import entries
from experiments.tracking.entries import Entry
from experiments.tracking.store import Run, Store
from experiments.tracking.uploads import Uploads
from islands import History

# The tags by which a resumed experiment finds its runs again.
ID, TRIAL, PARENT = "genmotif.id", "genmotif.trial", "mlflow.parentRunId"
STATUS = {"done": "FINISHED", "failed": "FAILED", "unfinished": "KILLED"}


class Mirror:
    """The MLflow run of one folder, and the nested run of each trial of a sweep."""

    def __init__(self, record: Record, store: Store) -> None:
        self._record, self._store = record, store
        self.experiment, self.uploads = store.open(), Uploads(store)
        self._tags = entries.tags(record)
        self._sent: set[Entry] = set()  # while a single run was under way
        self._run = self._open_run()
        self.uploads.recall(self._run, record.path)
        nested = store.search(_having(PARENT, self._run.id))
        self._nested = {run.tags.get(TRIAL): run for run in nested}
        self._logged: set[int] = set()
        for trial in record.trials:
            if run := self._nested.get(str(trial.number)):
                self.uploads.recall(run, record.folder_of(trial))
                if run.status == STATUS["done"]:
                    self._logged.add(trial.number)

    def _open_run(self) -> Run:
        record, store = self._record, self._store
        if found := store.search(_having(ID, record.id)):
            run = found[0]
            store.reopen(run)
        else:
            folder = str(record.path.absolute())
            tags = {ID: record.id, "genmotif.folder": folder, "genmotif.format": str(FORMAT)}
            run = store.create(record.name, self._tags | tags, round(1000 * record.began))
        trial = None if record.is_sweep else record.trials[0]
        self._log(run, [], entries.parameters(record, trial))
        return run

    def _log(self, run: Run, metrics: Iterable[Entry], parameters: Mapping[str, str]) -> None:
        # As plain tuples, or the other process would import the search to read them.
        self._store.log(run, [(*entry,) for entry in metrics], parameters)

    @property
    def page(self) -> str:
        """Where MLflow's UI shows the curves: of a single run, or of all trials side by side."""
        runs, query = (
            f"/experiments/{self.experiment.id}/runs",
            {"workflowType": "machine_learning"},
        )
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
        record, number = self._record, str(trial.number)
        if trial.number in self._logged or (status := record.status(trial)) == "unfinished":
            return
        metrics, seconds = self._course(trial, entries.TRIAL_SPACING)
        run = self._nested.pop(number, None) or self._store.create(
            f"{trial.variant.label} #{trial.repeat}",
            self._tags | {PARENT: self._run.id, TRIAL: number},
            round(1000 * (record.ended(trial) - seconds)),
        )
        self.uploads.upload(run, record.folder_of(trial))  # first, as it reads all the run holds
        self._log(run, metrics, entries.parameters(record, trial))
        self._store.end(run, STATUS[status], seconds)
        self._logged.add(trial.number)

    def _course(self, trial: Trial, spacing: float) -> tuple[list[Entry], float]:
        """The metrics of a trial, and the seconds that its search took."""
        record = self._record
        if record.status(trial) != "done":
            return [], 0.0
        document = record.document(trial)
        curves = entries.curves(
            history.read_history(record.folder_of(trial), document), spacing=spacing
        )
        return [*curves, *entries.totals(record, trial, document)], document["seconds"]

    def close(self, outcome: str) -> None:
        """Log all in the folder that is not yet logged, and end the run with `outcome`."""
        record = self._record
        if record.is_sweep:
            ended = [trial for trial in record.trials if record.status(trial) != "unfinished"]
            for trial in ended:
                self.log_trial(trial)
            seconds = max([record.began, *map(record.ended, ended)]) - record.began
        else:
            metrics, seconds = self._course(record.trials[0], 1.0)
            self._log(self._run, (entry for entry in metrics if entry not in self._sent), {})
        self.uploads.upload(self._run, record.path)
        self.uploads.retry()
        self._store.end(self._run, STATUS[outcome], seconds)
        self._store.flush()


def _having(tag: str, value: str) -> str:
    return f"tags.{tag}='{value}'"
