import pytest


@pytest.fixture(autouse=True)
def offline(monkeypatch):
    """No test may ask a publisher for a data set."""
    monkeypatch.setenv("GENMOTIF_OFFLINE", "1")


@pytest.fixture
def no_picture(monkeypatch):
    """Drawing it is most of the time that a short run takes."""
    monkeypatch.setattr("genmotif.Result.plot", lambda *_: None)


@pytest.fixture(scope="session")
def store(tmp_path_factory):
    """One embedded MLflow store for all tests, because creating its tables takes seconds."""
    return f"sqlite:///{tmp_path_factory.mktemp('mlflow')}/mlflow.db"
