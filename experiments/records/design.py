"""Which trials a sweep has: its variants, times its repeats."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import product
from typing import Any

import numpy as np

from experiments.config.composer import Composer
from experiments.config.overrides import spell
from experiments.config.schema import SEARCH_KEYS, Config, flatten, section_of
from experiments.datasets import Source
from genmotif import InputError
from genmotif.model import whole_number

MAX_TRIALS = 100_000


@dataclass(frozen=True)
class Variant:
    """One combination of settings.

    Attributes
    ----------
    label
        What to call it: its name in `sweep.variants`, and its point of `sweep.grid`.
    settings
        The values that set it apart, by key, and under "name" its name, if it has one.
    config
        All its settings.
    """

    label: str
    settings: Mapping[str, Any]
    config: Config


@dataclass(frozen=True)
class Trial:
    """One run of a variant."""

    number: int
    variant: Variant
    repeat: int
    seed: int

    @property
    def config(self) -> Config:
        """The settings of a single run that does the same."""
        return replace(self.variant.config, seed=self.seed)


def variants_of(config: Config, composer: Composer) -> list[Variant]:
    """Each of the named variants at each point of the grid."""
    grid, named = _grid(config, composer), _named(config, composer)
    count = whole_number("repeats", config.repeats, 1) * len(named)
    count *= math.prod(map(len, grid.values()))
    if count > MAX_TRIALS:
        raise InputError(f"This sweep has {count:,} trials, and the limit is {MAX_TRIALS:,}.")
    variants = []
    for values, (name, own) in product(product(*grid.values()), named.items()):
        point = dict(zip(grid, values, strict=True))
        for key in own.keys() & point.keys():
            raise InputError(f"Both the grid and the variant {name} set {key}. Keep one of them.")
        label = " ".join([name, *(f"{key}={spell(value)}" for key, value in point.items())])
        settings = ({"name": name} if name else {}) | own | point
        composed = composer.compose(own | point)
        variants.append(Variant(label.strip() or composed.dataset.name, settings, composed))
    return variants


def _grid(config: Config, composer: Composer) -> dict[str, list[Any]]:
    """The axes of the config and of the command line. A key given there keeps one value."""
    given = composer.overrides
    grid = {
        key: [given.pinned[key]] if key in given.pinned else values
        for key, values in flatten(config.sweep.grid).items()
        if key in given.pinned or not composer.is_pinned(key)
    } | given.axes
    for key, values in grid.items():
        _check_can_vary(key)
        if not isinstance(values, list) or not values:
            raise InputError(f"The grid needs a list of values for {key}, not {values!r}.")
        if len(set(map(spell, values))) < len(values):
            raise InputError(f"The grid has a value of {key} twice. To repeat trials, set repeats.")
    return grid


def _named(config: Config, composer: Composer) -> dict[str, dict[str, Any]]:
    named = {}
    for name, given in config.sweep.variants.items():
        if not isinstance(given, dict):
            raise InputError(f"The variant {name} must be keys and their values, not {given!r}.")
        settings = flatten(given)
        for key in settings:
            _check_can_vary(key)
            if composer.is_pinned(key) and section_of(key) != "budget":
                raise InputError(f"The variant {name} sets {key}, so the command line cannot.")
        named[str(name)] = {k: value for k, value in settings.items() if not composer.is_pinned(k)}
    return named or {"": {}}


def _check_can_vary(key: str) -> None:
    if section_of(key) not in SEARCH_KEYS:
        raise InputError(
            f"A sweep cannot vary {key}, only {', '.join(SEARCH_KEYS)} and their keys."
        )


def trials_of(variants: Sequence[Variant], repeats: int) -> list[Trial]:
    """All trials, a repeat of every variant at a time, so that a part of a sweep is a fair one.

    With one repeat, a trial has the seed of its config. With more, each has a seed of its own.
    """
    trials: list[Trial] = []
    for repeat, variant in product(range(repeats), variants):
        number, seed = len(trials), variant.config.seed
        if repeats > 1:
            seed = int(np.random.SeedSequence([seed, number]).generate_state(1)[0])
        trials.append(Trial(number, variant, repeat, seed))
    return trials


def is_sweep(config: Config, variants: Sequence[Variant]) -> bool:
    """Whether an experiment is more than a single run."""
    return config.repeats > 1 or bool(config.study) or any(v.settings for v in variants)


def sources_of(variants: Sequence[Variant]) -> list[Source]:
    """The distinct data sets of `variants`, in order of first use."""
    return list({repr(v.config.dataset): v.config.dataset for v in variants}.values())
