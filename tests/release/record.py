"""Write the fixtures of a release. It has been run once, and its output must never change.

It runs in the empty folder `commands.HOME`, with the release before this checkout on the path:

    PYTHONPATH=RELEASE python CHECKOUT/tests/release/record.py
"""

import json
import shutil
import signal
import sqlite3
from contextlib import closing
from pathlib import Path
from unittest.mock import patch

import commands
import interface
import numpy as np
import pandas as pd

import genmotif
import islands
from experiments.cli import INTERRUPTED, main

# What can be drawn again from the rest, and would be most of the bytes.
DERIVED = ("report.html", "*.png", "*.lock", ".lock", "mlflow.db*", "mlartifacts")


def write_recordings():
    """Two files with times, two channels, a missing value and two patterns."""
    random, phase = np.random.default_rng(0), np.linspace(0, 2 * np.pi, 20)
    for day, name in enumerate(commands.FILES, start=1):
        values = random.normal(0, 0.15, (240, 2)).cumsum(axis=0)
        for turn, start in enumerate(range(10, 220, 37)):
            shape = np.sin(phase) if turn % 2 else 1 - np.cos(2 * phase)
            values[start : start + 20] += 4 * shape[:, None] * [1, -1]
        values[3, 0] = -1
        times = pd.date_range(f"2024-03-0{day}", periods=len(values), freq="min", name="time")
        frame = pd.DataFrame(values.round(2), times, ["flow", "level"])
        table = frame.to_csv(sep=";", decimal=",", date_format="%d/%m/%Y %H:%M")
        Path(name).write_text(f"Pump {day}\n{table}")


def interrupt_at(generations):
    sent = []

    def on_progress(*arguments):
        if arguments[-1].generations >= generations and not sent:
            sent.append(True)
            signal.raise_signal(signal.SIGINT)

    return on_progress


def write_unfinished(command, generations):
    with patch("experiments.progress.ProgressBar.__call__", interrupt_at(generations)):
        assert main(command) == INTERRUPTED


def write_checkpoint(index):
    """A checkpoint of the paper's method, and the end that this release gives it."""
    series = genmotif.read_series(commands.FILES, **commands.READING)
    task = genmotif.Task(min_length=18, max_length=22, motifs=2, support=3, index=index)
    methods = [genmotif.Method("paper", population=5)]
    model = islands.Islands(count=2, workers=0, methods=methods, interval=50)
    folder, budget = Path(f"checkpoint-{index}"), genmotif.Budget(generations=300)
    islands.evolve(series, task, model, budget=budget, folder=folder, on_progress=interrupt_at(50))
    end = islands.resume(shutil.copytree(folder, "ended"), series)
    shutil.rmtree("ended")
    summary = {
        "fitness": end.result.fitness,
        "evaluations": end.result.evaluations,
        "supports": [motif.segments for motif in end.result.motifs],
        "migrations": [migration[:3] for migration in end.migrations],
    }
    (folder / "end.json").write_text(json.dumps(summary) + "\n")


def write_sweep():
    """A study that was killed during its last trial. Returns what the whole one printed."""
    printed = json.loads(interface.output_of(*commands.SWEEP, "--json"))
    whole = {"files": interface.files(Path("sweep")), "fields": sorted(interface.fields(printed))}
    shutil.rmtree("sweep/trials/00003")
    shutil.rmtree("sweep/study")
    main(["report", "sweep"])
    return whole


def write_store():
    for folder in ("run", "sweep"):
        interface.output_of("resume", folder, "--log-only", "--tracking-uri", "sqlite:///mlflow.db")
    with closing(sqlite3.connect("mlflow.db")) as store:
        Path("mlflow.sql").write_text("\n".join(store.iterdump()) + "\n")


def record():
    write_recordings()
    interface.output_of(*commands.FIND)
    with patch("islands.driver.REPORT_SECONDS", 0), patch("islands.driver.SHORTEST_ORDER", 0.002):
        write_unfinished(commands.FIND_ON_ISLANDS, 400)
        write_unfinished(commands.RUN, 150)
        write_checkpoint("davies-bouldin")
        write_checkpoint("silhouette")
    sweep = write_sweep()
    write_store()
    described = {
        "signatures": interface.signatures(),
        "classes": interface.classes(),
        "flags": interface.flags(),
        "groups": interface.groups(),
        "configs": {overrides: interface.config(overrides) for overrides in interface.CONFIGS},
        "files": {
            name: interface.files(Path(name)) for name in ("result", "run", "find-on-islands")
        },
        "whole sweep": sweep,
    }
    Path("interface.json").write_text(json.dumps(described, indent=1) + "\n")
    ignore = shutil.ignore_patterns(*DERIVED)
    shutil.copytree(".", commands.RELEASE, symlinks=True, ignore=ignore)


if __name__ == "__main__":
    assert str(Path.cwd()) == commands.HOME
    record()
