import pytest

from genmotif.readers import ReadOptions, read_files


@pytest.fixture
def read(tmp_path):
    """Read text, bytes or a list of lines as a file that has no telling extension."""

    def read(content, **options):
        if isinstance(content, list):
            content = "\n".join(content) + "\n"
        path = tmp_path / "sensor data"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_files(path, ReadOptions(**options))

    return read
