import math

import pytest

from genmotif import Budget, InputError
from genmotif.search.termination import CAP_SECONDS, Termination


def test_the_first_limit_to_run_out_ends_a_search():
    finish = Termination.of(Budget(seconds=2, generations=100), "guided")
    assert not finish.reached(1.9, 99, 999, 1.0)
    assert finish.reached(2.0, 5, 50, 1.0)
    assert finish.reached(0.1, 100, 999, 1.0)
    assert [finish.fraction(1.0, 10, 99), finish.fraction(0.2, 75, 99)] == [0.5, 0.75]


def test_a_search_converges_when_doubling_it_gains_under_a_hundredth():
    finish, generations, verdicts = Termination(Budget(), next_check=100), 0, []
    for fitness in 1.0, 0.5, 0.49, 0.488:
        generations += finish.generations_left(generations)
        verdicts.append((generations, finish.reached(1.0, generations, 99, fitness)))
    assert verdicts == [(100, False), (200, False), (400, False), (800, True)]


def test_only_a_search_without_a_budget_is_capped():
    assert Termination.of(Budget(), "guided").reached(CAP_SECONDS, 1, 9, 1.0)
    assert not Termination.of(Budget(generations=2), "guided").reached(10 * CAP_SECONDS, 1, 9, 1.0)


@pytest.mark.parametrize("limit", [0, 15, 16, 1_000, 10**12])
def test_a_limit_on_evaluations_is_met_to_the_generation_in_few_checks(limit):
    finish, generations, checks = Termination.of(Budget(evaluations=limit), "paper"), 0, 0
    while not finish.reached(1e9, generations, 15 + 14 * generations, 1.0):
        generations, checks = generations + finish.generations_left(generations), checks + 1
    assert generations == max(0, math.ceil((limit - 15) / 14))
    assert checks < 150


@pytest.mark.parametrize(
    "limits",
    [
        {"seconds": 0},
        {"seconds": math.inf},
        {"seconds": "1"},
        {"generations": -1},
        {"evaluations": 1.5},
    ],
)
def test_a_bad_budget_is_refused(limits):
    with pytest.raises(InputError, match="must be"):
        Budget(**limits)
