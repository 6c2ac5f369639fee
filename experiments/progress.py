"""Showing that long work is getting on."""

import time
from types import TracebackType

from rich import progress

from experiments import console
from genmotif import Progress
from genmotif.model import format_duration

SECONDS_BEFORE_BAR = 0.5
SECONDS_BETWEEN_DRAWINGS = 0.1
SECONDS_BEFORE_LINE = 5.0
MOST_SECONDS_BETWEEN_LINES = 300.0


class ProgressBar:
    """A bar on standard error, or a line now and then if that is no terminal.

    Use it in a `with` block, and pass it as `on_progress`. Short work shows nothing.
    """

    def __init__(self, label: str = "Searching") -> None:
        self._label = label
        self._began: float | None = None  # at the first news, since start-up is not the work
        self._live = console.err.is_interactive
        self._due = SECONDS_BEFORE_BAR if self._live else SECONDS_BEFORE_LINE
        self._bar = progress.Progress(
            progress.TextColumn("{task.description}", markup=False),
            progress.BarColumn(bar_width=24, complete_style="cyan", finished_style="cyan"),
            progress.TaskProgressColumn("{task.percentage:>3.0f}%"),
            progress.TextColumn("{task.fields[detail]}", style="dim", markup=False),
            console=console.err,
            auto_refresh=False,  # a drawing thread would take time from the search
            transient=True,
            redirect_stdout=False,
        )
        self._task = self._bar.add_task(label, total=1, detail="")

    def __enter__(self) -> "ProgressBar":
        return self

    def __exit__(
        self, kind: type | None, error: BaseException | None, trace: TracebackType | None
    ) -> None:
        if self._bar.live.is_started:
            self._bar.stop()

    def __call__(self, now: Progress) -> None:
        """Show how a search is doing."""
        self.show(now.fraction, f"best fitness {now.fitness:.4g}")

    def show(self, fraction: float, detail: str) -> None:
        """Show that `fraction` of any work is done."""
        self._began = self._began or time.monotonic()
        elapsed = time.monotonic() - self._began
        if elapsed < self._due:
            return
        detail = f"{detail}, {format_duration(max(1, round(elapsed)))}"
        if self._live:
            self._due = elapsed + SECONDS_BETWEEN_DRAWINGS
            self._bar.update(self._task, completed=fraction, detail=detail)
            self._bar.start()
            self._bar.refresh()
        else:
            self._due = elapsed + min(elapsed, MOST_SECONDS_BETWEEN_LINES)
            console.say(f"{self._label}: {fraction:.0%}, {detail}")
