"""How to search."""

from dataclasses import dataclass
from typing import Any

from genmotif.model.errors import InputError
from genmotif.model.function import checked_function, names_a_function
from genmotif.model.task import check_choice, is_number, whole_number

METHODS = ("guided", "paper", "random")
MAX_POPULATION = 10_001


@dataclass(frozen=True)
class Method:
    """How to search.

    Attributes
    ----------
    name
        "guided", "paper" (Algorithm 2) or "random" (the paper's baseline). Or your own function
        `(population, context)`, which returns the next population. See `Context`.
    population
        The number of solutions (ρ): odd, and at least 3.
    sigma
        The scale of a mutation (σ). Of the built-in methods, only the paper's has one.
    mutation, crossover
        Your own functions, in place of those of the paper's method: `(solution, context)`, which
        returns a solution, and `(first, second, context)`, which returns two.
    """

    name: Any = "guided"  # a function is kept as its name, a `Function`
    population: int = 15
    sigma: float = 0.01
    mutation: Any = None
    crossover: Any = None

    def __post_init__(self) -> None:
        self._check_functions()
        size = whole_number("population", self.population, 3, MAX_POPULATION)
        object.__setattr__(self, "population", size)
        if size % 2 == 0:
            raise InputError(
                f"population must be odd (one elite, and children in pairs), not {size}. "
                f"Use {size - 1} or {size + 1}."
            )
        if not (is_number(self.sigma) and self.sigma > 0):
            raise InputError(f"sigma must be a number above 0, not {self.sigma!r}.")

    def _check_functions(self) -> None:
        if callable(self.name) or names_a_function(self.name):
            object.__setattr__(self, "name", checked_function("method", self.name))
        else:
            check_choice("method", self.name, METHODS)
        for operator in ("mutation", "crossover"):
            if (function := getattr(self, operator)) is not None:
                object.__setattr__(self, operator, checked_function(operator, function))
                if self.name != "paper":
                    raise InputError(f"Only the method paper takes a {operator}, not {self.name}.")

    @property
    def kind(self) -> str:
        """The name of a built-in method, or "custom" if any of its code is the user's."""
        return (
            "custom" if self.name not in METHODS or self.mutation or self.crossover else self.name
        )
