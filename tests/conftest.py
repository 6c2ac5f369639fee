import gc
import math
import os
from pathlib import Path

import pytest
from hypothesis import settings

os.environ["GENMOTIF_OFFLINE"] = "1"  # no test downloads a data set
os.environ["MLFLOW_DISABLE_TELEMETRY"] = "true"  # before any test imports MLflow
# As in the command: idle threads and the search for garbage would take a fifth of the time.
os.environ["OPENBLAS_NUM_THREADS"] = "1"
gc.set_threshold(20_000)

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

# The slowest files go first, so that the last worker is not left alone with one of them.
SLOWEST = (
    "tests/genmotif/test_find.py",
    "tests/test_docs.py",
    "tests/islands/test_actors.py",
    "tests/experiments/studies/test_running.py",
    "tests/islands/test_cluster.py",
    "tests/islands/test_session.py",
    "tests/experiments/sweeps/test_runner.py",
    "tests/experiments/tracking/",
    "tests/experiments/commands/",
    "tests/experiments/runs/",
    "tests/release/",
)


def pytest_collection_modifyitems(items):
    def rank(item):
        return next((n for n, path in enumerate(SLOWEST) if item.nodeid.startswith(path)), math.inf)

    items.sort(key=rank)
    gc.freeze()


@pytest.fixture(scope="session")
def data():
    """The folder of real data sets."""
    if not os.environ.get("GENMOTIF_DATA"):
        pytest.skip("GENMOTIF_DATA is not set")
    return Path(os.environ["GENMOTIF_DATA"]).resolve()
