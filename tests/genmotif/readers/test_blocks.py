"""Reading in blocks gives the series that reading at once does."""

import gzip
import io
import os
import sys
import tracemalloc

import numpy as np
import pandas as pd
import pytest

from genmotif import InputError
from genmotif.readers import ReadOptions, read_blocks, read_files

ROWS = 300
_random = np.random.default_rng(0)
VALUES = _random.normal(size=(ROWS, 2)).round(3)
VALUES[_random.random(VALUES.shape) < 0.08] = np.nan
VALUES[100:120, 0] = VALUES[-2:, 1] = np.nan
TIMES = pd.date_range("2024-03-13 22:00", periods=ROWS + 11, freq="1min")
TIMES = TIMES.delete([60, 150, 151, *range(200, 208)])
FRAME = pd.DataFrame({"row": range(ROWS), "time": TIMES, "a": VALUES[:, 0], "b": VALUES[:, 1]})
OPTIONS = [{}, {"bridge": 3, "diff": True}, {"columns": "b", "bridge": 2}]


def pipe(monkeypatch, content):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(content)))


def assert_blocks_make(blocks, whole):
    parts = [block.series for block in blocks]
    assert [block.start for block in blocks] == np.cumsum([0, *map(len, parts[:-1])]).tolist()
    assert {part.channels for part in parts} == {whole.channels}
    np.testing.assert_allclose(np.concatenate([part.values for part in parts]), whole.values)
    if whole.times is not None:
        np.testing.assert_array_equal(np.concatenate([part.times for part in parts]), whole.times)
    breaks = [
        block.start + at
        for block in blocks
        for at in (*[0][: not block.follows], *block.series.breaks)
    ]
    assert breaks == [0, *whole.breaks]
    shares = [part.filled_share(0, len(part)) * len(part) for part in parts]
    assert sum(shares) == pytest.approx(whole.filled_share(0, len(whole)) * len(whole))


@pytest.mark.parametrize("options", [*OPTIONS[:2], {"columns": 1}])
@pytest.mark.parametrize(("order", "size"), [("C", 1), ("F", 37)])
def test_npy(tmp_path, order, size, options):
    path = tmp_path / "a.npy"
    np.save(path, np.asarray(VALUES, ">f4", order))
    blocks = list(read_blocks(path, ReadOptions(**options), size))
    assert len(blocks) > 8
    assert_blocks_make(blocks, read_files(path, ReadOptions(**options)))


@pytest.mark.parametrize("options", OPTIONS)
def test_parquet(tmp_path, options):
    path = tmp_path / "a.parquet"
    FRAME.set_index("time").to_parquet(path, row_group_size=70)
    blocks = list(read_blocks(path, ReadOptions(**options), 30))
    assert len(blocks) >= 10
    assert_blocks_make(blocks, read_files(path, ReadOptions(**options)))


@pytest.mark.parametrize(
    ("text", "options"),
    [
        *((FRAME.to_csv(index=False), options) for options in OPTIONS),
        ("Log\n" + FRAME.to_csv(sep=";", decimal=",", date_format="%d.%m.%Y %H:%M"), {}),
        (FRAME.to_csv(index=False, date_format="%H:%M:%S").replace("\n90,", "\n# on\n90,"), {}),
        (FRAME.b.to_csv(index=False).rstrip(), {}),
    ],
    ids=range(6),
)
def test_text_on_standard_input(monkeypatch, read, text, options):
    pipe(monkeypatch, text.encode())
    blocks = list(read_blocks("-", ReadOptions(**options), 20))
    assert len(blocks) > 4
    assert_blocks_make(blocks, read(text, **options))
    notes = [note for block in blocks for note in block.series.notes]
    assert len(notes) == len(set(notes))


def test_a_block_comes_while_the_pipe_is_open(monkeypatch):
    source, sink = os.pipe()
    with os.fdopen(source) as stdin, os.fdopen(sink, "wb", buffering=0) as writer:
        monkeypatch.setattr(sys, "stdin", stdin)
        blocks = read_blocks("-", ReadOptions())
        writer.write(b"heat\n" + b"1.5\n2.5\n" * 15)
        assert len(next(blocks).series) == 30
        writer.write(b"7.5\n8.")
        assert next(blocks).series.values.tolist() == [[7.5]]
        writer.write(b"25\noops\n3.5\n")
        with pytest.raises(InputError, match=r"standard input\. 'oops' in row 34"):
            next(blocks)


@pytest.mark.parametrize(
    "content",
    [
        gzip.compress(FRAME.to_csv().encode()),
        FRAME.to_csv().encode("utf-16"),
        FRAME[::-1].to_csv(index=False).encode(),
        FRAME.melt("time", ["a", "b"])
        .sort_values("time", kind="stable")
        .to_csv(index=False)
        .encode(),
        FRAME.to_json(orient="records", lines=True, date_format="iso").encode(),
        b"1\n5\n2\n",
    ],
    ids=["gzip", "utf-16", "newest first", "long", "json", "short"],
)
def test_anything_else_is_one_block(monkeypatch, read, tmp_path, content):
    whole = read(content)
    pipe(monkeypatch, content)
    for path in ("-", tmp_path / "sensor data"):
        [block] = read_blocks(path, ReadOptions(), 100)
        assert_blocks_make([block], whole)


def test_an_npy_is_not_held_whole_and_may_be_cut_short(tmp_path):
    path = tmp_path / "a.npy"
    np.save(path, np.zeros(1_000_000))
    tracemalloc.start()
    count = sum(len(block.series) for block in read_blocks(path, ReadOptions(diff=True), 10_000))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert count == 1_000_000
    assert peak < path.stat().st_size / 4
    os.truncate(path, 1_000_000)
    with pytest.raises(InputError, match=r"npy\. The NumPy file is damaged or cut short"):
        list(read_blocks(path, ReadOptions()))
