"""A researcher's own operator. This folder is sent to the driver's host alone."""

from gate import pass_gate


def jitter(solution, context):
    pass_gate()
    solution.starts[context.rng.integers(len(solution.starts))] += context.rng.integers(-5, 6)
    return solution
