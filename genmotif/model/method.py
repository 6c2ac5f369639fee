"""How to search."""

from dataclasses import dataclass

from genmotif.model.errors import InputError
from genmotif.model.task import check_choice, is_number, whole_number

METHODS = ("guided", "paper", "random")
MAX_POPULATION = 10_001


@dataclass(frozen=True)
class Method:
    """How to search.

    Attributes
    ----------
    name
        "guided", "paper" (Algorithm 2) or "random" (the paper's baseline).
    population
        The number of solutions (ρ): odd, and at least 3.
    sigma
        The scale of a mutation (σ). Only the paper's method has one.
    """

    name: str = "guided"
    population: int = 15
    sigma: float = 0.01

    def __post_init__(self) -> None:
        check_choice("method", self.name, METHODS)
        size = whole_number("population", self.population, 3, MAX_POPULATION)
        object.__setattr__(self, "population", size)
        if size % 2 == 0:
            raise InputError(
                f"population must be odd (one elite, and children in pairs), not {size}. "
                f"Use {size - 1} or {size + 1}."
            )
        if not (is_number(self.sigma) and self.sigma > 0):
            raise InputError(f"sigma must be a number above 0, not {self.sigma!r}.")
