"""A program written against the release still works. Anything may be added, and nothing changed."""

import json
import shlex
import shutil
from pathlib import Path

import pytest

from tests.release import commands, interface
from tests.release.commands import RELEASE
from tests.release.interface import columns, differences, document, fields, output_of

THEN = document(RELEASE / "interface.json")
POSITIONAL = ("positional-only", "positional or keyword")


def positional(parameters):
    return [name for name, parameter in parameters.items() if parameter["kind"] in POSITIONAL]


def test_every_call_means_what_it_meant():
    now = interface.signatures()
    assert differences(THEN["signatures"], now) == []
    for function, before in THEN["signatures"].items():
        assert positional(now[function])[: len(positional(before))] == positional(before), function
        for name, added in now[function].items():
            optional = "default" in added or "variadic" in added["kind"]
            assert name in before or optional, f"{function} now requires {name}"


@pytest.mark.parametrize("name", THEN["classes"])
def test_a_class_keeps_its_attributes(name):
    before, now = THEN["classes"][name], interface.classes()[name]
    assert set(before["attributes"]) <= set(now["attributes"])
    assert set(before["is a"]) <= set(now["is a"])
    assert before["unpacks to"] in ([], now["unpacks to"])  # one more field would break unpacking


@pytest.mark.parametrize("part", ["flags", "groups"])
def test_every_flag_and_every_choice_of_a_group_is_still_offered(part):
    now = getattr(interface, part)()
    assert [(key, x) for key, all_ in THEN[part].items() for x in all_ if x not in now[key]] == []


@pytest.mark.parametrize("overrides", THEN["configs"])
def test_every_config_key_keeps_its_default(overrides):
    now = interface.config(overrides.replace("a.csv", f"{commands.HOME}/a.csv"))
    assert differences(THEN["configs"][overrides], now) == []


@pytest.fixture
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in commands.FILES:
        shutil.copy(RELEASE / name, name)


def assert_holds_as_much(name):
    """Assert that today's folder has every file, JSON field and CSV column of the release's."""
    assert set(THEN["files"][name]) <= set(interface.files(Path(name)))
    for table in (RELEASE / name).glob("*.csv"):
        assert columns(Path(name, table.name))[: len(columns(table))] == columns(table)
    for file in (RELEASE / name).glob("*.json"):
        if file.name != "checkpoint.json":  # which only genmotif reads
            assert fields(document(file)) - fields(document(Path(name, file.name))) == set()


def test_find_takes_the_same_flags_and_writes_as_much(empty_folder):
    printed = json.loads(output_of(*commands.FIND, "--json"))
    assert_holds_as_much("result")
    assert printed == document(Path("result/result.json"))
    before = document(RELEASE / "result/result.json")
    for part in ("notes", "warnings"):  # whose wording is free
        del before["series"][part]
    settings = {key: before[key] for key in ("series", "task", "method", "budget", "seed")}
    assert differences(settings, printed) == []


@pytest.mark.parametrize(
    ("command", "name"), [(commands.FIND_ON_ISLANDS, "find-on-islands"), (commands.RUN, "run")]
)
def test_a_run_on_islands_writes_as_much(empty_folder, command, name):
    output_of(*command)
    assert_holds_as_much(name)


def test_the_command_that_a_stored_result_names_still_runs(empty_folder):
    before = document(RELEASE / "result/result.json")
    again = json.loads(output_of(*shlex.split(before["command"])[1:], "--json"))
    del before["task"]["band"], before["method"]["sigma"]  # it names neither, as neither was used
    assert differences({key: before[key] for key in ("task", "method", "seed")}, again) == []
