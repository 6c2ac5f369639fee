"""Algorithm 3: NewSolution."""

from genmotif.compiled import inline, kernel
from genmotif.fitness.overlap import count_overlaps, gene_overlaps
from genmotif.randomness import Stream, below, uniform
from genmotif.solution import Solution
from genmotif.space import Space, is_allowed

_ATTEMPTS = 30


@kernel
def new_solution(space: Space, stream: Stream, solution: Solution) -> None:
    """Fill `solution` with random segments that are allowed and do not overlap.

    The paper rejects whole solutions, which never ends in a crowded series. This rejects single
    genes, and starts from a known packing if even that fails.
    """
    for gene in range(len(solution.starts)):
        solution.indicators[gene] = uniform(stream)
    for gene in range(len(solution.starts)):
        if not _place(space, stream, solution, gene):
            _pack(space, stream, solution)
            return


@inline
def random_segment(space: Space, stream: Stream) -> tuple[int, int]:
    """A uniform start and length, away from long gaps. It may yet be one that is not allowed."""
    stride = space.min_length - int(space.overlap * space.min_length)
    start = space.slots[below(stream, len(space.slots))] + below(stream, stride)
    return start, space.min_length + below(stream, space.max_length - space.min_length + 1)


@inline
def _place(space: Space, stream: Stream, solution: Solution, gene: int) -> bool:
    """Try to put `gene` clear of the genes before it."""
    starts, lengths = solution.starts[:gene], solution.lengths[:gene]
    for _ in range(_ATTEMPTS):
        start, length = random_segment(space, stream)
        clear = count_overlaps(starts, lengths, start, length, space.overlap) == 0
        if clear and is_allowed(space, start, length):
            solution.starts[gene], solution.lengths[gene] = start, length
            return True
    return False


@inline
def _pack(space: Space, stream: Stream, solution: Solution) -> None:
    """Put the genes in random slots, then let each move into whatever room is beside it."""
    starts, lengths = solution.starts, solution.lengths
    placed = 0
    for slot in range(len(space.slots)):
        if below(stream, len(space.slots) - slot) < len(starts) - placed:
            starts[placed], lengths[placed] = space.slots[slot], space.min_length
            placed += 1
    for _ in range(_ATTEMPTS * len(starts)):
        gene = below(stream, len(starts))
        before = starts[gene], lengths[gene]
        start = starts[gene] + below(stream, space.min_length) - space.min_length // 2
        length = lengths[gene] + below(stream, 5) - 2
        starts[gene], lengths[gene] = start, length
        if not is_allowed(space, start, length) or gene_overlaps(
            starts, lengths, gene, space.overlap
        ):
            starts[gene], lengths[gene] = before
