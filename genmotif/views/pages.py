"""Motifs as HTML: the report, and a table for notebooks."""

import base64
import hashlib
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

import jinja2

from genmotif.model.durations import format_duration
from genmotif.model.findings import Findings, SearchFindings
from genmotif.model.motif import Motif
from genmotif.views import drawing, packing, svg, wording
from genmotif.views.recipe import recipe
from genmotif.views.text import brief, counted, printable

TEMPLATES = Path(__file__).with_name("templates")
SCRIPTS = ("samples.js", "axis.js", "chart.js", "controls.js")
POINTS_IN_REPORT = 1_000_000  # shared by all the curves of all the motifs
FEWEST_POINTS, MOST_POINTS = 32, 400
NOTEBOOK_MOTIFS, NOTEBOOK_POINTS = 20, 120


class Card(NamedTuple):
    """A motif, ready for a template."""

    number: int
    motif: Motif
    colour: str
    pictures: list[svg.Picture]
    strip: str


def report_html(result: SearchFindings) -> str:
    """One page that needs no other file and no network."""
    series = result.series
    channels = list(range(min(len(series.channels), packing.MOST_CHANNELS)))
    overlaid = min(result.task.support, drawing.MOST_OVERLAID)
    curves = len(result.motifs) * (overlaid + 1) * len(channels)
    points = max(FEWEST_POINTS, min(MOST_POINTS, POINTS_IN_REPORT // curves))
    script = "\n".join((TEMPLATES / name).read_text(encoding="utf-8") for name in SCRIPTS)
    return _template("report.html").render(
        found=result,
        title=_title(result),
        cards=list(_cards(result, channels, points)),
        overlaid=overlaid,
        packed=packing.pack(result),
        convergence=svg.convergence(result.trajectory),
        recipe=recipe(result),
        script=script,
        script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
    )


def notebook_html(found: Findings) -> str:
    """A table with a small picture of each motif, and no script."""
    channel = drawing.clearest_channel(found)
    cards = zip(range(NOTEBOOK_MOTIFS), _cards(found, [channel], NOTEBOOK_POINTS), strict=False)
    return _template("notebook.html").render(
        found=found, cards=[card for _, card in cards], channel=channel
    )


def _cards(found: Findings, channels: list[int], points: int) -> Iterator[Card]:
    for number, motif in enumerate(found.motifs):
        pictures = svg.pictures(found, motif, channels, points)
        strip = svg.strip(motif, len(found.series))
        yield Card(number, motif, drawing.colour(number), pictures, strip)


def _title(result: SearchFindings) -> str:
    recordings = result.series.recordings
    if len(recordings) == 1:
        return f"Motifs in {Path(recordings[0].name).name}"
    return f"Motifs in {counted(len(recordings), 'recording')}" if recordings else "Motifs"


@cache
def _template(name: str) -> jinja2.Template:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(TEMPLATES),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(
        brief=brief, counted=counted, printable=printable, duration=format_duration
    )
    environment.globals.update(wording=wording, svg=svg)
    return environment.get_template(name)
