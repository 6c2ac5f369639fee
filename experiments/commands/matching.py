"""What `genmotif match` does: read in blocks, match, and show or save what is found."""

import json
from argparse import Namespace
from collections.abc import Iterator, Sequence
from dataclasses import replace

from experiments import console, exit_status
from experiments.commands.reading_flags import READ
from genmotif import InputError, Matches, Motif, Occurrence, Result, Series
from genmotif.engine import match_blocks, query_motif, usable_cores
from genmotif.model import Recording, check_threshold, format_duration, whole_number
from genmotif.readers import Block, ReadOptions, read_blocks, read_files, with_channels
from genmotif.storage import REPORT, RESULT, check_folder, columns_of, csv_lines, rows_of
from genmotif.views import Recorder, counted, printable

STANDARD_INPUT = "-"


def match(flags: Namespace) -> int:
    """Match as the flags say. All that can be refused without the data is refused first."""
    check_threshold(flags.threshold)
    cores = usable_cores() if flags.cores is None else whole_number("--cores", flags.cores, 1)
    options = ReadOptions(**{name: getattr(flags, name) for name in READ})
    if flags.output:
        replaced = (flags.output.resolve(), flags.output.resolve() / RESULT)
        if flags.folder and flags.folder.resolve() in replaced:
            raise InputError(f"{flags.output} holds the motifs. Name another folder for --output.")
        check_folder(flags.output, overwrite=flags.overwrite)
    sought = _query(flags, options) if flags.query else _saved(flags)

    recorder = Recorder(sought.task.max_length)
    is_live = flags.files == [STANDARD_INPUT]
    printer = _Printer(sought, recorder, flags) if is_live else None
    blocks = _blocks(flags.files, options, sought.series, recorder)
    places: list[list[Occurrence]] = [[] for _ in sought.motifs]
    status = exit_status.DONE
    try:
        for found in match_blocks(sought.motifs, sought.task, blocks, flags.threshold, cores):
            if printer:
                printer.show(found)
            if flags.output or not printer:
                for number, place in found:
                    recorder.note(number, place)
                    places[number].append(place)
            elif console.out.quiet:  # whoever read the output has left
                break
    except KeyboardInterrupt:
        if not len(recorder):
            raise
        status = exit_status.INTERRUPTED
        console.say("Interrupted: these are the matches so far.")

    if flags.output or not printer:
        motifs = _with_places(sought.motifs, places, flags.threshold)
        _deliver(Matches(motifs, recorder.series(), sought.task), flags, is_printed=is_live)
    if printer:
        console.say(
            f"Found {counted(printer.count, 'occurrence')} in {counted(len(recorder), 'sample')}."
        )
    return status


def _saved(flags: Namespace) -> Matches:
    result = Result.load(flags.folder)
    return Matches(result.motifs, result.series, result.task)


def _query(flags: Namespace, options: ReadOptions) -> Matches:
    series = read_files(flags.query, options)
    if flags.query not in flags.files:
        console.show_notes(series)
    motif, task = query_motif(series, series.position_of(flags.at), series.samples_in(flags.length))
    return Matches((motif,), series, task)


def _blocks(
    paths: list[str], options: ReadOptions, searched: Series, recorder: Recorder
) -> Iterator[Block]:
    """The blocks of all the files as one series, with the channels of the one that was searched."""
    offset = 0
    for path in paths:
        for series, start, follows in read_blocks(path, options):
            console.show_notes(series)
            if not start:
                _compare_steps(series, searched)
            series = replace(with_channels(series, searched.channels), channels=searched.channels)
            prefix = f"{path}: " * (len(paths) > 1 and len(series.recordings) > 1)
            placed = tuple(Recording(prefix + name, offset + at) for name, at in series.recordings)
            recorder.see(Block(replace(series, recordings=placed), offset + start, follows))
            yield Block(series, offset + start, follows)
        offset = len(recorder)


def _compare_steps(series: Series, searched: Series) -> None:
    if series.step and searched.step and not 0.9 < series.step / searched.step < 1.1:
        console.warn(
            f"The samples are {format_duration(series.step)} apart, and those of the motifs "
            f"{format_duration(searched.step)}. To match like with like, give "
            f"--resample {format_duration(searched.step)}"
        )


def _with_places(
    motifs: Sequence[Motif], places: list[list[Occurrence]], threshold: float | None
) -> tuple[Motif, ...]:
    return tuple(
        replace(
            motif,
            segments=(),
            occurrences=tuple(sorted(own)),
            threshold=motif.threshold if threshold is None else threshold,
        )
        for motif, own in zip(motifs, places, strict=True)
    )


def _deliver(matches: Matches, flags: Namespace, *, is_printed: bool) -> None:
    """Save before printing, since whoever reads the output may block or leave."""
    try:
        if flags.output:
            matches.save(flags.output, overwrite=flags.overwrite)
    finally:
        if not is_printed:
            console.show_result(matches, as_json=flags.json)
    if flags.output:
        console.say(f"Saved in {flags.output}. Open {flags.output / REPORT} in a browser.")


class _Printer:
    """Prints each occurrence as it comes: a row of `occurrences.csv`, or that row as JSON."""

    def __init__(self, sought: Matches, recorder: Recorder, flags: Namespace) -> None:
        self._sought, self._recorder, self._flags = sought, recorder, flags
        self._columns: list[str] = []
        self.count = 0

    def show(self, found: list[tuple[int, Occurrence]]) -> None:
        """Print some occurrences, which lie among the samples that the recorder still has."""
        if not self._columns:
            latest = self._recorder.excerpt(len(self._recorder) - 1, 1)
            self._columns = columns_of(replace(self._sought, series=replace(latest, filled=None)))
            self._columns += ["filled"] * (self._flags.bridge is not None)
            if not self._flags.json:
                self._print([{name: name for name in self._columns}])
        self._print([self._row(number, place) for number, place in found])
        self.count += len(found)

    def _row(self, number: int, place: Occurrence) -> dict[str, object]:
        motif = replace(
            self._sought.motifs[number], segments=(), occurrences=(place._replace(start=0),)
        )
        part = self._recorder.excerpt(place.start, place.length)
        [row] = rows_of(Matches((motif,), part, self._sought.task))
        row = {"filled": 0.0} | row | {"motif": number, "start": place.start}
        return {name: row[name] for name in self._columns}

    def _print(self, rows: list[dict[str, object]]) -> None:
        if self._flags.json:
            text = "".join(json.dumps(row) + "\n" for row in rows)
        else:
            text = csv_lines(rows, self._columns).replace("\r\n", "\n")
        if text:
            console.out.out("\n".join(map(printable, text.split("\n"))), end="")
