"""The time and peak memory of `genmotif match` on a long .npy file, Parquet file and pipe.

Each is matched at a tenth of its length too, so the ratio of the peaks shows whether memory grows.
The series is one stretch of noise with a pattern in it, repeated with fresh noise.
"""

import argparse
import json
import os
import subprocess
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.csv
import pyarrow.parquet

from benchmarks.common import GENMOTIF, print_header, print_row

CHUNK, APART, LENGTH = 1_000_000, 5_000, 100
PATTERN = 3 * np.sin(np.linspace(0, 3 * np.pi, LENGTH)) * np.hanning(LENGTH)


def chunks(samples: int) -> Iterator[np.ndarray]:
    """The series, with the pattern at each multiple of `APART`, plus 1,000."""
    random = np.random.default_rng(0)
    for start in range(0, samples, CHUNK):
        values = 0.3 * random.standard_normal(min(CHUNK, samples - start))
        values.reshape(-1, APART)[:, 1000 : 1000 + LENGTH] += PATTERN
        yield values.round(3)


def write(path: Path, samples: int) -> None:
    """Write the series in the format of the path's suffix, a chunk at a time."""
    schema = pa.schema({"value": pa.float64()})
    if path.suffix == ".npy":
        with path.open("wb") as file:
            header = {"descr": "<f8", "fortran_order": False, "shape": (samples,)}
            np.lib.format.write_array_header_1_0(file, header)
            file.writelines(values.tobytes() for values in chunks(samples))
        return
    kind = pyarrow.parquet.ParquetWriter if path.suffix == ".parquet" else pyarrow.csv.CSVWriter
    with kind(str(path), schema) as writer:
        for values in chunks(samples):
            writer.write_table(pa.table([values], schema))


def measure(query: Path, path: Path) -> tuple[float, float, int]:
    """The seconds, the peak megabytes and the occurrences of one command. Text is piped."""
    output = path.with_name("matches")
    command = [*GENMOTIF, "match", "--query", query, "--at", "1000", "--length", str(LENGTH)]
    command += ["-" if path.suffix == ".csv" else path, "--output", output, "--overwrite"]
    began = time.perf_counter()
    with path.open("rb") as file:
        quiet = subprocess.DEVNULL
        process = subprocess.Popen(command, stdin=file, stdout=quiet, stderr=quiet)
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise RuntimeError(f"genmotif match failed on {path.name}")
    [motif] = json.loads((output / "result.json").read_text())["motifs"]
    return time.perf_counter() - began, usage.ru_maxrss / 1024, len(motif["occurrences"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--millions", type=int, default=200)
    parser.add_argument("--formats", nargs="+", default=["npy", "parquet", "csv"])
    flags = parser.parse_args()
    samples = flags.millions * CHUNK
    print_header(
        f"{samples:,} samples", "Time", "Peak", "Peak ÷ that of a tenth", "Found", "Planted"
    )
    with tempfile.TemporaryDirectory() as folder:
        query = Path(folder, "query.npy")
        write(query, 20 * APART)
        measure(query, query)  # compiles the kernels, if need be
        for suffix in flags.formats:
            path = Path(folder, f"series.{suffix}")
            write(path, samples // 10)
            least = measure(query, path)[1]
            write(path, samples)
            seconds, peak, found = measure(query, path)
            path.unlink()
            name = "standard input" if suffix == "csv" else suffix
            cells = f"{seconds:.0f} s", f"{peak:.0f} MB", f"{peak / least:.2f}"
            print_row(name, *cells, f"{found:,}", f"{samples // APART:,}")


if __name__ == "__main__":
    main()
