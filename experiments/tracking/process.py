"""A `Store` in a process of its own, so that a run need not wait while MLflow is imported.

That process answers one call at a time, and ends when its input does, even if its owner was killed.
"""

import gc
import os
import pickle
import signal
import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, suppress
from functools import partial
from typing import IO, TYPE_CHECKING, Any, cast

from experiments.tracking.connection import import_mlflow
from experiments.tracking.store import Store, reason_for

if TYPE_CHECKING:  # that process should not import the search
    from experiments.config.schema import TrackingConfig


@contextmanager
def store_at(tracking: "TrackingConfig") -> Iterator[Store | None]:
    """The store to track in, if any. Entering neither waits for it nor writes to it."""
    if not tracking.uri:
        yield None
    elif "mlflow" in sys.modules:
        yield Store(tracking.uri, tracking.experiment, tracking.artifacts)
    else:
        with closing(
            StoreProcess(tracking.uri, tracking.experiment, tracking.artifacts)
        ) as process:
            yield cast(Store, process)


class StoreProcess:
    """Has the methods of a `Store`, for one thread at a time."""

    def __init__(self, uri: str, experiment: str, artifacts: str | None = None) -> None:
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", __name__],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)},
            process_group=0,  # so that Ctrl-C misses it
        )
        _send((uri, experiment, artifacts), self._process.stdin)  # others can read a command line

    def __getattr__(self, method: str) -> Callable[..., Any]:
        return partial(self._call, method)

    def _call(self, method: str, *arguments: Any) -> Any:
        answer, failure = None, "the process that talks to it has ended"
        with suppress(BrokenPipeError, EOFError):
            _send((method, arguments), self._process.stdin)
            answer, failure = pickle.load(cast(IO[bytes], self._process.stdout))
        if failure is not None:
            raise ConnectionError(failure)
        return answer

    def close(self) -> None:
        """End the process. It has nothing under way, unless its owner has given up on it."""
        self._process.kill()
        self._process.communicate()


def _send(message: object, pipe: IO[bytes] | None) -> None:
    assert pipe
    pipe.write(pickle.dumps(message))
    pipe.flush()


def _serve(requests: IO[bytes], answers: IO[bytes]) -> None:
    store = Store(*pickle.load(requests))
    gc.disable()  # the import makes many lasting objects, and no garbage to speak of
    with suppress(Exception):  # the first call fails in the same way, and tells of it
        import_mlflow()
    gc.freeze()
    gc.enable()
    while True:
        method, arguments = pickle.load(requests)
        answer = failure = None
        try:
            answer = getattr(store, method)(*arguments)
        except Exception as error:  # a store can fail in as many ways as there are stores
            failure = reason_for(error)
        _send((answer, failure), answers)


if __name__ == "__main__":
    signal.signal(signal.SIGTERM, signal.SIG_IGN)  # a run that is told to stop still has to log
    answers, sys.stdout = sys.stdout.buffer, sys.stderr
    with suppress(BrokenPipeError, EOFError, pickle.UnpicklingError):
        _serve(sys.stdin.buffer, answers)
    os._exit(0)  # flushing would complain of the broken pipe
