from contextlib import closing

import psutil
import pytest

from experiments.tracking.clerk import Clerk
from experiments.tracking.store import connect


def test_a_clerk_writes_to_the_store_and_tells_of_each_failure(store):
    others = set(psutil.Process().children())
    with closing(Clerk(store, "clerk")) as clerk:
        (process,) = set(psutil.Process().children()) - others
        run = clerk.create("first", {"colour": "red"}, 5_000)
        process.terminate()  # as a batch system does to all processes of a job
        clerk.log(run, [("height", 2.5, 7, 0.25)], {"size": "3"})
        with pytest.raises(ConnectionError, match="'size'"):
            clerk.log(run, [], {"size": "4"})
        assert clerk.search("tags.colour='red'") == [run]
        process.kill()
        with pytest.raises(ConnectionError, match="has ended"):
            clerk.flush()
    (point,) = connect(store, "clerk")[0].get_metric_history(run.id, "height")
    assert (point.value, point.step, point.timestamp) == (2.5, 7, 5_250)
