"""A task on a series: checked, and prepared for the kernels."""

import copy
from functools import cached_property

from numba.extending import is_jitted

from genmotif.fitness.distinct.traits import new_traits
from genmotif.fitness.goodness import Evaluator
from genmotif.fitness.memo import new_memo
from genmotif.jit.arrays import Floats
from genmotif.model.errors import InputError
from genmotif.model.series import Series
from genmotif.model.task import INDICES, Task
from genmotif.readers import gap_advice
from genmotif.search.operators.rematch import Matcher, new_matcher
from genmotif.shapes.distances import Dissimilarity
from genmotif.shapes.space import Space, new_space, sample_windows

MAX_POINTS = 100_000_000  # in the shapes of one solution, each of which takes 16 bytes
MAX_MAGNITUDE = 1e100  # of a change within a segment, and its inverse; squares must fit a float


class Problem:
    """A task on a series, with the caches that its searches share.

    The searches of one problem may take turns in any order, but each thread needs its own `copy`.

    Raises
    ------
    InputError
        If the task does not fit in the series.
    """

    def __init__(self, series: Series, task: Task) -> None:
        self.series, self.task = series, task
        channels = len(series.channels)
        _check_size(task, channels)
        space = new_space(series, task)
        _check_room(series, task, space)
        windows = sample_windows(space)
        _check_magnitude(windows)
        self.dissimilarity = Dissimilarity(task, channels)
        self.evaluator = Evaluator(
            space=space,
            metric=self.dissimilarity.metric,
            memo=new_memo(task.motifs, task.support, task.max_length * channels),
            traits=new_traits(space, windows, 2 * task.motifs),
            index_kind=INDICES.index(task.index),
            use_medoid=task.centre == "medoid",
        )

    @cached_property
    def matcher(self) -> Matcher:
        """The series prepared for matching, which the paper's search has no need of."""
        return new_matcher(self.evaluator.space, self.task.motifs, self.task.support)

    def copy(self) -> "Problem":
        """The same problem with caches of its own. What was prepared of the series is shared."""
        twin, space = copy.copy(self), self.evaluator.space
        twin.evaluator = copy.deepcopy(self.evaluator, {id(space): space})
        if "matcher" in vars(self):
            pyramid = self.matcher.scanner.pyramid
            twin.matcher = copy.deepcopy(self.matcher, {id(pyramid): pyramid})
        return twin

    @property
    def most_threads(self) -> int:
        """How many copies fit in memory. Only one thread at a time can run a Python distance."""
        if callable(self.task.distance) and not is_jitted(self.task.distance):
            return 1
        return MAX_POINTS // _points(self.task, len(self.series.channels))


def _points(task: Task, channels: int) -> int:
    return task.segments * task.max_length * channels


def _check_size(task: Task, channels: int) -> None:
    points = _points(task, channels)
    if points > MAX_POINTS:
        raise InputError(
            f"motifs × support × maximum length × channels is {points:,}, and the limit is "
            f"{MAX_POINTS:,}. Lower one of them."
        )


def _check_room(series: Series, task: Task, space: Space) -> None:
    room = len(space.slots)
    if room >= task.segments:
        return
    advice = "Ask for fewer motifs, a lower support or a shorter minimum length."
    unbroken = len(series) // task.min_length <= room
    raise InputError(
        f"The series is too short for this task: {task.motifs} motifs of support {task.support} "
        f"need {task.segments:,} segments of at least {task.min_length:,} samples, and only "
        f"{room:,} fit in its {len(series):,} samples"
        f"{'' if unbroken else ' between gaps and flat stretches'}. "
        f"{gap_advice(series, task.min_length) or advice}"
    )


def _check_magnitude(windows: Floats) -> None:
    change = max(windows.max(), -windows.min())
    if change > MAX_MAGNITUDE or 0 < change < 1 / MAX_MAGNITUDE:
        raise InputError(
            f"The values change by up to {change:.0e} within a segment, which is too extreme to "
            "square. Rescale the series, or name a code for missing values with --missing."
        )
