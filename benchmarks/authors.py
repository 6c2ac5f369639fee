"""Running the authors' C++ program, which is built elsewhere and given by its path."""

import re
import subprocess
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import numpy as np

from benchmarks.common import SUPPORT, Case


class Run(NamedTuple):
    """How far the program got."""

    seconds: int
    generations: int
    fitness: float
    supports: Sequence = ()  # the (start, length) pairs of each motif

    @property
    def rate(self) -> float:
        return self.generations / self.seconds


def run_authors(program: Path, case: Case, seconds: int) -> Run:
    """Run it at its defaults, σ = 0.01 and ρ = 15."""
    with TemporaryDirectory() as folder:
        text = Path(folder, "series.txt")
        values = np.nan_to_num(case.series.values[:, 0], nan=-1)  # it knows no missing values
        text.write_text("".join(f"{value}\n" for value in values.tolist()))
        command = [program.absolute(), "-s", text, "-l", len(case.series), 1, "-w", *case.lengths]
        command += ["-m", case.motifs, SUPPORT, "-t", f"{seconds}s", "-o", Path(folder, "out")]
        printed = subprocess.check_output([*map(str, command), "-v", "1"], text=True)
        places = np.loadtxt(Path(folder, "out.sol.txt"), int, usecols=(0, 1))
    generations, fitness = re.findall(r"it=(\d+)\s+\[F=([\d.]+)\]", printed)[-1]
    supports = places.reshape(case.motifs, SUPPORT, 2).tolist()
    return Run(seconds, int(generations), float(fitness), supports)
