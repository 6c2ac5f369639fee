"""Finding motifs in one call."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from genmotif.discovery.conclusion import complete_motifs
from genmotif.discovery.planning import Length, plan_task
from genmotif.jit.processor import usable_cores
from genmotif.model.budget import Budget
from genmotif.model.method import Method
from genmotif.model.series import Series
from genmotif.model.task import Distance, Task, check_threshold, whole_number
from genmotif.readers import as_series
from genmotif.result import Result
from genmotif.search.anytime import Outcome, Progress, run_search
from genmotif.search.interrupts import stop_on_signals
from genmotif.search.parallel import MAX_SEARCHES, default_searches
from genmotif.search.problem import Problem


@dataclass(frozen=True, kw_only=True)
class Settings:
    """All of a search that can be checked without the data. See `find_motifs`."""

    method: Method
    budget: Budget
    seed: int
    threshold: float | None
    searches: int = 1
    cores: int = 1

    def __post_init__(self) -> None:
        object.__setattr__(self, "seed", whole_number("seed", self.seed, 0))
        check_threshold(self.threshold)

    def in_parallel(self, searches: int | None, cores: int | None) -> "Settings":
        """These settings for a search in threads, with defaults for what is left out."""
        cores = usable_cores() if cores is None else whole_number("cores", cores, 1)
        if searches is None:
            searches = default_searches(self.method, self.budget, cores)
        searches = whole_number("searches", searches, 1, MAX_SEARCHES)
        return replace(self, searches=searches, cores=cores)


def find_motifs(
    series: Any,
    length: Length | None = None,
    *,
    motifs: int | None = None,
    support: int | None = None,
    seconds: float | None = None,
    generations: int | None = None,
    evaluations: int | None = None,
    seed: int = 0,
    method: str | Callable[..., Any] | Method = "guided",
    index: str = "distinct",
    distance: str | Distance = "sqeuclidean",
    centre: str | None = None,
    normalize: bool = True,
    overlap: float = 0.0,
    band: float = 0.1,
    threshold: float | None = None,
    population: int = 15,
    sigma: float = 0.01,
    searches: int | None = None,
    cores: int | None = None,
    active_channels: str | int | None = None,
    on_progress: Callable[[Progress], None] | None = None,
) -> Result:
    """Find the patterns that repeat in a time series, and all the places where they occur.

    Parameters
    ----------
    series
        A `Series`, a list, an array of shape (samples,) or (samples, channels), or a pandas or
        polars object. NaN is a missing value.
    length
        One length or a range: `288`, `(276, 300)` or `"276:300"`, and with times `"23h:25h"`.
        Left out, each motif gets its own from the data.
    motifs
        How many motifs to find (k). Left out: as many as are real, and then chance ones to make
        up 3 where there is room. Under the paper's indices: 3, or fewer in a short series.
    support
        How many segments define a motif (s). By default 5, or fewer if a motif is rarer.
    seconds, generations, evaluations
        The budget; the first to run out ends the search. With none, it ends when it has
        converged: after 6 s at the latest, or 30 s with the paper's method or indices.
    seed
        The same seed and number of generations, or of evaluations, give the same result.
    method, population, sigma
        How to search. See `Method`, which may be given as `method` in place of all three.
    searches
        How many searches share the generations and pool their motifs. By default 8 for the guided
        method, or one for each core if that is more and the budget is time alone. For the other
        methods 1, which is a single population.
    cores
        The most threads to use. By default one for each core that this process may use.
    index, distance, centre, normalize, overlap, band, active_channels
        What a motif is. See `Task`.
    threshold
        The greatest distance at which a place counts as an occurrence. Left out, a motif has the
        places that it explains.
    on_progress
        Called with a `Progress` after each step, up to some hundred times a second.

    Returns
    -------
    Result
        After Ctrl-C, the best so far, with `interrupted` set.

    Raises
    ------
    InputError
        If the data or a setting cannot be used.
    """
    settings = Settings(
        method=method if isinstance(method, Method) else Method(method, population, sigma),
        budget=Budget(seconds=seconds, generations=generations, evaluations=evaluations),
        seed=seed,
        threshold=threshold,
    ).in_parallel(searches, cores)
    series = as_series(series)
    task, notes = plan_task(
        series,
        length=length,
        motifs=motifs,
        support=support,
        index=index,
        distance=distance,
        centre=centre,
        normalize=normalize,
        overlap=overlap,
        band=band,
        active_channels=active_channels,
    )
    return solve(series, task, settings, notes, on_progress)


def solve(
    series: Series,
    task: Task,
    settings: Settings,
    notes: tuple[str, ...],
    on_progress: Callable[[Progress], None] | None,
) -> Result:
    """Search in this process, and conclude."""
    method, budget, seed = settings.method, settings.budget, settings.seed
    parallel = {"searches": settings.searches, "cores": settings.cores}
    problem, outcome = run_search(series, task, method, budget, seed, on_progress, **parallel)
    return conclude(problem, outcome, settings, notes)


def conclude(
    problem: Problem, outcome: Outcome, settings: Settings, notes: tuple[str, ...]
) -> Result:
    """The result of a search that has ended."""
    with stop_on_signals():  # a Ctrl-C that comes just too late must not lose the search
        solution, threshold = outcome.best.solution, settings.threshold
        motifs, task = complete_motifs(problem, solution, threshold, settings.seed, settings.cores)
    return Result(
        motifs=motifs,
        fitness=outcome.best.fitness,
        generations=outcome.generations,
        evaluations=outcome.evaluations,
        seconds=outcome.seconds,
        seed=settings.seed,
        trajectory=tuple(outcome.trajectory),
        interrupted=outcome.interrupted,
        series=problem.series,
        task=task,
        method=settings.method,
        budget=settings.budget,
        notes=notes,
        threshold=settings.threshold,
        searches=settings.searches,
    )
