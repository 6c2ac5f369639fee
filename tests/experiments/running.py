"""Running `genmotif run` in tests, and reading back what it left."""

import json
import sys
from pathlib import Path

from experiments import cli
from experiments.config.composer import composer_for
from experiments.records.design import variants_of
from experiments.tracking.connection import connect

GENMOTIF = [sys.executable, "-m", "experiments"]
FIXTURES = Path(__file__).parent / "fixtures"
# A planted series on which a few hundred generations take a few milliseconds.
SMALL = ["dataset.samples=3000", "dataset.repetitions=6", "task.motifs=2", "task.support=3"]


def composed(*overrides, multirun=False, config_dir=None, config_name=None):
    """The config of a command line, and its variants."""
    with composer_for(overrides, config_dir, config_name, multirun=multirun) as composer:
        config = composer.compose({})
        return config, variants_of(config, composer)


def run(folder, *overrides, uri=None):
    """The exit status of `genmotif run` on the small series, in this process."""
    return cli.main(["run", *arguments(folder, *overrides, uri=uri)])


def arguments(folder, *overrides, uri=None):
    tracking = f"tracking.uri='{uri}'" if uri else "tracking=none"
    return [*SMALL, f"output_dir='{folder}'", tracking, *overrides]


def stored(folder, name="result.json"):
    return json.loads((folder / name).read_text())


def essence(document):
    """What a seed and a number of generations decide."""
    return {key: document[key] for key in ("fitness", "generations", "evaluations", "motifs")}


class Tracked:
    """The MLflow run of an output folder, found as a user's script would find it."""

    def __init__(self, uri, folder, name="genmotif"):
        self.client, experiment = connect(uri, name)
        runs = self.client.search_runs([experiment.id])
        wanted = stored(folder, "experiment.json")["id"]
        (self.run,) = [run for run in runs if run.data.tags.get("genmotif.id") == wanted]
        nested = (r for r in runs if r.data.tags.get("mlflow.parentRunId") == self.run.info.run_id)
        self.nested = sorted(nested, key=lambda run: int(run.data.tags["genmotif.trial"]))

    def curve(self, key, run=None):
        points = self.client.get_metric_history((run or self.run).info.run_id, key)
        return sorted(((p.step, p.value) for p in points), key=lambda p: (p[0], -p[1]))

    def artifacts(self, path=None):
        return {file.path for file in self.client.list_artifacts(self.run.info.run_id, path)}
