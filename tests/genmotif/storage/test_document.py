import json
import math
from dataclasses import replace

import numpy as np
import pytest

from genmotif import InputError, Result
from genmotif.model.findings import Point
from genmotif.storage.document import motifs_of, read_document
from tests.made_results import made_motif, made_result, made_series


def strictly(text):
    return json.loads(text, parse_constant=lambda name: pytest.fail(f"{name} is not JSON"))


def test_the_document_has_the_public_fields():
    series = made_series()
    values = np.where(np.arange(600)[:, None] < 3, np.nan, series.values)
    document = strictly(made_result(replace(series, values=values)).to_json())
    assert document["format"] == 1
    counts = [document[name] for name in ("fitness", "generations", "evaluations", "seconds")]
    assert (counts, document["seed"]) == ([0.25, 1200, 16815, 2.0], 0)
    assert document["series"].items() >= {"samples": 600, "missing": 3}.items()
    assert document["series"]["channels"] == ["value"]
    first = document["motifs"][0]
    assert first["segments"] == [{"start": 10, "length": 20}, {"start": 100, "length": 20}]
    assert first["occurrences"][2] == {"start": 400, "length": 20, "distance": 3}
    assert document["trajectory"][0] == {"seconds": 0.001, "evaluations": 15, "fitness": 8.0}


def test_infinity_is_null_and_comes_back(tmp_path):
    result = made_result(
        fitness=math.inf,
        trajectory=(Point(0.1, 15, math.inf),),
        motifs=(made_motif((10, 100), threshold=math.inf, scatter=math.inf),),
    )
    document = strictly(result.to_json())
    assert document["fitness"] is document["motifs"][0]["threshold"] is None
    result.save(tmp_path)
    loaded = Result.load(tmp_path)
    assert loaded.fitness == loaded.trajectory[0].fitness == loaded.motifs[0].threshold == math.inf


def test_numpy_numbers_are_written_as_plain_ones():
    result = made_result(seed=np.int64(7), threshold=np.float32(0.5), interrupted=np.True_)
    document = strictly(result.to_json())
    assert [document[name] for name in ("seed", "threshold", "interrupted")] == [7, 0.5, True]


def test_motifs_are_read_without_the_series(tmp_path):
    result = made_result()
    (tmp_path / "trial.json").write_text(result.to_json())
    motifs = motifs_of(read_document(tmp_path / "trial.json"))
    assert [motif.occurrences for motif in motifs] == [motif.occurrences for motif in result.motifs]
    assert [motif.chance for motif in motifs] == [False, True]


def test_a_distance_function_is_kept_by_name_and_can_be_given_again(tmp_path):
    def city_block(first, second):
        return abs(first - second).sum()

    result = made_result()
    replace(result, task=replace(result.task, distance=city_block)).save(tmp_path)
    assert Result.load(tmp_path, distance=city_block).task.distance is city_block
    loaded = Result.load(tmp_path)
    assert strictly(loaded.to_json())["task"]["distance"] == {"function": "city_block"}
    with pytest.raises(InputError, match=r"city_block.*`distance`"):
        loaded.task.distance(np.zeros(3), np.ones(3))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('{"format": 2}', "has format 2.*Upgrade"),
        ('{"format": 1, "fit', "damaged"),
        ('{"format": 1}', "damaged"),
        ("[1]", "not a genmotif result"),
        ("", "damaged"),
    ],
)
def test_other_documents_are_refused_by_name(tmp_path, text, cause):
    (tmp_path / "result.json").write_text(text)
    with pytest.raises(InputError, match=rf"result\.json.*{cause}"):
        Result.load(tmp_path)
