"""Reading a sheet of an Excel workbook into a table."""

import datetime
import io
import re
import zipfile
from typing import Any

import numpy as np
from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from genmotif.model.errors import InputError
from genmotif.readers.common import arrow, limits
from genmotif.readers.common.cells import spelled_number
from genmotif.readers.common.notes import Notes, listed, quoted
from genmotif.readers.common.options import ReadOptions
from genmotif.readers.common.streams import Content, refusing_damage
from genmotif.readers.common.table import Table
from genmotif.readers.tables.body import Body, Row
from genmotif.readers.tables.layout import (
    HEAD_ROWS,
    TAIL_ROWS,
    count_footer,
    find_header,
    stacked_names,
)

MAX_CELLS = 30_000_000

_BLOCK = 1 << 22


def read_sheet(content: Content, options: ReadOptions, notes: Notes) -> list[list[Any]]:
    """The rows of the sheet that the user names, or else of the only sheet that has a table."""
    with refusing_damage("workbook"):
        if content[:2] == b"PK":
            _check_unpacked_size(zipfile.ZipFile(io.BytesIO(content)))
        cells = _sheet_cells(CalamineWorkbook.from_filelike(io.BytesIO(content)), options, notes)
    if cells and len(cells[0]) > limits.MAX_CHANNELS:
        limits.check_shape(len(cells), len(cells[0]))
    return cells


def sheet_as_text(cells: list[list[Any]]) -> bytes:
    """A line for each row, with tabs between the cells."""
    lines = ("\t".join(" ".join(cell.split()) for cell in row) + "\n" for row in _as_text(cells))
    return "".join(lines).encode(errors="replace")


def table_on_sheet(cells: list[list[Any]], options: ReadOptions, notes: Notes) -> Table:
    """The table among the rows of a sheet."""
    top = int(options.skip_rows or 0)
    head = _as_text(cells[: top + HEAD_ROWS])
    body = Body.of(head[top:] or head, options)
    header, start = find_header(head, body, options, notes)
    end = len(cells) - count_footer(_as_text(cells[start + 1 :][-TAIL_ROWS:]), body, notes)
    rows = cells[start:end]
    names = [""] * body.width if header is None else head[header]
    names, units = stacked_names(names, head[top:start], body)
    blank = np.array([row.count("") == len(row) for row in rows], dtype=bool)
    columns = [_column(each) for each in zip(*rows, strict=True)]
    return Table(names, columns, first_row=start + 1, blank=blank, units=units)


def _check_unpacked_size(archive: zipfile.ZipFile) -> None:
    """Refuse what would fill the memory: a sheet is unpacked as a whole rectangle of cells."""
    limits.check_bytes(sum(member.file_size for member in archive.infolist()))
    for member in archive.infolist():
        rows = columns = 0
        with archive.open(member) as file:
            overlap = b""
            while block := file.read(_BLOCK):
                places = re.findall(rb"""\sr=["']([A-Za-z]{1,7})(\d{1,12})["']""", overlap + block)
                overlap = block[-32:]
                rows = max([rows, *(int(row) for row in {row for _, row in places})])
                columns = max([columns, *map(_column_number, {letters for letters, _ in places})])
                if rows * columns > MAX_CELLS:
                    raise InputError(
                        f"A sheet spans {rows:,} rows and {columns:,} columns, over the limit of "
                        f"{MAX_CELLS:,} cells. Delete stray cells, or save the table as CSV."
                    )


def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(letters.upper()[::-1]))


def _sheet_cells(workbook: CalamineWorkbook, options: ReadOptions, notes: Notes) -> list[list[Any]]:
    sheets = [sheet for sheet in workbook.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    names = [sheet.name for sheet in sheets]
    if options.sheet is None:
        visible = [sheet.name for sheet in sheets if sheet.visible == SheetVisibleEnum.Visible]
        filled = [name for name in visible if len(visible) == 1 or _has_numbers(workbook, name)]
        if len(filled) > 1:
            raise InputError(f"Choose one of its sheets with --sheet: {listed(filled)}.")
        name = (filled or names)[0]
    else:
        known = {str(at): name for at, name in enumerate(names)} | {name: name for name in names}
        if str(options.sheet) not in known:
            raise InputError(
                f"There is no sheet {quoted(str(options.sheet))}. "
                f"Give --sheet one of {listed(names)}."
            )
        name = known[str(options.sheet)]
    if len(names) > 1:
        others = listed(other for other in names if other != name)
        notes.say(f"Read the sheet {quoted(name)}, and left out {others}.")
    return workbook.get_sheet_by_name(name).to_python(skip_empty_area=False)


def _has_numbers(workbook: CalamineWorkbook, name: str) -> bool:
    """Whether a sheet has enough rows of numbers to be a series, and not a cover or a summary."""
    rows = _as_text(workbook.get_sheet_by_name(name).to_python(nrows=HEAD_ROWS))
    return sum(any(re.match(r"-?\d", cell) for cell in row) for row in rows) >= 10


def _as_text(rows: list[list[Any]]) -> list[Row]:
    return [[_text(cell) for cell in row] for row in rows]


def _text(cell: Any) -> str:
    if isinstance(cell, datetime.timedelta):
        minutes, seconds = divmod(cell.total_seconds(), 60)
        return f"{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:09.6f}"
    if isinstance(cell, float):
        return spelled_number(cell)
    return str(cell).strip()


def _column(cells: tuple[Any, ...]) -> Any:
    """Numbers as they are, if the column has nothing else. Otherwise text."""
    if {type(cell) for cell in cells if cell != ""} in ({float}, {int}, {int, float}):
        return np.array([np.nan if cell == "" else cell for cell in cells], dtype=float)
    return arrow.from_strings(map(_text, cells))
