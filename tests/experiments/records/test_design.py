from experiments.records.design import trials_of
from tests.experiments.running import composed


def seeds(*overrides):
    config, variants = composed("method.sigma=0.1,0.2", *overrides, multirun=True)
    return [trial.seed for trial in trials_of(variants, config.repeats)]


def test_without_repeats_the_seed_is_the_one_given():
    assert seeds("seed=7") == [7, 7]


def test_no_two_repeated_trials_share_a_seed_even_between_sweeps():
    assert len({*seeds("repeats=50", "seed=0"), *seeds("repeats=50", "seed=1")}) == 200


def test_every_variant_is_tried_before_any_is_repeated():
    _, variants = composed("method=paper,random", multirun=True)
    order = [(trial.variant.label, trial.repeat) for trial in trials_of(variants, 2)]
    assert order == [(f"method={name}", n) for n in (0, 1) for name in ("paper", "random")]
