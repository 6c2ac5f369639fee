import pytest

from genmotif import InputError
from genmotif.model.durations import format_duration, parse_duration


@pytest.mark.parametrize(
    ("text", "seconds"),
    [
        ("500ms", 0.5),
        ("10", 10),
        ("1.5s", 1.5),
        ("2m", 120),
        ("5 min", 300),
        ("1h30m", 5400),
        ("1d", 86_400),
        ("2w", 1_209_600),
    ],
)
def test_durations(text, seconds):
    assert parse_duration(text) == seconds


@pytest.mark.parametrize("text", ["", "h", "-1s", "-1", "10x", "1M", "1h30", "nan", "inf", "1,5s"])
def test_what_is_no_duration(text):
    with pytest.raises(InputError, match="not a duration"):
        parse_duration(text)


@pytest.mark.parametrize(
    ("seconds", "text"), [(0.02, "20ms"), (59.99999, "1m"), (5400, "1.5h"), (2_629_800, "30.4d")]
)
def test_formatting(seconds, text):
    assert format_duration(seconds) == text
