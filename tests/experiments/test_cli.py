import logging
import subprocess
import sys

import pytest

from experiments import cli
from experiments.commands import report
from genmotif import InputError


@pytest.mark.parametrize("command", [[], *([name] for name in cli.COMMANDS)])
def test_help_leads_with_examples_and_loads_nothing_heavy(command):
    done = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "experiments", *command, "--help"],
        capture_output=True,
        text=True,
        check=True,
    )
    assert done.stdout.splitlines()[2] == "examples:"
    imported = {line.split()[-1] for line in done.stderr.splitlines()}
    assert not imported & {"numba", "pandas", "pyarrow", "matplotlib", "ray", "hydra", "mlflow"}


def test_the_version_is_printed(capsys):
    assert cli.main(["--version"]) == 0
    assert capsys.readouterr().out.startswith("genmotif 0.")


@pytest.mark.parametrize("argv", [["search"], ["find"], ["find", "a.csv", "--gen", "5"]])
def test_bad_usage_gets_one_line(capsys, argv):
    assert cli.main(argv) == 2
    out, err = capsys.readouterr()
    assert (out, err.count("\n")) == ("", 1)
    assert err.startswith("Error: ")


@pytest.mark.parametrize(
    ("error", "status", "message"),
    [
        (InputError("No [red]\x1b."), 2, "Error: No [red]\\x1b.\n"),
        (OSError(28, "The disk is full"), 1, "Error: [Errno 28] The disk is full\n"),
        (MemoryError(), 1, "Error: There is not enough memory.\n"),
        (KeyboardInterrupt(), 130, "Interrupted.\n"),
    ],
)
def test_errors_become_exit_statuses(monkeypatch, capsys, error, status, message):
    def fail(argv):
        raise error

    monkeypatch.setattr(report, "main", fail)
    assert cli.main(["report"]) == status
    assert capsys.readouterr() == ("", message)


def test_a_fault_of_ours_keeps_its_traceback(monkeypatch):
    monkeypatch.setattr(report, "main", lambda argv: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        cli.main(["report"])


def test_what_the_library_logs_is_said_once(monkeypatch, capsys):
    monkeypatch.setattr(report, "main", lambda argv: logging.getLogger("genmotif").warning("Wait."))
    cli.main(["report"])
    assert capsys.readouterr() == ("", "Wait.\n")
