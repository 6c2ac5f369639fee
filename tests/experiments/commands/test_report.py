import pytest

from experiments.cli import main
from tests.made_results import made_result


@pytest.mark.parametrize("name", ["", "result.json"])
def test_the_report_is_rebuilt_as_it_was_after_the_folder_has_moved(tmp_path, capsys, name):
    made_result().save(tmp_path / "before")
    folder = (tmp_path / "before").rename(tmp_path / "after")
    page = (folder / "report.html").read_bytes()
    (folder / "report.html").unlink()
    assert main(["report", str(folder / name)]) == 0
    assert (folder / "report.html").read_bytes() == page
    assert capsys.readouterr().out.startswith("2 motifs with 5 occurrences")


@pytest.mark.parametrize("name", ["", "nowhere"])
def test_a_folder_without_results_is_refused(tmp_path, capsys, name):
    assert main(["report", str(tmp_path / name)]) == 2
    assert str(tmp_path / name) in capsys.readouterr().err
