from contextlib import closing

import psutil
import pytest

from experiments.tracking.connection import connect
from experiments.tracking.process import StoreProcess


def test_another_process_writes_to_the_store_and_tells_of_each_failure(store):
    others = set(psutil.Process().children())
    with closing(StoreProcess(store, "process")) as process:
        (child,) = set(psutil.Process().children()) - others
        process.open()
        run = process.create("first", {"colour": "red"}, 5_000)
        child.terminate()  # as a batch system does to all processes of a job
        process.log(run, [("height", 2.5, 7, 0.25)], {"size": "3"})
        with pytest.raises(ConnectionError, match="'size'"):
            process.log(run, [], {"size": "4"})
        assert process.search("tags.colour='red'") == [run]
        child.kill()
        with pytest.raises(ConnectionError, match="has ended"):
            process.flush()
    (point,) = connect(store, "process")[0].get_metric_history(run.id, "height")
    assert (point.value, point.step, point.timestamp) == (2.5, 7, 5_250)
