"""`genmotif match`: where saved motifs, or a stretch of a file, occur in other files."""

import argparse

from experiments.commands.parser import Parser
from experiments.commands.reading_flags import add_reading_flags, folder, parse_with_files

EXAMPLES = """\
Find where the motifs of an earlier search, or one stretch of a file, occur in other files.

examples:
  genmotif match found tomorrow.csv
  genmotif match found year.parquet --output year
  tail -n +1 -f sensor.csv | genmotif match found -
  genmotif match --query sensor.csv --at "2024-03-01 14:08" --length 55m tomorrow.csv
"""
USAGE = (
    "FOLDER FILE... [options]\n       genmotif match --query FILE --at START --length L [FILE...]"
)
EPILOG = """\
Give the reading flags that the search had, such as --diff. From standard input, each occurrence is
printed once it is certain: as a row of CSV, or with --json as a line of JSON.
Exit status: 0 done, 2 bad input, 130 interrupted, 1 anything else.
"""


def main(argv: list[str]) -> int:
    """Match as `argv` says."""
    flags = parse(argv)
    from experiments.commands.matching import match  # loads Numba, for which --help should not wait

    return match(flags)


def parse(argv: list[str]) -> argparse.Namespace:
    """The flags by name, with the saved motifs in `folder` and the rest in `files`."""
    parser = Parser("genmotif match", EXAMPLES, USAGE, EPILOG)
    add = parser.add_argument
    add("files", nargs="*", metavar="FILE", help="any file that find reads, or - (stdin)")
    add("--output", metavar="FOLDER", type=folder, help="save the matches and an HTML report there")
    add("--overwrite", action="store_true", help="replace an earlier result in that folder")
    add("--json", action="store_true", help="print the matches as JSON instead of a table")
    add("--threshold", metavar="DISTANCE", type=float, help="the greatest distance of a match")
    add("--cores", metavar="N", type=int, help="the most threads to use (default: one a core)")
    add = parser.add_argument_group("a stretch in place of saved motifs").add_argument
    add("--query", metavar="FILE", help="the file that it is in, and by default the one to search")
    add(
        "--at",
        metavar="START",
        help="its first sample: a position, a date and time, or such as 90s",
    )
    add("--length", metavar="L", help="its length, in samples or as a duration")
    add_reading_flags(parser)
    flags = parse_with_files(parser, argv)

    if len({value is None for value in (flags.query, flags.at, flags.length)}) > 1:
        parser.error("--query, --at and --length go together")
    if flags.query is None and len(flags.files) < 2:
        parser.error("name the folder of a search and at least one file, or give --query")
    flags.folder = folder(flags.files.pop(0)) if flags.query is None else None
    flags.files = flags.files or [flags.query]
    if [flags.query, *flags.files].count("-") > 1:
        parser.error("standard input can be read only once")
    return flags
