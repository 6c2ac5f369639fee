import shutil

import pytest

from tests.release.commands import RELEASE


@pytest.fixture
def stored(tmp_path, monkeypatch):
    """A copy of all that the release stored, as the current folder."""
    folder = shutil.copytree(RELEASE, tmp_path / "stored", symlinks=True)
    monkeypatch.chdir(folder)
    return folder
