import shlex
from dataclasses import asdict, fields

import pytest

from experiments.config import CONF
from experiments.config.command import command_for
from experiments.config.schema import BudgetConfig, IslandsConfig, MethodConfig, TaskConfig, restore
from experiments.datasets.registry import registry
from experiments.records.record import search_settings
from genmotif import Budget, InputError, Method, Task
from islands import Islands
from tests.experiments.running import composed

CHOICES = sorted(f"{file.parent.name}={file.stem}" for file in CONF.glob("*/*.yaml"))
OVERLAY = """\
# @package _global_
budget: {seconds: 10}
repeats: 3
sweep:
  grid:
    method.sigma: [0.1, 0.2]
  variants:
    lone: {budget.generations: 400}
    four: {islands: ring, budget.generations: 100}
paper_scale:
  budget.seconds: 600
  repeats: 30
  sweep.grid.method.sigma: [0.1, 0.2, 0.3]
"""


@pytest.fixture
def overlay(tmp_path):
    """Composes the overlay above, from a folder of the user's own."""
    (tmp_path / "experiment").mkdir()
    (tmp_path / "experiment/mine.yaml").write_text(OVERLAY)
    return lambda *overrides: composed("experiment=mine", *overrides, config_dir=tmp_path)


@pytest.mark.parametrize("choice", CHOICES)
def test_every_config_composes(choice):
    config, variants = composed(choice, *["dataset.path=a.csv"] * (choice == "dataset=file"))
    assert variants
    assert restore(asdict(config)) == config
    if config.paper_scale:
        assert composed(choice, "scale=paper")[0].scale == "paper"


def test_every_public_data_set_has_a_config():
    assert {f"dataset={name}" for name in registry()} <= set(CHOICES)


def test_the_defaults_are_the_papers():
    config, _ = composed()
    assert (config.method.name, config.method.sigma) == ("paper", 0.01)
    assert (config.task.index, config.task.length) == ("davies-bouldin", [50, 60])


def test_a_data_set_brings_its_task_and_the_command_line_changes_it():
    task = composed("dataset=dodgers", "task.support=3")[0].task
    assert (task.length, task.motifs, task.support) == ([276, 300], 10, 3)


def test_every_setting_of_the_libraries_has_a_key():
    def names(kind):
        return {field.name for field in fields(kind)}

    assert names(Task) - names(TaskConfig) == {"min_length", "max_length", "chosen"}
    assert names(Method) == names(MethodConfig)
    assert names(Budget) == names(BudgetConfig)
    assert names(Islands) == names(IslandsConfig)


def test_each_variant_is_tried_at_each_point_of_the_grid(overlay):
    _, variants = overlay()
    assert [(v.label, v.config.method.sigma, v.config.islands.count) for v in variants] == [
        ("lone method.sigma=0.1", 0.1, 1),
        ("four method.sigma=0.1", 0.1, 4),
        ("lone method.sigma=0.2", 0.2, 1),
        ("four method.sigma=0.2", 0.2, 4),
    ]
    assert variants[1].config.budget == BudgetConfig(10, 100)


def test_the_scale_overrides_the_overlay_and_the_command_line_overrides_both(overlay):
    config, variants = overlay("scale=paper")
    assert (config.repeats, len(variants), variants[0].config.budget.seconds) == (30, 6, 600)
    config, variants = overlay("scale=paper", "repeats=2", "method.sigma=0.5")
    assert (config.repeats, [v.config.method.sigma for v in variants]) == (2, [0.5, 0.5])


@pytest.mark.parametrize(
    ("given", "budget"),
    [
        ("budget.generations=7", BudgetConfig(generations=7)),
        ("budget.seconds=2", BudgetConfig(seconds=2)),
        ("budget.evaluations=9", BudgetConfig(evaluations=9)),
        ("budget=minute", BudgetConfig(seconds=60)),
    ],
)
def test_a_budget_on_the_command_line_is_the_whole_budget(overlay, given, budget):
    _, variants = overlay("scale=paper", given)
    assert [variant.config.budget for variant in variants] == [budget] * 6


def test_the_command_line_cannot_make_the_name_of_a_variant_untrue(overlay):
    with pytest.raises(InputError, match="The variant four sets islands"):
        overlay("islands=torus")


def test_a_multirun_is_a_grid():
    _, variants = composed("method=glob(*,exclude=guided)", "seed=range(1,3)", multirun=True)
    found = [(variant.config.method.name, variant.config.seed) for variant in variants]
    assert found == [("paper", 1), ("paper", 2), ("random", 1), ("random", 2)]


def test_a_swept_data_set_brings_its_own_task():
    _, variants = composed("sweep.grid.dataset=[eeg,insect]")
    assert [variant.config.task.length for variant in variants] == [[150, 250], [300, 500]]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("method.sigam=1", "no setting method.sigam. Did you mean method.sigma?"),
        ("+method.sigam=1", "no setting method.sigam"),
        ("sweep.grid.method.sigam=[1,2]", "no setting method.sigam"),
        ("sigma=1", "Did you mean method.sigma?"),
        ("seed=1.5", "seed: Value '1.5'"),
        ("dataset=dodger", "Choose from accelerometer"),
        ("method=mine.climb", "write method.name=mine.climb"),
        ("dataset=file", "Give a value for dataset.path"),
        ("dataset.path=a.csv", "goes with dataset=file"),
        ("dataset=eeg dataset.height=2", "no setting dataset.height"),
        ("dataset=file dataset.path=é.csv", "in quotes"),
        ("method.sigma=0.1,0.2", "Add -m"),
        ("islands=4", "names no file in conf/islands/"),
        ("hydra.run.dir=here", "output_dir"),
        ("scale=huge", "scale must be one of quick, paper"),
        ("scale=paper", "needs an experiment"),
        ("repeats=0", "repeats must be at least 1"),
        ("repeats=1000000", "the limit is 100,000"),
        ("sweep.grid.repeats=[1,2]", "cannot vary repeats"),
        ("sweep.grid.seed=3", "a list of values for seed"),
        ("sweep.grid.seed=[3,3]", "twice"),
    ],
)
def test_mistakes_are_named(line, message):
    with pytest.raises(InputError) as refusal:
        composed(*line.split())
    assert message in str(refusal.value)
    assert "\n" not in str(refusal.value)


@pytest.mark.parametrize(
    "overrides",
    [
        ["dataset=eeg", "method=random", "task.normalize=false", "budget.generations=5"],
        ["dataset=eeg", "task.motifs=null", "method.name=mine.climb", "dataset.truth=a.csv"],
        ["islands=ring", "islands.topology=[[0,1]]", "islands.methods=[{sigma:1e-05},{}]"],
        ["dataset=file", r"""dataset.path='é, [1] "\${y}".csv'""", "dataset.columns=[a,'null']"],
    ],
)
def test_the_command_of_a_config_gives_that_config(overrides):
    config, _ = composed(*overrides)
    again, _ = composed(*shlex.split(command_for(config))[2:])
    assert search_settings(again) == search_settings(config)
