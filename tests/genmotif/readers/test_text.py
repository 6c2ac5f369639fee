"""One table, saved as text in every ordinary form, reads the same."""

import bz2
import csv
import gzip
import io
import lzma
import zipfile

import numpy as np
import pytest

from genmotif import InputError
from tests.genmotif.readers.samples import (
    CLEAN,
    FRAME,
    HEAT,
    LOAD,
    assert_is_the_table,
    lines,
    says,
)

HEADER, *BODY = CLEAN.splitlines()
UNTIMED = FRAME.drop(columns="time")


def zipped(text):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr("sensor.csv", text)
        archive.writestr("__MACOSX/._sensor.csv", "")
    return packed.getvalue()


SAME = {
    "clean": CLEAN,
    **{name: CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32")},
    "gzip": gzip.compress(CLEAN.encode(), mtime=0),
    "gzip of utf-16": gzip.compress(CLEAN.encode("utf-16")),
    "bzip2": bz2.compress(CLEAN.encode()),
    "xz": lzma.compress(CLEAN.encode()),
    "zip": zipped(CLEAN),
    **{repr(end): CLEAN.replace("\n", end) for end in ("\r\n", "\r", "\r\r\n", "\n\n", " \n")},
    "mark and Windows line ends": "\ufeff" + CLEAN.replace("\n", "\r\n") + ",,\r\n",
    "mixed line ends": CLEAN.replace("0\n", "0\r\n").replace("1\n", "1\r"),
    "joined with their marks": "\ufeff" + CLEAN.replace(BODY[9], f"\ufeff{HEADER}\n{BODY[9]}"),
    "no last line end": CLEAN.rstrip(),
    "padded with zeros": CLEAN + "\0" * 20,
    **{repr(mark): CLEAN.replace(",", mark) for mark in (";", "\t", "|", ", ", " ; ", ",\t")},
    "spaces": CLEAN.replace(",", " "),
    "aligned": FRAME.to_string(index=False),
    "decimal commas": FRAME.to_csv(index=False, sep=";", decimal=","),
    "quoted decimal commas": FRAME.to_csv(index=False, decimal=","),
    "decimal commas and spaces": CLEAN.replace(",", " ").replace(".", ","),
    "all quoted": FRAME.to_csv(index=False, quoting=csv.QUOTE_ALL),
    "quoted after a space": lines('"{t}", "{heat}", "{load}"', '"time", "température", "load"'),
    "separator line": "sep=;\n" + CLEAN.replace(",", ";"),
    "title": ["Boiler 2, north wing", "", HEADER, *BODY],
    "title as wide as the table": ["Boiler,,", ",,", HEADER, *BODY],
    "settings": ["Rate,100", "Exported,2024-03-05", "7", HEADER, *BODY],
    "long preamble": [*(f"# line {n} of the licence" for n in range(200)), HEADER, *BODY],
    "commented header": ["# " + HEADER, *BODY],
    "units": [HEADER, "UTC,°C,%", *BODY],
    "logger header": lines(
        "{t},{n},{heat},{load}", "TOA5,a,b,c\ntime,scan,température,load\nTS,RN,Watts,Smp"
    ),
    "comments": [HEADER, *BODY[:9], "# restarted, twice", *BODY[9:]],
    "labels that look like comments": lines("#{n},{t},${heat},{load}", "lot," + HEADER),
    "repeated header": [HEADER, *BODY[:9], HEADER, *BODY[9:]],
    "empty rows": [HEADER, ",,", *BODY[:9], "", "  ", ",,", *BODY[9:], ",,", ""],
    "empty columns": lines(",{t},,{heat},{load},,", ",time,,température,load,,"),
    "separator after the rows only": lines("{t},{heat},{load},", HEADER),
    "separator after the header only": [HEADER + ",", *BODY],
    "totals": [HEADER, *BODY, "", "Total,12.5,100", "End of file"],
    "index": FRAME.to_csv(),
    "row numbers": lines("{n},{t},{heat},{load}", "#," + HEADER),
    "text columns": lines(
        '{t},"Room 4; east, {n}",{heat},{load},ok', "time,room,température,load,x"
    ),
    "text column seldom there": [HEADER + ",remark", *BODY[:-1], BODY[-1] + ",door open"],
}


@pytest.mark.parametrize("form", SAME)
def test_a_resaved_file_reads_the_same_without_a_warning(read, form):
    series = read(SAME[form])
    assert_is_the_table(series)
    assert series.warnings == ()


UNTIMED_FORMS = {
    "index": UNTIMED.to_csv(),
    "index with dropped rows": UNTIMED.set_axis(np.cumsum(LOAD % 3 + 1)).to_csv(),
    "row numbers without a name above": UNTIMED.set_axis(range(1, 49)).to_csv(index_label=False),
    "dashes for units": ["température,load", "-,-", *lines("{heat},{load}")],
    "header of numpy.savetxt": lines("{heat:.18e} {load:.18e}", "# température load"),
    "tabs and spaces": lines("  {heat} \t {load}  ", "température\tload"),
    "printed by pandas": UNTIMED.to_string(),
    "counter by another name": lines("{n},{heat},{load}", "tick,température,load"),
}


@pytest.mark.parametrize("form", UNTIMED_FORMS)
def test_a_table_without_times_reads_the_same(read, form):
    assert_is_the_table(read(UNTIMED_FORMS[form]), times=False)


def test_names_with_units_survive_whitespace(read):
    series = read(lines("{heat} {load}", "Heat (W) Load [kg]"))
    assert_is_the_table(series, times=False, names=("Heat (W)", "Load [kg]"))


def test_columns_without_a_header_are_named_by_number(read):
    assert_is_the_table(read(BODY), names=("1", "2"))
    assert_is_the_table(read(["Boiler 2", *BODY]), names=("1", "2"))
    assert read(lines("{t},{heat}")).channels == ("value",)


def test_the_numbers_that_pandas_gives_to_columns_are_a_header(read):
    series = read(UNTIMED.set_axis([0, 1], axis=1).to_csv(index=False))
    assert_is_the_table(series, times=False, names=("0", "1"))


def test_other_numbers_in_the_first_row_are_queried_and_settled(read):
    content = lines("{heat},{heat}", "101,102")
    assert says(read(content).warnings, "--header yes")
    assert read(content, header=True).channels == ("101", "102")


def test_a_spoiled_first_sample_does_not_become_the_header_in_silence(read):
    assert says(read(["heat", "about 2.5", *lines("{heat}")]).warnings, "'about 2.5' was read as")


def test_rounded_row_numbers_are_left_out(read):
    content = [f"{99_990 + n:.5g},{heat},{LOAD[n]}" for n, heat in enumerate(HEAT)]
    assert_is_the_table(read(content), times=False, names=("1", "2"))


def test_what_is_left_out_is_said(read):
    notes = read(["Boiler 2", *lines("{n},{t},{heat},{load},ok,", "#," + HEADER + ",state,")]).notes
    assert notes[0].startswith("Read 48 samples, one every 2h from 2024-02-27 18:00:00 to ")
    for words in ("'Boiler 2'", "(row numbers or times): '#'", "(text): 'state'", "(empty): '5'"):
        assert says(notes, words)


def test_a_legacy_encoding_is_announced_and_can_be_named(read):
    western = read(CLEAN.encode("cp1252"))
    assert_is_the_table(western)
    assert says(western.warnings, "--encoding")
    russian = CLEAN.replace("température", "тепло").encode("cp1251")
    assert read(russian, encoding="cp1251").channels == ("тепло", "load")


def test_options_overrule_the_guesses(read):
    content = ["1:2:3:4", "5:6:7:8", *lines("{heat}:{load}", "température:load")]
    assert_is_the_table(read(content, separator=":", skip_rows=2, header="yes"), times=False)


def test_empty_rows_without_times_are_skipped_with_a_warning_or_else_missing(read):
    content = ["load", "5", "7", "", "6", "9", ""]
    skipped = read(content)
    assert skipped.values[:, 0].tolist() == [5, 7, 6, 9]
    assert says(skipped.warnings, "row 4. If they are missing samples, give --empty-rows missing")
    assert read(content, empty_rows="missing").stretches.tolist() == [[0, 2], [3, 5]]


def test_a_long_empty_start_costs_no_samples(read):
    assert len(read(["load", *[""] * 1500, *lines("{load}")])) == 48


def test_a_version_is_not_a_date(read):
    assert_is_the_table(read(lines("1.2.3,{t},{heat},{load}", "firmware," + HEADER)))


def test_a_quoted_empty_cell_in_a_lone_column_is_missing(read):
    assert read(["load", "5", "7", '""', "6", "9"]).stretches.tolist() == [[0, 2], [3, 5]]


def test_missing_values_at_either_end_are_not_a_header_or_a_footer(read):
    assert read(["NaN", "NA", "5", "7", "6", "#N/A"]).stretches.tolist() == [[2, 5]]


def test_a_row_cut_short_is_missing_and_reported(read):
    series = read([HEADER, *BODY[:-1], BODY[-1].rsplit(",", 1)[0]])
    assert series.stretches.tolist() == [[0, 47]]
    assert says(series.warnings, "too few cells, first at row 49")


def test_an_open_quote_does_not_swallow_rows_in_silence(read):
    content = lines("{t},{heat},{load},ok", HEADER + ",remark")
    content[10] = content[10].replace("ok", '"ok')
    assert says(read(content).warnings, "a quote is left open")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "It is empty"),
        (" \n,,\n", "It is empty"),
        ("time\n\nnever\n", "No column holds measurements"),
        (HEADER, "no rows of numbers"),
        (",".join("abcdefghijkl"), "no rows of numbers"),
        ("name\nAda\nGrace\nEdsger\n", "No column holds measurements"),
        (bytes(range(256)), "It is not text"),
        (CLEAN.replace(BODY[3], BODY[3] + "\0"), "Row 5 holds a zero byte"),
        (gzip.compress(CLEAN.encode(), mtime=0)[:-30], "damaged or cut short"),
        ([HEADER, *BODY[:9], BODY[9] + ",7", *BODY[10:]], "Row 11, .* has 4 cells"),
        (CLEAN.replace(".", ","), "has 3 names, but the rows have 4 cells"),
        (["about 1502,2215,2153", *lines("{load},{load},{load}")], "'about 1502' in row 1"),
        (["a,b", "about 2.5,7", *lines("{heat},{load}")], "'about 2.5' in row 2"),
    ],
    ids=lambda value: str(value)[:24],
)
def test_what_cannot_be_read_is_refused_by_its_cause(read, content, message):
    with pytest.raises(InputError, match=f"Cannot read .*sensor data.*{message}"):
        read(content)
