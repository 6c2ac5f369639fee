"""What an island costs the driver, as their number grows. They exchange motifs on two workers."""

import pickle
import time
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.common import PLANTED, print_header, print_row
from genmotif import Budget, Method
from genmotif.search.problem import Problem
from genmotif.search.stepping import Search
from islands import Islands, evolve, session

METHOD = Method("paper")
COUNTS = 2, 64, 1_000
TURNS = 3_000  # of all the islands together


def driver_costs(count: int) -> tuple[str, str]:
    """Migrate after every generation, so that the driver does little else."""
    settings = {"exchange": "motifs", "topology": "debruijn", "interval": 1}
    islands = Islands(count=count, workers=2, methods=[METHOD], **settings)
    migrations, clock = min(500, TURNS // count), []
    with TemporaryDirectory() as folder:
        evolve(
            PLANTED.series,
            PLANTED.task(),
            islands,
            budget=Budget(generations=migrations),
            folder=folder,
            on_progress=lambda progress: clock.append(time.process_time()),
        )
        stored = next(Path(folder).glob("checkpoint*")).stat().st_size
    each = (clock[-1] - clock[0]) / (count * migrations)
    return f"{each * 1e3:.1f} ms", f"{stored / 1e6:.1f} MB"


def main() -> None:
    print_header("Islands", "The driver's processor time for an island's interval", "Checkpoint")
    with session():
        for count in COUNTS:
            print_row(f"{count:,}", *driver_costs(count))
    state = Search.start(Problem(PLANTED.series, PLANTED.task()), METHOD, 0).state
    print(f"\nAn island's state is {len(pickle.dumps(state)) / 1e3:.1f} kB")


if __name__ == "__main__":
    main()
