import pytest

from tests.rates import usually


def tried(missing):
    seeds = []

    @usually(3, of=5)
    def check(seed):
        seeds.append(seed)
        assert seed not in missing

    check()
    return seeds


def test_seeds_are_tried_until_enough_hold():
    assert (tried([]), tried([0, 3])) == ([0, 1, 2], [0, 1, 2, 3, 4])


def test_one_miss_too_many_fails_and_names_the_seeds():
    with pytest.raises(pytest.fail.Exception, match=r"(?s)Seed 0.*Seed 2.*Seed 4"):
        tried([0, 2, 4])


def test_an_error_is_no_miss():
    with pytest.raises(ZeroDivisionError):
        usually(1, of=2)(lambda seed: 1 / seed)()
