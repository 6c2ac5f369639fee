"""All that decides the course of a run, apart from the series."""

from dataclasses import dataclass, field, replace

from genmotif import Budget, Method, Task
from genmotif.engine import ENDLESS
from islands.settings import INTERVALS, STEADY_INTERVALS, Islands
from islands.topology import HOPS

# By default, all the islands together do this many shortest intervals before they first migrate.
FIRST_WORK = 16
# A search gains about as much in each doubling of its age, so each gets as many migrations.
DOUBLING = HOPS


@dataclass(frozen=True, kw_only=True)
class Plan:
    """What a run was asked to do. A checkpoint keeps it, with the defaults of its day."""

    task: Task
    islands: Islands
    budget: Budget
    seed: int
    threshold: float | None = None
    notes: tuple[str, ...] = ()
    intervals: dict[str, int] = field(default_factory=dict)  # the default for each method

    def __post_init__(self) -> None:
        model = self.islands
        if model.doubling is None:
            doubling = 0 if model.interval else DOUBLING
            object.__setattr__(self, "islands", replace(model, doubling=doubling))
        if not self.intervals:
            times = max(1, FIRST_WORK // model.count)
            short = {kind: times * interval for kind, interval in INTERVALS.items()}
            self.intervals.update(short if self.islands.doubling else STEADY_INTERVALS)

    def method_of(self, island: int) -> Method:
        """How `island` searches."""
        return self.islands.methods[island % len(self.islands.methods)]

    def seed_of(self, island: int) -> int | tuple[int, int]:
        """The first island takes the plain seed, so that alone it is a plain search."""
        return (self.seed, island) if island else self.seed

    @property
    def interval(self) -> int:
        """The generations before the first migration."""
        return self.islands.interval or self._pace(0)

    def next_migration(self, generation: int) -> int:
        """The first generation after `generation` at which the islands migrate."""
        if not self.migrates:
            return ENDLESS
        generation, stage = max(0, generation), (self.islands.doubling or 0) * self.interval
        doublings = (generation // stage + 1).bit_length() - 1 if stage else 0
        since, interval = stage * (2**doublings - 1), self.interval * 2**doublings
        return since + ((generation - since) // interval + 1) * interval

    @property
    def migrates(self) -> bool:
        """Whether any solution ever changes island."""
        return self.islands.count > 1 and self.islands.topology not in ("none", ())

    @property
    def pools(self) -> bool:
        """Whether the islands pool their motifs."""
        return self.migrates and self.islands.exchange == "motifs"

    def own_generations(self, island: int, generations: int) -> int:
        """How many generations `island` does in `generations` of the run."""
        return generations * self._pace(island) // self._pace(0)

    def run_generations(self, island: int, generations: int) -> int:
        """How many generations of the run are `generations` of `island`'s own."""
        return generations * self._pace(0) // self._pace(island)

    def _pace(self, island: int) -> int:
        return self.intervals[self.method_of(island).kind]
