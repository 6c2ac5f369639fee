"""A result as strict JSON, which `--json` prints and `result.json` holds."""

import json
import math
from dataclasses import asdict, dataclass, fields
from pathlib import Path
from typing import Any

import numpy as np

from genmotif.model.budget import Budget
from genmotif.model.errors import InputError
from genmotif.model.findings import Findings, Point, SearchFindings
from genmotif.model.method import Method
from genmotif.model.motif import Motif, Occurrence, Segment, Template
from genmotif.model.series import Series
from genmotif.model.task import Distance, Task, function_name
from genmotif.storage.places import describe_occurrences, describe_places

FORMAT = 1
MATCHES = "matches"

Document = dict[str, Any]


@dataclass(frozen=True)
class UnsavedDistance:
    """Stands for a user's distance function, of which a document keeps only the name."""

    __name__: str

    def __call__(self, first: object, second: object) -> float:
        raise InputError(
            f"This result was found with the distance function {self.__name__}, which is not "
            "saved with it. Pass that function to Result.load as `distance`."
        )


def to_json(found: Findings) -> str:
    """The document as ASCII text, a line for each field and for each motif."""
    lines = []
    document = _document(found) if isinstance(found, SearchFindings) else _matches_document(found)
    for name, value in document.items():
        if name == "motifs":
            text = "[\n" + ",\n".join(f"    {_dumps(motif)}" for motif in value) + "\n  ]"
        else:
            text = _dumps(value)
        lines.append(f'  "{name}": {text}')
    return "{\n" + ",\n".join(lines) + "\n}\n"


def _dumps(value: object) -> str:
    return json.dumps(value, allow_nan=False, default=lambda number: number.item())


def _task_fields(task: Task) -> Document:
    settings = {field.name: getattr(task, field.name) for field in fields(task)}
    if callable(task.distance):
        settings["distance"] = {"function": function_name(task.distance)}
    return settings


def _matches_document(found: Findings) -> Document:
    return {
        "format": FORMAT,
        "kind": MATCHES,
        "series": _series_facts(found.series),
        "task": _task_fields(found.task),
        "motifs": [_motif_fields(found, motif) for motif in found.motifs],
    }


def _document(result: SearchFindings) -> Document:
    return {
        "format": FORMAT,
        "fitness": _finite(result.fitness),
        "generations": result.generations,
        "evaluations": result.evaluations,
        "seconds": result.seconds,
        "seed": result.seed,
        "searches": result.searches,
        "interrupted": result.interrupted,
        "series": describe_series(result.series),
        "task": _task_fields(result.task),
        "method": asdict(result.method),
        "budget": asdict(result.budget),
        "threshold": result.threshold,
        "command": result.command,
        "versions": dict(result.versions),
        "notes": result.notes,
        "motifs": [_motif_fields(result, motif) for motif in result.motifs],
        "trajectory": [
            point._asdict() | {"fitness": _finite(point.fitness)} for point in result.trajectory
        ],
    }


def describe_series(series: Series) -> Document:
    """All that is known of a series, apart from its arrays."""
    return _series_facts(series) | {"sha256": series.digest()}


def _series_facts(series: Series) -> Document:
    return {
        "samples": len(series),
        "channels": series.channels,
        "missing": series.missing,
        "step": series.step,
        "recordings": [recording._asdict() for recording in series.recordings],
        "notes": series.notes,
        "warnings": series.warnings,
    }


def _motif_fields(found: Findings, motif: Motif) -> Document:
    series = found.series
    return {
        "faint_size": _finite(motif.faint_size),
        "faint_threshold": _finite(motif.faint_threshold),
        "chance": motif.chance,
        "channels": motif.channels or series.channels,
        "scatter": _finite(motif.scatter),
        "threshold": _finite(motif.threshold),
        "segments": describe_places(series, motif.segments),
        "occurrences": [
            place | {"distance": _finite(place["distance"])}
            for place in describe_occurrences(found, motif)
        ],
        "shape": np.where(np.isfinite(motif.shape), motif.shape, None).tolist(),  # type: ignore[call-overload]
        "template": motif.template and _template_fields(motif.template),
    }


def _template_fields(template: Template) -> Document:
    return {name: np.asarray(value).tolist() for name, value in template._asdict().items()}


def _template_of(stored: Document | None) -> Template | None:
    if stored is None:
        return None
    arrays = {name: np.array(stored[name], np.float64) for name in Template._fields}
    return Template._make(array if array.ndim else float(array) for array in arrays.values())


def _finite(number: float) -> float | None:
    """JSON has no infinity, so it is written as null."""
    return number if math.isfinite(number) else None


def _number(stored: float | None) -> float:
    return math.inf if stored is None else float(stored)


def read_document(path: Path, kind: str = "result", newest: int = FORMAT) -> Document:
    """The document in a file, with its format checked. This needs no series."""
    try:
        document = json.loads(path.read_bytes())
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from None
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path} is damaged: it is not JSON ({error}).") from None
    version = document.get("format") if isinstance(document, dict) else None
    if not isinstance(version, int) or version < 1:
        raise InputError(f"{path} is not a genmotif {kind}: it has no format number.")
    if version > newest:
        raise InputError(
            f"{path} has format {version}, and this genmotif reads up to format {newest}. "
            "Upgrade genmotif."
        )
    return document


def motifs_of(document: Document) -> tuple[Motif, ...]:
    """The motifs of a document. This needs no series."""
    return tuple(
        Motif(
            segments=tuple(Segment(int(s["start"]), int(s["length"])) for s in motif["segments"]),
            occurrences=tuple(
                Occurrence(int(o["start"]), int(o["length"]), _number(o["distance"]))
                for o in motif["occurrences"]
            ),
            shape=np.array(motif["shape"], dtype=np.float64),
            scatter=_number(motif["scatter"]),
            threshold=_number(motif["threshold"]),
            chance=bool(motif["chance"]),
            faint_size=_number(motif["faint_size"]),
            faint_threshold=_number(motif["faint_threshold"]),
            channels=tuple(map(str, motif.get("channels", document["series"]["channels"]))),
            template=_template_of(motif.get("template")),
        )
        for motif in document["motifs"]
    )


def findings_of(
    document: Document, series: Series, distance: Distance | None = None
) -> SearchFindings:
    """The result that a document describes, given its series."""
    settings: Document = {"active_channels": "all"} | dict(document["task"])
    if isinstance(settings["distance"], dict):
        settings["distance"] = distance or UnsavedDistance(str(settings["distance"]["function"]))
    return SearchFindings(
        motifs=motifs_of(document),
        fitness=_number(document["fitness"]),
        generations=int(document["generations"]),
        evaluations=int(document["evaluations"]),
        seconds=float(document["seconds"]),
        seed=int(document["seed"]),
        trajectory=tuple(
            Point(float(point["seconds"]), int(point["evaluations"]), _number(point["fitness"]))
            for point in document["trajectory"]
        ),
        interrupted=bool(document["interrupted"]),
        series=series,
        task=Task(**settings),
        method=Method(**document["method"]),
        budget=Budget(**document["budget"]),
        notes=tuple(map(str, document["notes"])),
        threshold=document["threshold"],
        command=document["command"],
        versions=dict(document["versions"]),
        searches=int(document.get("searches", 1)),
    )
