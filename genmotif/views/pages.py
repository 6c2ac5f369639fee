"""Motifs as HTML: the report, and a table for notebooks."""

import base64
import hashlib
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
CHANNELS_ON_A_CARD = 12


class Card(NamedTuple):
    """A motif, ready for a template."""

    number: int
    motif: Motif
    colour: str
    pictures: list[svg.Picture]
    strip: str


def report_html(found: Findings) -> str:
    """One page that needs no other file and no network."""
    search = found if isinstance(found, SearchFindings) else None
    numbers = list(range(len(found.motifs)))
    channels = [_card_channels(found, number) for number in numbers]
    supports = max(len(motif.segments or motif.occurrences) for motif in found.motifs)
    overlaid = min(supports, drawing.MOST_OVERLAID)
    curves = (overlaid + 1) * sum(map(len, channels))
    points = max(FEWEST_POINTS, min(MOST_POINTS, POINTS_IN_REPORT // curves))
    cards = [_card(found, number, channels[number], points) for number in numbers]
    script = "\n".join((TEMPLATES / name).read_text(encoding="utf-8") for name in SCRIPTS)
    return _template("report.html").render(
        found=found,
        search=search,
        title=_title(found),
        cards=[card for card in cards if not found.is_spare(card.motif)],
        spare_cards=[card for card in cards if found.is_spare(card.motif)],
        supports=supports,
        overlaid=overlaid,
        packed=packing.pack(found),
        convergence=search and svg.convergence(search.trajectory),
        recipe=search and recipe(search),
        script=script,
        script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
    )


def notebook_html(found: Findings) -> str:
    """A table with a small picture of each motif that is not spare, and no script."""
    real = drawing.real_motifs(found)
    numbers = real[:NOTEBOOK_MOTIFS]
    channels = drawing.sketched_channels(found, numbers)
    cards = [
        _card(found, number, [channel], NOTEBOOK_POINTS)
        for number, channel in zip(numbers, channels, strict=True)
    ]
    return _template("notebook.html").render(
        found=found, cards=cards, channels=channels, is_cut=len(numbers) < len(real)
    )


def _card_channels(found: Findings, number: int) -> list[int]:
    """A motif's own channels, and if those are few then some others to compare them with."""
    own = len(found.channels_of(found.motifs[number]))
    most = min(max(own, CHANNELS_ON_A_CARD), packing.MOST_CHANNELS)
    return drawing.channels_to_draw(found, [number], most)


def _card(found: Findings, number: int, channels: list[int], points: int) -> Card:
    motif = found.motifs[number]
    pictures = svg.pictures(found, motif, channels, points)
    return Card(
        number, motif, drawing.colour(number), pictures, svg.strip(motif, len(found.series))
    )


def _title(found: Findings) -> str:
    recordings = found.series.recordings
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
