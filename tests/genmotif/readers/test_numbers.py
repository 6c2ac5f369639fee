import numpy as np
import pandas as pd
import pytest

from genmotif import InputError, as_series
from tests.genmotif.readers.samples import HEAT, LOAD, assert_is_the_table, lines, says


def swapped(text):
    return text.translate(str.maketrans(".,", ",."))


SPELLINGS = {
    "exponent": "{:.6E}".format,
    "Fortran": lambda value: f"{value:.6e}".replace("e", "D"),
    "plus": "{:+}".format,
    "thousands": "{:,.2f}".format,
    "German thousands": lambda value: swapped(f"{value:,.2f}"),
    "French thousands": lambda value: f"{value:_.2f}".replace("_", "\u202f").replace(".", ","),
    "Swiss thousands": lambda value: f"{value:,.2f}".replace(",", "'"),
    "minus sign": lambda value: f"{value:.2f}".replace("-", "−"),
    "brackets": lambda value: f"({-value:.2f})" if value < 0 else f"{value:.2f}",
    "trailing minus": lambda value: f"{-value:.2f}-" if value < 0 else f"{value:.2f}",
    "currency": "${:,.2f}".format,
    "degrees": "{:.2f} °C".format,
}


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_numbers_read_the_same_in_any_spelling(read, spelling):
    spell = SPELLINGS[spelling]
    rows = [f"{spell(heat)};{spell(load)}" for heat, load in zip(HEAT, LOAD, strict=True)]
    assert_is_the_table(read(["température;load", *rows]), times=False)


@pytest.mark.parametrize("header", [[], ["heat"]])
@pytest.mark.parametrize("spelling", ["German thousands", "French thousands", "thousands"])
def test_a_lone_column_is_not_cut_at_its_commas(read, header, spelling):
    series = read([*header, *map(SPELLINGS[spelling], HEAT)])
    np.testing.assert_array_equal(series.values, HEAT[:, None])


def test_two_whole_numbers_or_one_decimal_is_asked(read):
    content = ["3,5", "1,25", "4,7", "9,31"]
    with pytest.raises(InputError, match=r"'3,5' may be one number .* --decimal , .* --separator"):
        read(content)
    assert read(content, decimal=",").values.tolist() == [[3.5], [1.25], [4.7], [9.31]]
    assert read(content, separator=",").values.tolist() == [[3, 5], [1, 25], [4, 7], [9, 31]]
    assert read(["a", *content]).values.shape == (4, 1)
    assert read(["a,b", *content]).values.shape == (4, 2)


def test_two_columns_of_whole_numbers_are_known_by_their_digits(read):
    assert read(["3,50", "1,2", "4,7", "9,31"]).values.shape == (4, 2)
    assert read(["Log", "3,50", "1,2", "4,7", "9,31"]).values.shape == (4, 2)
    assert read(["Log", "501 571", "498 602", "510 655"]).values.shape == (3, 2)
    assert read(["501,571,295", "498,602,310", "510,655,281"]).values.shape == (3, 3)
    assert read(["6,570.36", "4,612.5", "9,580.25"]).values.shape == (3, 2)
    assert read(["103,", "29,", "57,"]).values.tolist() == [[103], [29], [57]]
    assert read(["Heat, W", "1,5", "-0,25", "2,75"]).values.tolist() == [[1.5], [-0.25], [2.75]]
    assert read(["0,5", "1,25", "2,7", "3,31"]).values[:, 0].tolist() == [5, 25, 7, 31]


@pytest.mark.parametrize(("mark", "decimal"), [(",", "."), (".", ",")])
def test_thousands_or_decimals_is_asked_where_it_changes_the_shape(read, mark, decimal):
    content = [line.replace(",", mark) for line in lines("{t};{load:,}", "time;load")]
    with pytest.raises(InputError, match=r"may set thousands apart.*--decimal"):
        read(content)
    assert read(content, decimal=decimal).values[:, 0].tolist() == LOAD.tolist()


def test_another_column_does_not_make_thousands_into_decimals(read):
    with pytest.raises(InputError, match="may set thousands apart"):
        read([line.replace(".", ",") for line in lines("{heat};{load:,}", "heat;load")])


def test_another_column_shows_that_a_mark_sets_thousands_apart(read):
    series = read(list(map(swapped, lines("{heat};{load:,}", "température;load"))))
    assert_is_the_table(series, times=False)


def test_thousands_or_decimals_is_a_warning_where_it_only_scales(read):
    series = read(["a;b", "1,502;x", "2,215;x", "1,667;x"])
    assert series.values[:, 0].tolist() == [1.502, 2.215, 1.667]
    assert says(series.warnings, "--decimal")


def test_one_decimal_among_many_whole_numbers_is_read(read):
    rows = [f"{row % 7};1" for row in range(3000)]
    rows[1501] = "2,5;1"
    assert read(["a;b", *rows]).values[1501, 0] == 2.5


@pytest.mark.parametrize(
    "cell",
    ["", " ", "NA", "n/a", "NaN", "NULL", "None", "#N/A", "#DIV/0!", "?", "-", "inf", "-Inf"],
)
@pytest.mark.parametrize("mark", ".,")
def test_the_usual_spellings_of_a_missing_value(read, cell, mark):
    series = read(["a;b", f"1{mark}5;4", f"{cell};2", f"2{mark}5;7", "3;1"])
    np.testing.assert_array_equal(series.values[:, 0], [1.5, np.nan, 2.5, 3])


def test_a_few_readings_among_many_missing_values_are_found(read):
    rows = ["NA;-"] * 3000
    rows[1501:1504] = ["2,5;-", "3,5;-", "1,5;-"]
    series = read(["a;b", *rows])
    assert (series.channels, series.stretches.tolist()) == (("a",), [[1501, 1504]])


def test_a_word_among_numbers_is_refused_until_it_is_called_missing(read):
    content = ["a,b", "1.5,4", "2.5,ERR", "3.5,-200", "4,7", "1,2", "9,3"]
    with pytest.raises(InputError, match=r"'ERR' in row 3 of column 'b' .* --missing"):
        read(content)
    for codes in ("ERR,-200", ["ERR", -200.0]):
        assert read(content, missing=codes).stretches.tolist() == [[0, 1], [3, 6]]
    assert read(content, columns="a").missing == 0


def test_mixed_decimal_marks_are_refused(read):
    with pytest.raises(InputError, match=r"'2\.5' in row 3 .* decimal comma"):
        read(["a;b", "1,5;4", "2.5;2", "3,5;7", "4,5;1"])


def test_a_column_of_numbers_with_remarks_is_left_out_with_a_warning(read):
    content = lines("{heat},{load} or so", "heat,load")
    assert says(read(content).warnings, "Left out column 'load'")


@pytest.mark.parametrize("code", ["-200", "-9999", "-999.9", "9999", "-1", "65535", "1e+30"])
def test_a_probable_code_is_pointed_out(read, code):
    content = [str(code if row % 9 == 0 else row % 31) for row in range(60)]
    assert says(read(content).warnings, f"--missing={code}")
    declared = read(content, missing=code)
    assert (declared.missing, declared.warnings) == (7, ())


@pytest.mark.parametrize("values", [[-1, 0, 1], range(-200, 200), range(1000), [-1, -0.5, 3]])
def test_the_end_of_a_range_is_not_taken_for_a_code(read, values):
    assert read(list(map(str, values)) * 5).warnings == ()


@pytest.mark.parametrize("states", [("False", "True"), ("OFF", "ON"), ("closed", "open")])
def test_two_states_are_zero_and_one(read, states):
    flags = LOAD % 2
    for content in (
        ["pump", *np.take(states, flags)],
        ["t,pump", *(f"{n},{states[on]}" for n, on in enumerate(flags))],
    ):
        assert read(content).values[:, 0].tolist() == flags.tolist()


def test_booleans_are_a_channel_and_other_states_are_one_if_chosen():
    frame = pd.DataFrame(
        {"heat": HEAT, "on": LOAD % 2 > 0, "door": np.take(["no", "yes"], LOAD % 2)}
    )
    np.testing.assert_array_equal(as_series(frame).values, np.column_stack([HEAT, LOAD % 2]))
    assert as_series(frame, columns="door").values[:, 0].tolist() == (LOAD % 2).tolist()


@pytest.mark.parametrize("unit", [" W", "kWh", " m/s", " µg/m³", " %RH"])
def test_a_unit_may_follow_each_number(read, unit):
    assert_is_the_table(read(lines(f"{{t}},{{heat}}{unit},{{load}}", "time,température,load")))
    assert_is_the_table(
        read(lines(f"{{heat}}{unit};{{load}}{unit}")), times=False, names=("0", "1")
    )


def test_prefixes_are_scaled_and_other_units_refused(read):
    rows = ["a;b", *["870 W;1", "1.25 kW;2", "0;3", "90 W;1"] * 100]
    assert read(rows).values[:4, 0].tolist() == [870, 1250, 0, 90]
    with pytest.raises(InputError, match="'3 hp' in row 402"):
        read([*rows, "3 hp;1", "4 W;2"])


@pytest.mark.parametrize("word", ["unavailable", "Unknown", "OFFLINE", "No Signal"])
def test_a_sensor_that_is_offline_is_missing(read, word):
    assert read(["a,b", f"{word},1", "2,5", f"{word},3", "4,2"]).stretches.tolist() == [
        [1, 2],
        [3, 4],
    ]
    assert read([f"{word},b", "2,5", "4,2"], separator=",").channels == (word, "b")
