"""Nudge: a small change to one motif."""

import math

from genmotif.jit.compiled import subroutine
from genmotif.jit.randomness import Stream, below, cauchy, uniform
from genmotif.model.segments import Segments, swap_segments
from genmotif.shapes.overlap import gene_overlaps
from genmotif.shapes.space import Space

_TRADE, _WHOLE_MOTIF = 0.03, 0.5  # the chances of these moves; the rest move one support
# The scales of the Cauchy steps, as shares of a length, which keeps unequal supports aligned.
_MOTIF_SCALE, _SUPPORT_SCALE = 0.03, 0.004
_START, _END, _BOTH = range(3)


@subroutine
def nudge(space: Space, stream: Stream, segments: Segments, first: int, support: int) -> bool:
    """Change the motif whose genes begin at `first`. False if that makes an overlap.

    It shifts or stretches one support or all of them, or trades one with another motif, which is
    the only move left when segments fill the series.
    """
    move, gene = uniform(stream), first + below(stream, support)
    if move < _TRADE:
        swap_segments(segments, gene, segments, below(stream, len(segments.starts)))
        return True
    whole = move < _TRADE + _WHOLE_MOTIF
    genes = range(first, first + support) if whole else range(gene, gene + 1)
    step = max(-1.0, min(1.0, (_MOTIF_SCALE if whole else _SUPPORT_SCALE) * cauchy(stream)))
    step += math.copysign(0.75 / segments.lengths[gene], step)  # so that it rounds to a sample
    ends = below(stream, 3)
    for gene in genes:
        _move(space, segments, gene, round(step * segments.lengths[gene]), ends)
    clear = True
    for gene in genes:
        clear = clear and not gene_overlaps(segments, gene, space.overlap)
    return clear


@subroutine
def _move(space: Space, segments: Segments, gene: int, samples: int, ends: int) -> None:
    if ends == _BOTH:
        segments.starts[gene] += samples
        return
    length = segments.lengths[gene]
    growth = max(space.min_length - length, min(space.max_length - length, samples))
    segments.lengths[gene] += growth
    if ends == _START:
        segments.starts[gene] -= growth
