"""How much a search may spend."""

from dataclasses import dataclass

from genmotif.model.errors import InputError
from genmotif.model.task import is_number, whole_number


@dataclass(frozen=True, kw_only=True)
class Budget:
    """Stop after `seconds` of search or after `generations`, whichever comes first.

    With neither, stop at convergence, and after 30 s at the latest.
    """

    seconds: float | None = None
    generations: int | None = None

    def __post_init__(self) -> None:
        if self.seconds is not None and not (is_number(self.seconds) and self.seconds > 0):
            raise InputError(f"The time must be a number of seconds above 0, not {self.seconds!r}.")
        if self.generations is not None:
            count = whole_number("generations", self.generations, 0, 2**62)
            object.__setattr__(self, "generations", count)
