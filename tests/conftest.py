import os
from pathlib import Path

import pytest
from hypothesis import settings

os.environ["GENMOTIF_OFFLINE"] = "1"  # no test downloads a data set
os.environ["MLFLOW_DISABLE_TELEMETRY"] = "true"  # before any test imports MLflow

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def data():
    """The folder of real data sets."""
    if not os.environ.get("GENMOTIF_DATA"):
        pytest.skip("GENMOTIF_DATA is not set")
    return Path(os.environ["GENMOTIF_DATA"]).resolve()
