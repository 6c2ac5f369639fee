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
from typing import IO, Any, cast

from experiments.tracking.store import Store, import_mlflow, reason_for


@contextmanager
def store_at(uri: str | None, experiment: str) -> Iterator[Store | None]:
    """The store to track in, if any. Entering neither waits for it nor writes to it."""
    if not uri:
        yield None
    elif "mlflow" in sys.modules:
        yield Store(uri, experiment)
    else:
        with closing(StoreProcess(uri, experiment)) as process:
            yield cast(Store, process)


class StoreProcess:
    """Has the methods of a `Store`, for one thread at a time."""

    def __init__(self, uri: str, experiment: str) -> None:
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", __name__],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)},
            process_group=0,  # so that Ctrl-C misses it
        )
        _send((uri, experiment), self._process.stdin)  # others can read a command line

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
    uri, experiment = pickle.load(requests)
    gc.disable()  # the import makes many lasting objects, and no garbage to speak of
    with suppress(Exception):  # the first call fails in the same way, and tells of it
        import_mlflow(uri)
    gc.freeze()
    gc.enable()
    store = Store(uri, experiment)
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
