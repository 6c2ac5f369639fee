"""Passing on what the libraries log."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager


class _ConsoleHandler(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        from experiments import console  # not at the top, since --help should not wait for it

        console.say(record.getMessage())


@contextmanager
def showing_logs() -> Iterator[None]:
    """Print what the libraries log, above the progress bar if there is one."""
    handler = _ConsoleHandler(logging.WARNING)
    loggers = [logging.getLogger(name) for name in ("genmotif", "islands")]
    for logger in loggers:
        logger.addHandler(handler)
    try:
        yield
    finally:
        for logger in loggers:
            logger.removeHandler(handler)
