"""The settings that repeat a run exactly."""

from typing import Any

from genmotif.model.findings import SearchFindings
from genmotif.model.task import function_name

_IN_METHOD = ("population", "sigma")


def find_arguments(result: SearchFindings) -> dict[str, Any]:
    """The arguments of `find_motifs` that give `result` again, less those without effect.

    The budget is the generations that were done, since a time would depend on the machine.
    """
    task, method = result.task, result.method
    arguments = {
        "length": f"{task.min_length}:{task.max_length}",
        "motifs": task.motifs,
        "support": task.support,
        "generations": result.generations,
        "seed": result.seed,
        "method": method.name,
        "population": method.population,
        "sigma": method.sigma if method.name == "paper" else None,
        "searches": result.searches if result.searches > 1 or method.kind == "guided" else None,
        "index": task.index,
        "distance": task.distance,
        "centre": task.centre,
        "normalize": None if task.normalize else False,
        "overlap": task.overlap or None,
        "band": task.band if task.distance == "dtw" else None,
        "active_channels": task.active_channels if len(result.series.channels) > 1 else None,
        "threshold": result.threshold,
    } | dict.fromkeys(task.chosen)
    return {name: value for name, value in arguments.items() if value is not None}


def recipe(result: SearchFindings) -> str:
    """The command line or the Python call that repeats the run."""
    if result.command:
        return result.command
    sources = {name: _source(value) for name, value in find_arguments(result).items()}
    if result.method.kind == "custom":
        # Its operators have no keywords of their own.
        sources = {name: text for name, text in sources.items() if name not in _IN_METHOD}
        sources["method"] = f"genmotif.{result.method!r}"
    arguments = (f"{name}={text}" for name, text in sources.items())
    return f"genmotif.find_motifs(series, {', '.join(arguments)})"


def _source(value: Any) -> str:
    if callable(value):
        return function_name(value)
    return f'"{value}"' if isinstance(value, str) else str(value)
