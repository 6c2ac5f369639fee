import numpy as np
import pytest

from genmotif import InputError, Method
from islands import Islands


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"count": 0}, "number of islands must be at least 1"),
        ({"count": 2.5}, "whole number"),
        ({"count": 10**9}, "at most"),
        ({"workers": -1}, "number of workers"),
        ({"interval": 0}, "interval"),
        ({"doubling": -1}, "doubling"),
        ({"exchange": "genes"}, "elites, motifs"),
        ({"emigrants": 0}, "emigrants"),
        ({"emigrants": 16}, "population of 15"),
        ({"selection": "worst"}, "best, random"),
        ({"replacement": "best"}, "worst, random"),
        ({"synchronous": "no"}, "true or false"),
        ({"topology": "star"}, "none, ring, torus, full, random"),
        ({"topology": [(0, 4)]}, r"edge \[0, 4\] can be at most 3"),
        ({"topology": [(1, 1)]}, "itself"),
        ({"topology": [0, 1]}, "pair"),
        ({"methods": []}, "at least one Method"),
        ({"methods": ["paper"]}, "at least one Method"),
        ({"count": 1, "methods": [Method(), Method()]}, "2 methods need as many islands"),
    ],
)
def test_a_bad_setting_is_named(settings, message):
    with pytest.raises(InputError, match=message):
        Islands(**settings)


def test_settings_are_plain_values_that_cannot_change():
    given = Islands(count=np.int64(2), topology=np.array([[0, 1]]), methods=[Method()])
    assert repr(given) == repr(Islands(count=2, topology=((0, 1),)))
    assert len({given, Islands(count=2, topology=[[0, 1]])}) == 1
