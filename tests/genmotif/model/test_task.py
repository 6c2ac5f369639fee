import pytest

from genmotif import InputError, Task


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"min_length": 21}, r"minimum length \(21\) is above the maximum length \(20\)"),
        ({"min_length": 2}, "min_length must be at least 3"),
        ({"max_length": 10**6}, "max_length can be at most 100,000"),
        ({"support": 1}, "support must be at least 2"),
        ({"motifs": 0}, "motifs must be at least 1"),
        ({"motifs": 2.5}, "motifs must be a whole number"),
        ({"motifs": True}, "motifs must be a whole number"),
        ({"motifs": 100, "support": 100}, "limit is 5,000. Ask for fewer motifs"),
        ({"index": "dunn"}, "index must be one of distinct, davies-bouldin, silhouette"),
        ({"distance": "cosine"}, "distance must be one of sqeuclidean"),
        ({"centre": "median"}, "centre must be one of mean, medoid"),
        ({"overlap": 1}, "overlap must be at least 0 and below 1"),
        ({"band": -0.1}, "band must be from 0 to 1"),
    ],
)
def test_bad_settings_say_what_to_change(settings, message):
    with pytest.raises(InputError, match=message):
        Task(**{"min_length": 10, "max_length": 20} | settings)


def test_the_mean_is_the_centre_only_for_euclidean_distances():
    distances = "sqeuclidean", "euclidean", "dtw", "cid", max
    centres = [Task(min_length=5, max_length=5, distance=each).centre for each in distances]
    assert centres == ["mean", "mean", "medoid", "medoid", "medoid"]
