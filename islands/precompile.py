"""`python -m islands.precompile` compiles every kernel, so that the first real run need not."""

import numpy as np

from genmotif import Budget, Method, Task
from islands.api import evolve
from islands.settings import Islands

METHODS = (
    Method("guided"),
    Method("paper"),
    Method("random"),
    Method("paper", mutation=lambda solution, context: solution),  # as a user's own would be
)


def main() -> None:
    """Take a tiny series through each method, a migration and the search for occurrences."""
    series = np.sin(np.arange(400) / 2) + np.random.default_rng(0).normal(0, 0.1, 400)
    task = Task(min_length=12, max_length=13, motifs=2, support=2)
    for method in METHODS:
        islands = Islands(count=2, workers=0, methods=[method], exchange="motifs", interval=1)
        run = evolve(series, task, islands, budget=Budget(generations=2))
    run.result.match(series, threshold=1.0)


if __name__ == "__main__":
    main()
