"""When a search stops."""

from dataclasses import dataclass, field

from genmotif.model.budget import Budget

CAP_SECONDS = 30.0
ENDLESS = 2**62  # generations
TOLERANCE = 0.01
# A guided generation does far more than one of the paper's.
FIRST_CHECK = {"guided": 4_000, "paper": 500_000, "random": 10_000, "custom": 10_000}
# A search that only proposes motifs, for discovery to choose among and complete, ends far sooner.
PROPOSAL_FIRST_CHECK, PROPOSAL_TOLERANCE, PROPOSAL_CAP_SECONDS = 300, 0.05, 6.0
_APPROACH = 0.25  # the share of the evaluations left that is to be spent before the next check


@dataclass
class Termination:
    """Follows one run, and says how much of its budget is left.

    A run has converged when doubling its generations gained less than 1%. That, and a limit on
    evaluations, are checked at generations that follow from the run alone, so the same seed stops
    at the same place on a slow machine.

    Attributes
    ----------
    budget
        The budget of the run.
    next_check
        The generation at which convergence, or the count of evaluations, is checked next.
    checked_fitness
        The fitness at the check before.
    tolerance, cap_seconds
        The gain below which it has converged, and the most time that this may take.
    """

    budget: Budget
    next_check: int
    checked_fitness: float | None = None
    converged: bool = False
    tolerance: float = field(default_factory=lambda: TOLERANCE)
    cap_seconds: float = CAP_SECONDS

    @classmethod
    def of(cls, budget: Budget, kind: str) -> "Termination":
        """Follow a new run."""
        return cls(budget, FIRST_CHECK[kind] if budget.evaluations is None else 0)

    @classmethod
    def of_proposals(cls, budget: Budget) -> "Termination":
        """Follow a new guided run whose motifs are only proposals."""
        finish = cls.of(budget, "guided")
        finish.tolerance, finish.cap_seconds = PROPOSAL_TOLERANCE, PROPOSAL_CAP_SECONDS
        finish.next_check = min(finish.next_check, PROPOSAL_FIRST_CHECK)
        return finish

    def __post_init__(self) -> None:
        self._until_converged = self.budget == Budget()

    def seconds_left(self, seconds: float) -> float:
        """The time left after `seconds` of search."""
        limit = self.cap_seconds if self._until_converged else self.budget.seconds
        return float("inf") if limit is None else limit - seconds

    def generations_left(self, generations: int) -> int:
        """The most generations to do before asking `reached` again."""
        limit = ENDLESS if self.budget.generations is None else self.budget.generations
        checked = self._until_converged or self.budget.evaluations is not None
        return min(limit, self.next_check if checked else ENDLESS) - generations

    def reached(self, seconds: float, generations: int, evaluations: int, fitness: float) -> bool:
        """Whether to stop here."""
        if generations >= self.next_check:
            if self._until_converged:
                self._check_convergence(generations, fitness)
            elif self.budget.evaluations is not None:
                self._check_evaluations(generations, evaluations, self.budget.evaluations)
        spent = self.seconds_left(seconds) <= 0 or self.generations_left(generations) <= 0
        return spent or self.converged

    def _check_convergence(self, generations: int, fitness: float) -> None:
        before = self.checked_fitness
        self.converged = before is not None and fitness >= before * (1 - self.tolerance)
        self.next_check, self.checked_fitness = 2 * generations, fitness

    def _check_evaluations(self, generations: int, evaluations: int, limit: int) -> None:
        """Checks close in on the limit until they are a generation apart. The last stays due."""
        if evaluations < limit:
            growth = min(1.0, _APPROACH * (limit - evaluations) / evaluations)
            self.next_check = generations + max(1, int(growth * generations))

    def fraction(self, seconds: float, generations: int, evaluations: int) -> float:
        """How much of the budget is spent, from 0 to 1."""
        if self.generations_left(generations) <= 0:
            return 1.0
        counts = (generations, self.budget.generations), (evaluations, self.budget.evaluations)
        of_time = seconds / (seconds + self.seconds_left(seconds))
        return min(1.0, max([of_time, *(done / limit for done, limit in counts if limit)]))
