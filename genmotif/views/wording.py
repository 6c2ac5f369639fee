"""The phrases that all views share."""

from genmotif.model.durations import SECONDS_IN, format_duration
from genmotif.model.findings import Findings, SearchFindings
from genmotif.model.motif import Motif
from genmotif.model.series import Series
from genmotif.views.text import counted, printable, rounded, span


def headline(found: Findings) -> str:
    """What was found, in a few words. Spare motifs do not count."""
    motifs = [motif for motif in found.motifs if not found.is_spare(motif)]
    samples = counted(len(found.series), "sample")
    if not motifs:
        return f"Nothing repeats beyond chance in {samples}"
    occurrences = sum(len(motif.occurrences) for motif in motifs)
    return f"{counted(len(motifs), 'motif')} with {counted(occurrences, 'occurrence')} in {samples}"


def spares(found: Findings) -> str:
    """What a view leaves out, if anything."""
    count = sum(map(found.is_spare, found.motifs))
    return f"{counted(count, 'spare motif')}, no better than chance" if count else ""


def effort(found: Findings) -> str:
    """How the search ended, if there was one."""
    if not isinstance(found, SearchFindings):
        return ""
    return (
        f"{'Stopped at fitness' if found.interrupted else 'Fitness'} {found.fitness:.4g} "
        f"({found.task.index}) after {counted(found.generations, 'generation')} "
        f"in {format_duration(found.seconds)}, seed {found.seed}"
    )


def channel_name(series: Series, channel: int) -> str:
    """What to call a channel. A bare number would be taken for a value."""
    name = printable(series.channels[channel])
    return f"column {name}" if name.isdecimal() else name


def channel_names(found: Findings, motif: Motif) -> str:
    """The channels that a motif spans, unless it spans all."""
    own = found.channels_of(motif)
    if len(own) == len(found.series.channels):
        return ""
    return ", ".join(channel_name(found.series, channel) for channel in own)


def filled(found: Findings, motif: Motif) -> str:
    """The share of a motif's occurrences that was interpolated, if any of the series was."""
    series, own = found.series, found.channels_of(motif)
    if series.filled is None or not motif.occurrences:
        return ""
    shares = [series.filled_share(start, length, own) for start, length, _ in motif.occurrences]
    return f"{sum(shares) / len(shares):.1%}"


def shape_heading(series: Series, channels: list[int]) -> str:
    """The heading above sketches of these channels, which names one that they all show."""
    is_named = len(series.channels) > 1 and len(set(channels)) == 1
    return f"Shape of {channel_name(series, channels[0])}" if is_named else "Shape"


def _lengths(motif: Motif) -> list[int]:
    return sorted(place.length for place in motif.occurrences)


def length_range(motif: Motif) -> str:
    """From the shortest occurrence to the longest, in samples."""
    lengths = _lengths(motif)
    return span(lengths[0], lengths[-1]) if lengths else ""


def duration(motif: Motif, series: Series) -> str:
    """How long the median occurrence lasts, if the series has times."""
    if not (motif.occurrences and series.step):
        return ""
    lasting = sorted(series.duration(start, length) or 0 for start, length, _ in motif.occurrences)
    seconds = lasting[len(lasting) // 2]
    hours = seconds / SECONDS_IN["h"]
    # Daily patterns compare more easily as 23.9h and 24.2h than as 23.9h and 1.01d.
    return f"{hours:.3g}h" if 1 <= hours < 72 else format_duration(seconds)


def summary(motif: Motif, series: Series) -> str:
    """How often a motif occurs and how long it is."""
    if not motif.occurrences:
        return "no occurrences"
    lasts = duration(motif, series)
    length = f"about {lasts}" if lasts else f"{length_range(motif)} samples"
    return f"{counted(len(motif.occurrences), 'occurrence')} of {length}"


def best_start(motif: Motif, series: Series) -> str:
    """Where the closest occurrence starts: its time, or else its position."""
    if not motif.occurrences:
        return ""
    start = min(motif.occurrences, key=lambda place: place.distance).start
    if series.times is None:
        return f"{start:,}"
    [time] = series.times_at([start])
    if isinstance(time, str):
        return time[: len("2000-01-01T00:00:00")].replace("T", " ").removesuffix(":00")
    return f"{rounded(time, series.step or 0)} s"
