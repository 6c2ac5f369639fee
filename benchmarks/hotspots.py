"""Where a search spends its time, by compiled function. This needs Linux's `perf`."""

import os
import re
import subprocess
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.common import ACCELEROMETER, EEG, Case, print_header, print_row
from genmotif import Method
from genmotif.search.anytime import STEP_SECONDS, StepSizer
from genmotif.search.methods.guided import guided
from genmotif.search.methods.paper import genmotif
from genmotif.search.problem import Problem
from genmotif.search.stepping import Search, warm_up

KERNELS = {"paper": genmotif, "guided": guided}
SEARCHES = ("paper", "davies-bouldin"), ("guided", "davies-bouldin"), ("guided", "distinct")
SECONDS, LEAST_PERCENT = 1.5, 5
LAST_SIZE = 50_000  # bytes; the other functions end where the next begins


def plain_name(symbol: str) -> str:
    """The last part of a mangled name such as `_ZN8genmotif6shapes7extractB2v1`."""
    name, rest = symbol, symbol.removeprefix("_ZN")
    while digits := re.match(r"\d+", rest):
        end = digits.end() + int(digits[0])
        name, rest = rest[digits.end() : end], rest[end:]
    return name


def symbol_map(method: str) -> Iterator[str]:
    """The lines that tell `perf` where the functions of a method are."""
    warm_up(method)
    [compiled] = KERNELS[method].overloads.values()
    library = compiled.library
    names = [f.name for f in library._get_module_for_linking().functions if not f.is_declaration]
    placed = sorted((at, name) for name in names if (at := library.get_pointer_to_function(name)))
    for (start, name), (end, _) in pairwise([*placed, (placed[-1][0] + LAST_SIZE, "")]):
        yield f"{start:x} {end - start:x} {plain_name(name)}\n"


def profile(case: Case, method: str, index: str) -> list[tuple[str, str]]:
    """The percentage and the name of each function that matters."""
    search, pace = (
        Search.start(Problem(case.series, case.task(index)), Method(method), 0),
        StepSizer(),
    )
    search.step(1)
    with TemporaryDirectory() as folder:
        record = f"perf record -q -e cpu-clock -F 3000 -p {os.getpid()} -- sleep {SECONDS}"
        with subprocess.Popen(record.split(), cwd=folder) as perf:
            while perf.poll() is None:
                pace.step(search, STEP_SECONDS, most=10**9)
        report = f"perf report -i perf.data --stdio --sort sym --percent-limit {LEAST_PERCENT}"
        printed = subprocess.check_output(report.split(), cwd=folder, text=True)
    return re.findall(r"([\d.]+)%\s+\[.\] (\S+)", printed)


def main() -> None:
    symbols = Path(f"/tmp/perf-{os.getpid()}.map")  # the one place where perf looks
    print_header("Task", "Method", "Index", f"Functions above {LEAST_PERCENT}%")
    try:
        for method, index in SEARCHES:
            symbols.write_text("".join(symbol_map(method)))
            for case in EEG, ACCELEROMETER:
                shares = (f"`{name}` {float(p):.0f}%" for p, name in profile(case, method, index))
                print_row(case.name, method, index, ", ".join(shares))
    finally:
        symbols.unlink(missing_ok=True)


if __name__ == "__main__":
    main()
