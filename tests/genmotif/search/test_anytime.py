import itertools
import signal
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from genmotif import Budget, InputError, Method, find_motifs
from genmotif.model.method import METHODS
from genmotif.search.parallel import default_searches
from genmotif.search.termination import FIRST_CHECK, PROPOSAL_FIRST_CHECK
from tests.genmotif.cases import supports
from tests.made_series import walk
from tests.rates import usually


def find(**options):
    return find_motifs(walk(500), (10, 12), motifs=2, support=2, **options)


def essence(result):
    return result.fitness, result.evaluations, [motif.occurrences for motif in result.motifs]


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_gives_the_result_of_the_generations_done_so_far(method, number):
    reports = itertools.count()

    def interrupt(progress):
        if next(reports) == 5:
            signal.raise_signal(number)

    handler = signal.getsignal(number)
    stopped = find(method=method, generations=10**12, on_progress=interrupt)
    whole = find(method=method, generations=stopped.generations)
    assert stopped.interrupted and not whole.interrupted
    assert essence(stopped) == essence(whole)
    assert signal.getsignal(number) is handler


def test_a_second_ctrl_c_does_not_wait():
    def insist(progress):
        signal.raise_signal(signal.SIGINT)
        signal.raise_signal(signal.SIGINT)

    with pytest.raises(KeyboardInterrupt):
        find(generations=10**12, on_progress=insist)


@usually(3, of=5)
def test_without_a_budget_a_small_search_soon_stops(seed):
    assert find(seed=seed).generations / PROPOSAL_FIRST_CHECK in (2, 4, 8)


@pytest.mark.parametrize(
    ("index", "first", "kept"),
    [("davies-bouldin", FIRST_CHECK["guided"], 0.99), ("distinct", PROPOSAL_FIRST_CHECK, 0.95)],
)
def test_without_a_budget_a_search_stops_at_a_check_where_it_has_converged(index, first, kept):
    result = find(index=index)
    assert result.generations / first in 2 ** np.arange(1, 20)
    assert result.fitness >= kept * find(index=index, generations=result.generations // 2).fitness
    assert not result.interrupted


def test_a_budget_in_time_is_used_up():
    result = find(seconds=0.02)
    assert result.seconds >= 0.02
    assert essence(result) == essence(find(generations=result.generations))


@pytest.mark.parametrize("method", METHODS)
def test_a_budget_in_evaluations_ends_at_a_generation_that_repeats_it(method):
    result = find(method=method, evaluations=5_000)
    assert 5_000 <= result.evaluations < 5_500
    assert essence(result) == essence(find(method=method, generations=result.generations))


@pytest.mark.parametrize("generations", [0, 300])
def test_the_trajectory_and_the_progress_lead_to_the_result(generations):
    reports = []
    result = find(method="paper", generations=generations, on_progress=reports.append)
    seconds, evaluations, fitness = np.diff(result.trajectory, axis=0).T
    assert (seconds > 0).all() and (evaluations > 0).all() and (fitness <= 0).all()
    assert result.trajectory[-1] == (result.seconds, result.evaluations, result.fitness)
    assert reports[-1][1:] == (result.seconds, generations, result.evaluations, result.fitness)
    assert reports[-1].fraction == 1


@pytest.mark.parametrize(("method", "generations"), [("guided", 501), ("paper", 3_003)])
def test_pooled_searches_give_the_same_on_any_number_of_cores(method, generations):
    options = {"method": method, "generations": generations, "searches": 5}
    one, *more = (essence(find(**options, cores=cores)) for cores in (1, 2, 9))
    assert more == [one, one]


def test_cores_add_searches_only_to_a_budget_in_time():
    budgets = Budget(), Budget(seconds=1), Budget(seconds=1, generations=9), Budget(evaluations=9)
    assert [default_searches(Method(), budget, 32) for budget in budgets] == [8, 32, 8, 8]
    assert default_searches(Method("paper"), Budget(seconds=1), 32) == 1


@pytest.mark.parametrize("options", [{"cores": 0}, {"searches": 0}, {"cores": "all"}])
def test_bad_cores_and_searches_are_refused(options):
    with pytest.raises(InputError, match=next(iter(options))):
        find(**options)


def test_searches_in_threads_depend_on_their_seeds_alone():
    def search(seed):
        return supports(find(method="paper", generations=500, seed=seed))

    expected = [search(0), search(1)]
    with ThreadPoolExecutor(2) as pool:
        assert list(pool.map(search, [0, 1])) == expected
    assert expected[0] != expected[1]
