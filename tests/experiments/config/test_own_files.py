"""Hydra as its users know it: their own folder, their own primary config, and Hydra's flags."""

import shlex
from pathlib import Path

import pytest
import yaml

from experiments import cli
from experiments.config.command import command_for
from experiments.records.record import search_settings
from tests.experiments.running import composed

GLOBAL = "# @package _global_\n"


@pytest.fixture
def show(tmp_path, monkeypatch, capsys):
    """Writes some files, and gives the config of a command line, or else its error."""
    monkeypatch.chdir(tmp_path)

    def show(line, files=None):
        for name, text in (files or {}).items():
            Path(name).parent.mkdir(parents=True, exist_ok=True)
            Path(name).write_text(text)
        status = cli.main(["run", "--cfg", "job", *shlex.split(line)])
        said = capsys.readouterr()
        assert status in (0, 2)
        return said.err if status else yaml.safe_load(said.out)

    return show


@pytest.mark.parametrize(
    "line", ["--config-dir mine experiment=sigma", "-cd mine +experiment=sigma"]
)
def test_a_users_file_wins_over_the_built_in_one_of_its_name(show, line):
    config = show(line, {"mine/experiment/sigma.yaml": GLOBAL + "repeats: 77"})
    assert (config["repeats"], config["study"], config["dataset"]["name"]) == (77, None, "planted")


def test_a_users_choices_are_swept_and_listed_with_the_built_in_ones(show):
    assert "mild, paper" in show("-cd mine method=x", {"mine/method/mild.yaml": "name: paper"})
    _, variants = composed("method=glob(*)", multirun=True, config_dir=Path("mine"))
    assert [v.settings["method"] for v in variants] == ["guided", "mild", "paper", "random"]


@pytest.mark.parametrize(
    "defaults",
    [
        "[{dataset: eeg}, _self_]",
        "[{override dataset: eeg}]",
        "[config, {override dataset: eeg}, _self_]",
        "[schema, {dataset: eeg}, {method: paper}, {experiment: null}, _self_]",
    ],
)
def test_a_primary_config_gets_the_groups_that_it_leaves_out(show, defaults):
    files = {"mine/night.yaml": f"defaults: {defaults}\nseed: 4\ntask: {{support: 3}}"}
    config = show("-cd mine --config-name night islands=ring", files)
    assert (config["dataset"]["name"], config["seed"], config["islands"]["count"]) == ("eeg", 4, 4)
    assert (config["task"]["motifs"], config["task"]["support"]) == (10, 3)


def test_a_config_yaml_counts_in_the_named_folder_alone(show):
    files = {"config.yaml": "seed: 1", "conf/config.yaml": "seed: 2"}
    assert (show("", files)["seed"], show("-cp conf")["seed"]) == (0, 2)


def test_a_printed_config_can_be_the_primary_one(show):
    config = show("dataset=file dataset.path=a.csv islands=torus tracking.tags.by=me --resolve")
    assert show("-cn saved/again.yaml", {"saved/again.yaml": yaml.safe_dump(config)}) == config
    assert show("-cn saved/again -p tracking.tags") == {"by": "me"}


@pytest.mark.parametrize(
    ("file", "text", "message"),
    [
        (
            "experiment/x",
            GLOBAL + "method: {sigam: 1}",
            "x.yaml: There is no setting method.sigam.",
        ),
        ("experiment/x", GLOBAL + "repeat: 3", "no setting repeat. Did you mean repeats?"),
        ("experiment/x", GLOBAL + "seed: many", "experiment/x.yaml: seed: Value 'many'"),
        ("experiment/x", GLOBAL + "dataset: {hieght: 1}", "Did you mean dataset.height?"),
        ("experiment/x", "repeats: 3", "# @package _global_"),
        ("experiment/x", GLOBAL + "seed: [", "not valid YAML"),
        ("experiment/x", GLOBAL + "defaults: [{/dataset: eeg}]", "override"),
        ("method/paper", "name: paper\npopulaton: 5", "Did you mean method.population?"),
        ("config", "hydra: {run: {dir: here}}", "output_dir"),
        ("config", "defaults: [config]", "includes itself"),
        ("config", "[1, 2]", "must hold keys"),
    ],
)
def test_a_mistake_in_a_file_is_named_in_one_line(show, file, text, message):
    files = {"mine/experiment/x.yaml": GLOBAL, f"mine/{file}.yaml": text}
    said = show("-cd mine experiment=x", files)
    assert message in said
    assert said.count("\n") == 1


@pytest.mark.parametrize(
    ("line", "message"),
    [("-cd nowhere", "does not exist"), ("-cn x", "no x.yaml"), ("-p task.x", "no setting task.x")],
)
def test_a_mistake_in_a_flag_is_named(show, line, message):
    assert message in show(line)


@pytest.mark.parametrize(
    "source", ["files}, _self_]\ndataset: {path: a.csv,", "planted}, _self_]\ndataset: {"]
)
def test_the_repeat_command_needs_none_of_the_users_files(show, source):
    pumps = (
        GLOBAL + f"defaults: [{{/source@dataset: {source} name: Pump hall}}\ntask: {{length: 9}}"
    )
    show(
        "", {"mine/dataset/pumps.yaml": pumps, "mine/method/paper.yaml": "{name: paper, sigma: 3}"}
    )
    config, _ = composed("dataset=pumps", config_dir=Path("mine"))
    again, _ = composed(*shlex.split(command_for(config))[2:])
    assert (config.method.sigma, config.task.length) == (3, 9)
    assert search_settings(again) == search_settings(config)
