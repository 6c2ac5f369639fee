"""The table, the summary and the study of a sweep, drawn from its folder alone."""

from collections.abc import Callable
from pathlib import Path

import pandas as pd
from rich import box
from rich.table import Table

from experiments import console, exit_status
from experiments.records.record import STUDY
from experiments.records.sweep import Sweep
from genmotif import InputError
from genmotif.model import check_choice
from genmotif.views import counted, printable

MOST_ROWS = 30


def redraw(folder: Path) -> int:
    """What `genmotif report` does with a folder that holds no single result."""
    sweep = Sweep.open(folder)
    if not sweep.is_sweep:
        raise InputError(
            f"The run in {folder} has no result yet. Continue it with genmotif resume."
        )
    summarise(sweep)
    draw_study(sweep)
    console.say(f"Output: {folder}")
    return exit_status.DONE


def study_named(name: str) -> Callable[[Sweep, Path], None]:
    """The function that draws a study."""
    from experiments.studies import STUDIES  # slow to import

    check_choice("study", name, STUDIES)
    return STUDIES[name]


def draw_study(sweep: Sweep) -> None:
    """Draw the sweep's study, if it has one and any trial is done."""
    if sweep.config.study and (sweep.table["status"] == "done").any():
        (sweep.path / STUDY).mkdir(exist_ok=True)
        study_named(sweep.config.study)(sweep, sweep.path / STUDY)


def summarise(sweep: Sweep) -> None:
    """Write the table of trials, and print the medians of each variant."""
    sweep.save_table()
    done = sweep.table[sweep.table["status"] == "done"]
    if len(done):
        console.out.print(_medians(done))
    counts = sweep.table["status"].value_counts()
    parts = ", ".join(f"{count:,} {status}" for status, count in counts.items())
    console.out.print(f"{counted(len(sweep.trials), 'trial')}: {parts}.")


def _medians(done: pd.DataFrame) -> Table:
    scored = done["f1"].notna().any()
    variants = [trials for _, trials in done.groupby("variant", sort=False)]
    table = Table(box=box.SIMPLE_HEAD, header_style="dim", border_style="dim", pad_edge=False)
    if len(variants) > MOST_ROWS:
        table.caption = f"The best {MOST_ROWS} of {len(variants):,} variants"
        variants = sorted(variants, key=lambda trials: trials["fitness"].median())[:MOST_ROWS]
    table.add_column("Medians of", overflow="fold")
    for name in ("Trials", "Fitness", "Best to worst", "Evaluations", *["F1"] * int(scored)):
        table.add_column(name, justify="right", no_wrap=True)
    for trials in variants:
        fitness, f1 = trials["fitness"], trials["f1"].median()
        table.add_row(
            printable(trials["variant"].iloc[0]),
            str(len(trials)),
            f"{fitness.median():.3g}",
            f"{fitness.min():.3g} to {fitness.max():.3g}",
            f"{trials['evaluations'].median():,.0f}",
            *([] if pd.isna(f1) else [f"{f1:.2f}"]),
        )
    return table
