"""The phrases that all views share."""

from genmotif.durations import format_duration
from genmotif.result import Motif, Result
from genmotif.series import Series
from genmotif.storage.places import times_at
from genmotif.views.text import counted, span

CHANCE = "no better than chance"


def lengths_of(motif: Motif) -> tuple[int, int]:
    """The shortest and the longest occurrence."""
    lengths = [place.length for place in motif.occurrences] or [len(motif.shape)]
    return min(lengths), max(lengths)


def duration_of(motif: Motif, series: Series) -> str:
    """How long the occurrences last, if the series has times."""
    step = series.step
    return span(*(format_duration(end * step) for end in lengths_of(motif))) if step else ""


def moment(series: Series, position: int) -> str:
    """The time of a sample, or its position if the series has no times."""
    if series.times is None:
        return f"{position:,}"
    [time] = times_at(series, [position])
    return time.replace("T", " ").removesuffix(":00") if isinstance(time, str) else f"{time:.10g} s"


def headline(result: Result) -> str:
    """What was found, in a few words."""
    occurrences = sum(len(motif.occurrences) for motif in result.motifs)
    return (
        f"{counted(len(result.motifs), 'motif')} with {counted(occurrences, 'occurrence')} "
        f"in {counted(len(result.series), 'sample')}"
    )


def effort(result: Result) -> str:
    """How the search ended."""
    return (
        f"{'Interrupted at fitness' if result.interrupted else 'Fitness'} {result.fitness:.4g} "
        f"({result.task.index}) after {counted(result.generations, 'generation')} "
        f"in {format_duration(result.seconds)}, seed {result.seed}"
    )
