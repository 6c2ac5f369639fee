"""Sharing independent pieces of work among threads."""

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from typing import Any

Map = Callable[[Callable[[Any], Any], Iterable[Any]], Iterable[Any]]


@contextmanager
def threaded_map(cores: int) -> Iterator[Map]:
    """A `map` that uses so many threads. Its results are in order, and the same on any number."""
    if cores == 1:
        yield map
    else:
        with ThreadPoolExecutor(cores, thread_name_prefix="genmotif") as threads:
            yield threads.map
