import json
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from genmotif import InputError, Result
from genmotif.model.motif import Template
from genmotif.model.series import Recording
from genmotif.storage.folder import check_folder
from tests.made_results import AWKWARD_NAMES, made_motif, made_result, made_series

FORMAT_1 = Path(__file__).with_name("format-1")


def template(channels):
    return Template(
        np.ones((33, channels)),
        20.0,
        0.5,
        3.0,
        1.0,
        *np.ones((2, channels)),
        np.ones((channels, 2)),
    )


def holds(new, old):
    """Whether a document has all that an older one has, at any depth."""
    if isinstance(old, dict):
        return all(holds(new[name], value) for name, value in old.items())
    if isinstance(old, list):
        return len(new) == len(old) and all(map(holds, new, old))
    return new == old


def test_a_saved_result_comes_back_whole(tmp_path):
    series = made_series(
        channels=AWKWARD_NAMES,
        dated=True,
        breaks=(250,),
        recordings=(Recording("été.csv", 0), Recording("not-utf8-\udce9.csv", 250)),
        notes=("Read it.", "It looks odd."),
        warnings=("It looks odd.",),
        filled=np.eye(600, 6, dtype=bool),
    )
    motifs = (
        replace(made_motif((10, 100), 6, template=template(2)), channels=AWKWARD_NAMES[1:3]),
        replace(made_motif((200, 300), 6), channels=AWKWARD_NAMES),
    )
    result = made_result(
        series,
        motifs=motifs,
        notes=("Chose it.",),
        threshold=0.0,
        command="genmotif find a",
        versions={"a": "1"},
    )
    result.save(tmp_path / "new" / "folder")
    loaded = Result.load(tmp_path / "new" / "folder")
    for ours, theirs in zip(
        (result, series, *result.motifs), (loaded, loaded.series, *loaded.motifs), strict=True
    ):
        for name in ours.__dataclass_fields__.keys() - {"series", "motifs"}:
            np.testing.assert_equal(getattr(theirs, name), getattr(ours, name), name)
    assert (tmp_path / "new" / "folder" / "result.json").read_text() == loaded.to_json()


def test_a_folder_of_format_1_opens():
    result = Result.load(FORMAT_1)
    stored = json.loads((FORMAT_1 / "result.json").read_text())
    assert holds(json.loads(result.to_json()), stored)
    assert result.series.values.shape == (90, 2)
    assert result.to_frame().recording.tolist() == ["first.csv", "second.csv", "second.csv"]


@pytest.mark.parametrize("name", ["result.json", "occurrences.csv", "series.npz", "report.html"])
def test_nothing_is_overwritten_unless_asked(tmp_path, name):
    (tmp_path / name).write_text("mine")
    with pytest.raises(InputError, match=f"already holds {name}"):
        made_result().save(tmp_path)
    assert [file.read_text() for file in tmp_path.iterdir()] == ["mine"]
    made_result().save(tmp_path, overwrite=True)
    assert (tmp_path / name).read_bytes() != b"mine"


def test_checking_a_folder_creates_nothing(tmp_path):
    check_folder(tmp_path / "a" / "b", overwrite=False)
    assert not list(tmp_path.iterdir())


def test_a_place_that_cannot_hold_a_folder_is_refused(tmp_path):
    (tmp_path / "file").touch()
    (tmp_path / "dangling").symlink_to(tmp_path / "gone")
    for name in ("file", "file/below", "dangling", "long" * 100):
        with pytest.raises(InputError, match=r"is not a folder|Cannot write"):
            check_folder(tmp_path / name, overwrite=True)


def test_a_document_opens_with_its_own_series_only(tmp_path):
    result = made_result()
    (tmp_path / "trial.json").write_text(result.to_json())
    with pytest.raises(InputError, match=r"series\.npz is missing"):
        Result.load(tmp_path / "trial.json")
    with pytest.raises(InputError, match="is not the series"):
        Result.load(tmp_path / "trial.json", series=result.series.values + 1)
    assert Result.load(tmp_path / "trial.json", series=result.series.values).fitness == 0.25


def test_a_damaged_or_pickled_series_is_refused(tmp_path):
    made_result().save(tmp_path)
    file = tmp_path / "series.npz"
    file.write_bytes(file.read_bytes()[:1000])
    with pytest.raises(InputError, match=r"series\.npz is damaged"):
        Result.load(tmp_path)
    np.savez(file, values=np.array([{}], dtype=object), breaks=[])
    with pytest.raises(InputError, match=r"series\.npz is damaged"):
        Result.load(tmp_path)


@pytest.mark.parametrize(
    "damage",
    [
        {"shape": np.zeros((20, 2))},
        {"shape": np.zeros(20)},
        {"channels": ("other",)},
        {"template": template(2)},
        {"template": template(1)._replace(units=np.ones(0))},
        {"segments": made_result(starts=((10, 590),)).motifs[0].segments},
        {"occurrences": made_result(starts=((-5, 100),)).motifs[0].occurrences},
    ],
)
def test_motifs_that_do_not_fit_the_series_are_refused(tmp_path, damage):
    result = made_result()
    result.save(tmp_path)
    damaged = replace(result, motifs=(replace(result.motifs[0], **damage),))
    (tmp_path / "result.json").write_text(damaged.to_json())
    with pytest.raises(InputError, match=r"result\.json is damaged"):
        Result.load(tmp_path)
