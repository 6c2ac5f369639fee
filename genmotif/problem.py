"""A task on a series: checked, and prepared for the kernels."""

from functools import cached_property

import numpy as np

from genmotif.errors import InputError
from genmotif.fitness.callback import Callback
from genmotif.fitness.distances import CUSTOM, Metric
from genmotif.fitness.goodness import Judge
from genmotif.fitness.memo import new_memo
from genmotif.operators.rematch import Matcher, new_matcher
from genmotif.series import Series
from genmotif.space import Space, new_space
from genmotif.task import DISTANCES, INDICES, Task

MAX_POINTS = 100_000_000  # in the shapes of one solution, each of which takes 16 bytes


class Problem:
    """A task on a series, with the caches that its searches share.

    The searches of one problem may take turns in any order, but not run in threads at once.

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
        self._callback = None
        if callable(task.distance):
            self._callback = Callback(task.distance, task.max_length, channels)
        self.judge = Judge(
            space=space,
            metric=self._new_metric(),
            memo=new_memo(task.motifs, task.support, task.max_length * channels),
            index_kind=INDICES.index(task.index),
            use_medoid=task.centre == "medoid",
        )

    @cached_property
    def matcher(self) -> Matcher:
        """The series prepared for matching, which the paper's method has no need of."""
        return new_matcher(self.judge.space, self.task.motifs, self.task.support)

    def _new_metric(self) -> Metric:
        task = self.task
        return Metric(
            kind=CUSTOM if callable(task.distance) else DISTANCES.index(task.distance),
            width=task.max_length,
            radius=int(task.band * task.max_length),
            callback=self._callback.address if self._callback else 0,
            rows=np.zeros((3, task.max_length + 1)),
        )

    def raise_failure(self) -> None:
        """Raise what a user's distance function raised inside a kernel, if anything."""
        if self._callback:
            self._callback.raise_failure()


def _check_size(task: Task, channels: int) -> None:
    points = task.segments * task.max_length * channels
    if points > MAX_POINTS:
        raise InputError(
            f"motifs × support × maximum length × channels is {points:,}, and the limit is "
            f"{MAX_POINTS:,}. Lower one of them."
        )


def _check_room(series: Series, task: Task, space: Space) -> None:
    room = len(space.slots)
    if room >= task.segments:
        return
    unbroken = len(series) // task.min_length <= room
    raise InputError(
        f"The series is too short for this task: {task.motifs} motifs of support {task.support} "
        f"need {task.segments:,} segments of at least {task.min_length:,} samples, and only "
        f"{room:,} fit in its {len(series):,} samples"
        f"{'' if unbroken else ' between gaps and flat stretches'}. "
        "Ask for fewer motifs, a lower support or a shorter minimum length."
    )
