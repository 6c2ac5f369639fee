"""Algorithm 3: NewSolution."""

from genmotif.jit.compiled import kernel, subroutine
from genmotif.jit.memory import fill
from genmotif.jit.randomness import Stream, below, uniform
from genmotif.model.segments import Segments, put, segment, segments_of
from genmotif.model.solution import Solution
from genmotif.shapes.overlap import is_free
from genmotif.shapes.space import Space

_ATTEMPTS = 30


@kernel
def new_solution(space: Space, stream: Stream, solution: Solution) -> None:
    """Fill `solution` with random segments that are allowed and do not overlap.

    The paper rejects whole solutions, which never ends in a crowded series. This rejects single
    genes, and starts from a known packing if even that fails.
    """
    segments = segments_of(solution)
    fill(segments.lengths, 0)
    for gene in range(len(solution.indicators)):
        solution.indicators[gene] = uniform(stream)
    for gene in range(len(solution.indicators)):
        if not place_at_random(space, stream, segments, gene):
            _pack(space, stream, segments)
            return


@subroutine
def place_at_random(space: Space, stream: Stream, segments: Segments, gene: int) -> bool:
    """Try to give a vacant gene a uniform length and start. Drawing by slot skips long gaps."""
    stride = space.min_length - int(space.overlap * space.min_length)
    for _ in range(_ATTEMPTS):
        start = space.slots[below(stream, len(space.slots))] + below(stream, stride)
        length = space.min_length + below(stream, space.max_length - space.min_length + 1)
        if is_free(space, segments, (start, length)):
            put(segments, gene, (start, length))
            return True
    return False


@subroutine
def _pack(space: Space, stream: Stream, segments: Segments) -> None:
    """Put the genes in random slots, then let each move into whatever room is beside it."""
    genes, placed = len(segments.starts), 0
    for slot in range(len(space.slots)):
        if below(stream, len(space.slots) - slot) < genes - placed:
            put(segments, placed, (space.slots[slot], space.min_length))
            placed += 1
    for _ in range(_ATTEMPTS * genes):
        gene = below(stream, genes)
        start, length = segment(segments, gene)
        segments.lengths[gene] = 0
        shift = below(stream, space.min_length) - space.min_length // 2
        moved = start + shift, length + below(stream, 5) - 2
        put(segments, gene, moved if is_free(space, segments, moved) else (start, length))
