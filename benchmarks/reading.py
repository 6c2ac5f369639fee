"""Time `read_series` against `pandas.read_csv` on CSV files of 2 million rows.

pandas is told only the separator and the decimal mark. It then leaves dates as text, whereas
`read_series` parses them and looks for gaps.
"""

import argparse
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
import polars as pl

from benchmarks.common import print_header, print_row, seconds_of
from genmotif import read_series

TARGET = 2.0
REPEATS = 5


def tables(rows: int) -> Iterator[tuple[str, pl.DataFrame, str]]:
    """The name, content and decimal mark of each file."""
    random = np.random.default_rng(0)
    walks = pl.DataFrame(random.normal(size=(rows, 3)).cumsum(axis=0).round(4), list("xyz"))
    times = pl.Series(np.datetime64("2024-01-01", "ms") + np.arange(rows) * 10_000)
    yield "one column", walks.select("x"), "."
    counts = pl.DataFrame(random.integers(1500, 2500, (rows, 3)), list("xyz"))
    yield "row number, 3 integer channels", counts.with_row_index(), "."
    iso = walks.insert_column(0, times.dt.strftime("%F %T").alias("time"))
    yield "ISO times, 1 channel", iso.select("time", "x"), "."
    yield "ISO times, 3 channels", iso, "."
    yield "ISO times, 3 channels, decimal commas", iso, ","
    gappy = pl.when(pl.Series(random.random(rows) > 0.01)).then(pl.col("x"))
    yield "ISO times, 1% NA", iso.select("time", gappy), "."
    american = iso.with_columns(time=times.dt.strftime("%m/%d/%Y %I:%M:%S %p"))
    yield "US times, 1 channel", american.select("time", "x"), "."
    apart = {"date": times.dt.strftime("%d.%m.%Y"), "time": times.dt.strftime("%T")}
    yield "date and time apart, decimal commas", iso.with_columns(**apart), ","


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=2_000_000)
    rows = parser.parse_args().rows
    print_header(f"File of {rows:,} rows", "genmotif", "pandas", "Ratio")
    ratios = []
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "series.csv")
        for name, table, decimal in tables(rows):
            separator = "," if decimal == "." else ";"
            # Files with decimal commas come from Windows, with its mark and its line ends.
            table.write_csv(
                path,
                include_bom=decimal == ",",
                line_terminator="\n" if decimal == "." else "\r\n",
                separator=separator,
                decimal_comma=decimal == ",",
                null_value="NA",
            )
            calls = (
                partial(read_series, path),
                partial(pd.read_csv, path, sep=separator, decimal=decimal),
            )
            ours, theirs = np.min([list(map(seconds_of, calls)) for _ in range(REPEATS)], axis=0)
            ratios.append(ours / theirs)
            print_row(name, f"{ours:.2f} s", f"{theirs:.2f} s", f"{ratios[-1]:.2f}")
    verdict = "within" if max(ratios) <= TARGET else "over"
    print(f"\nThe worst ratio, {max(ratios):.2f}, is {verdict} the target of {TARGET:g}.")


if __name__ == "__main__":
    main()
