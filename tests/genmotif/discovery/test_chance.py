from genmotif import find_motifs
from tests.patternless import KINDS, patternless


def test_few_series_without_a_pattern_get_a_real_motif():
    alarms = []
    for seed, kind in enumerate([*KINDS, *reversed(KINDS)]):
        values, settings = patternless(kind, seed, samples=2000)
        result = find_motifs(values, **settings, generations=30, seed=seed, cores=1)
        assert len(result.motifs) == 3
        alarms += [kind] * any(not motif.chance for motif in result.motifs)
    assert len(alarms) <= 1
