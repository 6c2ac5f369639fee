"""All that decides the course of a run, apart from the series."""

from dataclasses import dataclass, field

from genmotif import Budget, Method, Task
from islands.settings import INTERVALS, Islands


@dataclass(frozen=True, kw_only=True)
class Plan:
    """What a run was asked to do. A checkpoint keeps it, with the defaults of its day."""

    task: Task
    islands: Islands
    budget: Budget
    seed: int
    threshold: float | None = None
    notes: tuple[str, ...] = ()
    intervals: dict[str, int] = field(default_factory=INTERVALS.copy)

    def method_of(self, island: int) -> Method:
        """How `island` searches."""
        return self.islands.methods[island % len(self.islands.methods)]

    def seed_of(self, island: int) -> int | tuple[int, int]:
        """The first island takes the plain seed, so that alone it is `find_motifs`."""
        return (self.seed, island) if island else self.seed

    @property
    def interval(self) -> int:
        """The generations between migrations."""
        return self.islands.interval or self._pace(0)

    @property
    def migrates(self) -> bool:
        """Whether any solution ever changes island."""
        return self.islands.count > 1 and self.islands.topology not in ("none", ())

    def own_generations(self, island: int, generations: int) -> int:
        """How many generations `island` does in `generations` of the run."""
        return generations * self._pace(island) // self._pace(0)

    def run_generations(self, island: int, generations: int) -> int:
        """How many generations of the run are `generations` of `island`'s own."""
        return generations * self._pace(0) // self._pace(island)

    def _pace(self, island: int) -> int:
        return self.intervals[self.method_of(island).kind]
