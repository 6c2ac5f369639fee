"""A user's function as a setting: the code while a program runs, and only its name when stored."""

from collections.abc import Callable
from typing import Any, Self

from genmotif.model.errors import InputError

Code = Callable[..., Any]


class Function(str):
    """The name "module.function", which carries the function to other processes.

    JSON keeps the name alone. What is read back is a plain string, and the library never looks
    a name up, so a stored file cannot make it import or call anything.
    """

    code: Code

    @classmethod
    def of(cls, code: Code, name: str | None = None) -> Self:
        """`code` under `name`, or under its own."""
        named = code if hasattr(code, "__name__") else type(code)
        function = cls(name or f"{named.__module__}.{named.__name__}")
        function.code = code
        return function

    def __repr__(self) -> str:
        return self.removeprefix("__main__.")

    def __deepcopy__(self, memo: object) -> Self:
        return self


def names_a_function(value: object) -> bool:
    """Whether a setting has the form "module.function", which no built-in choice has."""
    return isinstance(value, str) and "." in value


def checked_function(setting: str, value: object) -> str:
    """A setting that is a function, or the name of one."""
    if callable(value):
        return Function.of(value)
    if not (isinstance(value, str) and names_a_function(value)):
        raise InputError(f"{setting} must be a function, as in mine.{setting}, not {value!r}.")
    return value


def code_of(function: str) -> Code:
    """What to call for a setting that `checked_function` gave."""
    if not isinstance(function, Function):
        raise InputError(
            f"{function} is only the name of a function, since code is never stored. Give the "
            "function itself to Method, and to continue a run: islands.resume(..., methods=[...])."
        )
    return function.code
