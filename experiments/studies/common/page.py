"""The findings of a study as one HTML page that needs no other file and no network."""

import base64
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

import jinja2
import pandas as pd

from experiments.studies.common.verdicts import Verdict
from experiments.studies.common.wording import cell
from genmotif.views import printable

TEMPLATE = Path(__file__).with_name("page.html")


class Picture(NamedTuple):
    """A figure as a PNG file, and what it shows."""

    png: bytes
    description: str


def page_html(
    title: str,
    verdicts: Sequence[Verdict],
    pictures: Sequence[Picture],
    tables: Mapping[str, pd.DataFrame],
    appendices: Mapping[str, pd.DataFrame],
    notes: Sequence[str],
) -> str:
    """The verdicts, then the pictures, the tables and the notes. Appendices are folded away."""
    environment = jinja2.Environment(
        autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.filters.update(
        printable=printable, cell=cell, base64=lambda data: base64.b64encode(data).decode()
    )
    return environment.from_string(TEMPLATE.read_text(encoding="utf-8")).render(
        title=title,
        verdicts=verdicts,
        pictures=pictures,
        tables=tables,
        appendices=appendices,
        notes=notes,
    )
