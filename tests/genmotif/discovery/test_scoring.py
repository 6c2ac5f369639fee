import pytest

from genmotif import score

FIRST = [(0, 10), (100, 10), (200, 10)]
SECOND = [(50, 20), (150, 20)]


def test_the_truth_in_another_order_is_perfect():
    assert score([SECOND, FIRST[::-1]], [FIRST, SECOND]) == (1, 1, 1, (1, 0), (1, 1))


@pytest.mark.parametrize(
    ("segment", "f1"),
    [((103, 10), 1), ((104, 10), 0), ((100, 6), 1), ((100, 5), 0), ((95, 19), 1), ((95, 20), 0)],
)
def test_a_match_needs_more_than_half_of_the_union(segment, f1):
    assert score([[segment]], [[(100, 10)]]).f1 == f1


def test_a_spare_motif_and_a_stray_segment_cost_precision():
    found = score([[*FIRST[:2], (300, 10)], [(400, 10), (500, 10)]], [FIRST])
    assert found[:3] == (2 / 5, 2 / 3, 1 / 2)
    assert (found.pairs, found.f1_by_motif) == ((0,), (2 / 3,))


def test_two_motifs_found_as_one_count_as_the_larger():
    assert score([FIRST + SECOND], [FIRST, SECOND]) == (3 / 5, 3 / 5, 3 / 5, (0, None), (3 / 4, 0))


def test_motifs_are_paired_for_the_most_matches_and_not_greedily():
    many = [(1000 + 20 * i, 10) for i in range(5)]
    found = score([many[:3] + SECOND, many[3:]], [many, SECOND])
    assert (found.pairs, found.recall) == ((1, 0), 4 / 7)


def test_a_true_segment_is_matched_only_once():
    assert score([[(0, 10), (1, 10)]], [[(0, 10)]])[:2] == (1 / 2, 1)


@pytest.mark.parametrize("found", [[], [[]]])
def test_finding_nothing_scores_zero(found):
    assert score(found, [FIRST]) == (0, 0, 0, (None,), (0,))
