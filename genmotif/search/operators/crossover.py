"""Algorithm 4: Crossover."""

from genmotif.jit.arrays import Longs
from genmotif.jit.compiled import inline
from genmotif.jit.randomness import Stream, below, genes_to_skip
from genmotif.model.solution import Solution, swap_genes


@inline
def crossover(stream: Stream, first: Solution, second: Solution, partners: Longs) -> bool:
    """Swap each gene of `first`, with probability 1 / ks, with a gene of `second`.

    The paper pairs genes by position and shuffles them after each mutation. Drawing each partner
    at random, none twice, is the same process and leaves the genes in order. `partners` is room
    for the draws. Says whether any gene was swapped.
    """
    genes = len(first.starts)
    swaps = 0
    gene = genes_to_skip(stream, genes)
    while gene < genes:
        partner = below(stream, genes)
        if partner not in partners[:swaps]:
            swap_genes(first, gene, second, partner)
            partners[swaps] = partner
            swaps += 1
            gene += 1 + genes_to_skip(stream, genes)
    return swaps > 0
