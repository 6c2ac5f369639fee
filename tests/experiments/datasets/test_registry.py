import hashlib
import threading
import zipfile
from dataclasses import replace
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest

from experiments.datasets.registry import Entry, fetch
from genmotif import InputError

CONTENTS = {"toy/a.txt": b"1\n2\n", "toy/b.txt": b"3\n4\n"}
CHECKSUMS = {name: hashlib.sha256(content).hexdigest() for name, content in CONTENTS.items()}
TOY = Entry("toy", "Made for this test", "the toy's home page", CHECKSUMS)


@pytest.fixture(autouse=True)
def cache(tmp_path, monkeypatch):
    monkeypatch.setattr("platformdirs.user_cache_path", lambda name: tmp_path / "cache")
    monkeypatch.setenv("GENMOTIF_DATA", str(tmp_path / "own"))
    return tmp_path / "cache/data"


@pytest.fixture
def site(tmp_path):
    (tmp_path / "site").mkdir()
    for name, content in CONTENTS.items():
        (tmp_path / "site" / name.removeprefix("toy/")).write_bytes(content)
    return tmp_path / "site"


@pytest.fixture
def served(site, monkeypatch):
    """The toy data set, published on loopback."""
    monkeypatch.delenv("GENMOTIF_OFFLINE")
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    handler = partial(SimpleHTTPRequestHandler, directory=site)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        yield replace(TOY, url=f"http://127.0.0.1:{server.server_port}/")
        server.shutdown()


def contents(paths):
    return [path.read_bytes() for path in paths]


def test_a_download_is_cached(served, cache):
    assert contents(fetch(served)) == list(CONTENTS.values())
    assert fetch(TOY) == [cache / name for name in CONTENTS]


def test_an_archive_gives_only_the_listed_files(served, site, cache):
    with zipfile.ZipFile(site / "toy.zip", "w") as archive:
        for name in ("a.txt", "b.txt"):
            archive.write(site / name, f"Some folder/{name}")
        archive.writestr("README", "more")
    assert contents(fetch(replace(served, url=served.url + "toy.zip"))) == list(CONTENTS.values())
    assert sorted(path.name for path in cache.rglob("*")) == ["a.txt", "b.txt", "toy"]


def test_a_download_with_another_checksum_is_not_kept(served, site, cache):
    (site / "a.txt").write_text("<html>Moved</html>")
    with pytest.raises(InputError, match=r"toy/a\.txt as downloaded .* checksum"):
        fetch(served)
    assert not cache.exists()


def test_the_users_folder_comes_first_and_is_checked(served, tmp_path):
    fetch(served)
    own = tmp_path / "own/toy/b.txt"
    own.parent.mkdir(parents=True)
    own.write_bytes(b"3\r\n4\r\n")
    with pytest.raises(InputError, match=r"own/toy/b\.txt is not the file"):
        fetch(served)
    assert fetch(served, verify=False)[1] == own


@pytest.mark.parametrize("cause", ["no address", "404", "GENMOTIF_OFFLINE"])
def test_a_missing_data_set_says_where_to_get_and_put_it(served, tmp_path, monkeypatch, cause):
    entries = {"no address": TOY, "404": replace(served, url=served.url + "gone/")}
    if cause == "GENMOTIF_OFFLINE":
        monkeypatch.setenv(cause, "1")
    with pytest.raises(InputError) as refusal:
        fetch(entries.get(cause, served))
    for part in (cause, TOY.home, str(tmp_path / "own/toy/a.txt")):
        assert part in str(refusal.value)
