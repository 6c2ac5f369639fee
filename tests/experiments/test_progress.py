import io
from types import SimpleNamespace

import pytest
from rich.console import Console

from experiments import console, progress
from genmotif import Progress


@pytest.fixture
def shown(monkeypatch):
    """What a search that reports at some moments shows, on a terminal or not."""

    def shown(moments, terminal):
        clock = SimpleNamespace(monotonic=None)
        screen = Console(file=io.StringIO(), force_terminal=terminal, width=100, _environ={})
        monkeypatch.setattr(progress, "time", clock)
        monkeypatch.setattr(console, "err", screen)
        with progress.ProgressBar() as bar:
            for seconds in moments:
                clock.monotonic = lambda now=seconds: 1000 + now
                bar(Progress(seconds / 50, seconds, 0, 0, 0.125))
        return screen.file.getvalue()

    return shown


@pytest.mark.parametrize("terminal", [True, False])
def test_short_work_shows_nothing(shown, terminal):
    assert shown([0, 0.1, 0.4], terminal) == ""


def test_a_terminal_gets_a_bar_and_its_cursor_back(shown):
    text = shown([0, 25], terminal=True)
    assert "50%" in text
    assert "best fitness 0.125, 25s" in text
    assert text.rindex("\x1b[?25h") > text.rindex("\x1b[?25l")


def test_a_log_gets_plain_lines_ever_more_rarely(shown):
    assert shown(range(25), terminal=False).splitlines() == [
        "Searching: 10%, best fitness 0.125, 5s",
        "Searching: 20%, best fitness 0.125, 10s",
        "Searching: 40%, best fitness 0.125, 20s",
    ]
