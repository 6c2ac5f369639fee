"""How much a search may spend."""

from dataclasses import dataclass

from genmotif.model.errors import InputError
from genmotif.model.task import is_number, whole_number


@dataclass(frozen=True, kw_only=True)
class Budget:
    """Stop after `seconds` of search, `generations` or `evaluations`, whichever comes first.

    Evaluations are those of all the islands together, and the last generation may pass them.
    With no limit, stop at convergence, and after 30 s at the latest.
    """

    seconds: float | None = None
    generations: int | None = None
    evaluations: int | None = None

    def __post_init__(self) -> None:
        if self.seconds is not None and not (is_number(self.seconds) and self.seconds > 0):
            raise InputError(f"The time must be a number of seconds above 0, not {self.seconds!r}.")
        for name in ("generations", "evaluations"):
            if (count := getattr(self, name)) is not None:
                object.__setattr__(self, name, whole_number(name, count, 0, 2**62))
