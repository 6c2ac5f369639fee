"""Algorithm 5: Mutation."""

import numpy as np

from genmotif.jit.compiled import inline
from genmotif.jit.randomness import Stream, cauchy, genes_to_skip
from genmotif.model.solution import Solution
from genmotif.shapes.space import Space


@inline
def mutation(space: Space, stream: Stream, solution: Solution, sigma: float) -> bool:
    """Move each gene, with probability 1 / ks, by Cauchy steps that wrap around. Says if any moved.

    Lengths wrap at r, where the paper's r + 1 would allow l_max + 1.
    """
    genes, samples = len(solution.starts), space.values.shape[1]
    shortest = space.min_length
    choices = min(space.max_length, samples) + 1 - shortest  # r
    gene = genes_to_skip(stream, genes)
    moved = gene < genes
    while gene < genes:
        indicator = _wrap(solution.indicators[gene] + sigma * cauchy(stream), 1.0)
        step = np.rint(sigma * choices * cauchy(stream))
        length = int(_wrap(solution.lengths[gene] + step - shortest, float(choices))) + shortest
        step = np.rint(sigma * (samples - length) * cauchy(stream))
        start = int(_wrap(solution.starts[gene] + step, samples - length + 1.0))
        solution.starts[gene], solution.lengths[gene] = start, length
        solution.indicators[gene] = indicator
        gene += 1 + genes_to_skip(stream, genes)
    return moved


@inline
def _wrap(value: float, modulus: float) -> float:
    """`value` modulo `modulus`, in floats since a step can overflow an integer."""
    if not 0.0 <= value < modulus:
        value %= modulus
    return value if value < modulus else 0.0  # a tiny negative value rounds up to the modulus
