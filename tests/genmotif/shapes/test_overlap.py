from hypothesis import given, settings
from hypothesis import strategies as st

from genmotif.shapes.overlap import overlaps
from tests import naive
from tests.genmotif.cases import solution_of

GENES = 20  # more than a vector register holds
CLEAR = [(30 * gene, 10) for gene in range(GENES)]
CHANGES = st.dictionaries(
    st.integers(0, GENES - 1), st.tuples(st.integers(0, 30 * GENES), st.integers(3, 20)), max_size=3
)


@settings(max_examples=300)
@given(CHANGES, st.sampled_from([0.0, 0.2, 0.5, 0.99]))
def test_overlaps_are_found_wherever_genes_changed(changes, tolerance):
    segments = [changes.get(gene, place) for gene, place in enumerate(CLEAR)]
    found = overlaps(solution_of(segments), tolerance, solution_of(CLEAR))
    assert found == naive.some_overlap(segments, tolerance)


def test_segments_may_share_exactly_what_is_tolerated():
    def clash(start, tolerance):
        return overlaps(solution_of([(0, 10), (start, 20)]), tolerance, solution_of(CLEAR[:2]))

    assert [clash(10, 0.0), clash(9, 0.0)] == [False, True]
    assert [clash(5, 0.5), clash(4, 0.5)] == [False, True]
