"""When a search stops."""

from dataclasses import dataclass

from genmotif.model.budget import Budget

CAP_SECONDS = 30.0
TOLERANCE = 0.01
# A guided generation does far more than one of the paper's.
FIRST_CHECK = {"guided": 4_000, "paper": 500_000, "random": 10_000, "custom": 10_000}


@dataclass
class Termination:
    """Follows one run, and says how much of its budget is left.

    A run has converged when doubling its generations gained less than 1%. That is checked at
    fixed generations, so the same seed stops at the same place on a slow machine.

    Attributes
    ----------
    budget
        The budget of the run.
    next_check
        The generation at which convergence is checked next.
    checked_fitness
        The fitness at the check before.
    """

    budget: Budget
    next_check: int
    checked_fitness: float | None = None
    converged: bool = False

    @classmethod
    def of(cls, budget: Budget, kind: str) -> "Termination":
        """Follow a new run."""
        return cls(budget, FIRST_CHECK[kind])

    @property
    def _until_converged(self) -> bool:
        return self.budget == Budget()

    def seconds_left(self, seconds: float) -> float:
        """The time left after `seconds` of search."""
        limit = CAP_SECONDS if self._until_converged else self.budget.seconds
        return float("inf") if limit is None else limit - seconds

    def generations_left(self, generations: int) -> int:
        """The most generations to do before asking `reached` again."""
        limit = self.next_check if self._until_converged else self.budget.generations
        return 2**62 if limit is None else limit - generations

    def reached(self, seconds: float, generations: int, fitness: float) -> bool:
        """Whether to stop here."""
        if self._until_converged and generations >= self.next_check:
            before = self.checked_fitness
            self.converged = before is not None and fitness >= before * (1 - TOLERANCE)
            self.next_check, self.checked_fitness = 2 * generations, fitness
        spent = self.seconds_left(seconds) <= 0 or self.generations_left(generations) <= 0
        return spent or self.converged

    def fraction(self, seconds: float, generations: int) -> float:
        """How much of the budget is spent, from 0 to 1."""
        if self.generations_left(generations) <= 0:
            return 1.0
        of_time = seconds / (seconds + self.seconds_left(seconds))
        of_generations = generations / self.budget.generations if self.budget.generations else 0
        return min(1.0, max(of_time, of_generations))
