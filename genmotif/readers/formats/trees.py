"""Choosing the series among the named arrays of a JSON, MATLAB, HDF5 or TDMS file."""

import math
import re
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from genmotif.model.errors import InputError
from genmotif.readers.common import limits
from genmotif.readers.common.notes import Notes, listed, quoted
from genmotif.readers.common.options import ReadOptions, as_list
from genmotif.readers.times.clocks import words_in

# The other arrays of a file are its settings, if the largest is so many times their size.
_FAR_LARGER = 10
_RATE = re.compile(
    r"(fs|sr|sf|srate|sfreq|freq|frequency|rate|sampl(e|ing)?(rate|freq|frequency))(hz)?"
)
_STEP = re.compile(r"(dt|deltat|xincrement|wfincrement|sampl(e|ing)(interval|period))(s|sec)?")


class Array(NamedTuple):
    """An array that is not loaded until it is chosen."""

    path: str
    shape: tuple[int, ...]
    load: Callable[[], Any]

    @property
    def sides(self) -> list[int]:
        """Its dimensions without those of 1, the longest first."""
        return sorted((side for side in self.shape if side != 1), reverse=True)

    @property
    def group(self) -> str:
        """The path of what holds it."""
        return self.path.rpartition("/")[0]


class Columns(NamedTuple):
    """The chosen arrays as named columns, and their samples in a second if the file says."""

    names: list[str]
    cells: list[Any]
    rate: float | None


def chosen_columns(
    arrays: Sequence[Array], settings: Mapping[str, Any], options: ReadOptions, notes: Notes
) -> Columns:
    """The arrays that the user names, or else those of one length that dwarf the others.

    `settings` has the file's single numbers and lists of text by their paths, among which may be a
    sampling rate and the names of the channels.
    """
    arrays = [each for each in arrays if each.sides and min(each.sides) > 0]
    chosen = _only_table(arrays) if options.array is None else _named(arrays, options.array)
    if others := [each.path for each in arrays if each not in chosen]:
        notes.say(f"Read {listed(each.path for each in chosen)}, and left out {listed(others)}.")
    if cubes := [each for each in chosen if len(each.sides) > 2]:
        raise InputError(
            f"The array {quoted(cubes[0].path)} has shape {cubes[0].shape}, "
            "and a series has (samples,) or (samples, channels)."
        )
    limits.check_size(chosen[0].sides[0], sum(math.prod(each.sides[1:]) for each in chosen))
    names: list[str] = []
    cells: list[Any] = []
    for array in chosen:
        name = array.path.rpartition("/")[2]
        if len(array.sides) == 1:
            loaded = array.load()
            names.append(name)
            cells.append(loaded.ravel() if isinstance(loaded, np.ndarray) else loaded)
            continue
        matrix = _samples_down(array, notes)
        numbered = [f"{name} {at}" if len(chosen) > 1 else "" for at in range(matrix.shape[1])]
        names += _labels(array, settings) or numbered
        cells += list(matrix.T)
    return Columns(names, cells, _rate(chosen[0], settings))


def _named(arrays: list[Array], wanted: Any) -> list[Array]:
    """The arrays with these paths or names, and those in the groups with them."""
    paths = {each.path for each in arrays} | {each.group for each in arrays}
    names = [str(each) for each in as_list(wanted)]
    if len(names) == 1 and names[0] not in paths:
        names = names[0].split(",")
    found: list[Array] = []
    for name in (each.strip(" /") for each in names):
        exact = [each for each in arrays if name in (each.path, each.group)]
        alike = exact or [each for each in arrays if f"/{name}/" in f"/{each.path}/"]
        if not alike:
            raise InputError(
                f"There is no array {quoted(name)}. "
                f"Give --array one of {listed(each.path for each in arrays)}."
            )
        found += [each for each in alike if each not in found]
    # Arrays that are named together may lie in different groups.
    if len(names) > 1 and len({each.sides[0] for each in found}) == 1:
        return found
    return _only_table(found)


def _only_table(arrays: list[Array]) -> list[Array]:
    tables = defaultdict(list)
    for array in arrays:
        tables[array.group, array.sides[0]].append(array)
    if not tables:
        raise InputError("It holds no array of numbers.")
    ranked = sorted(tables.values(), key=lambda table: table[0].sides[0], reverse=True)
    rivals = [each for each in ranked if _FAR_LARGER * each[0].sides[0] > ranked[0][0].sides[0]]
    if len(rivals) == 1:
        return rivals[0]
    groups = [table[0].group for table in rivals]
    choices = (
        group
        if group and groups.count(group) == 1 and len(table) > 1
        else ",".join(each.path for each in table)
        for group, table in zip(groups, rivals, strict=True)
    )
    raise InputError(f"Choose one of its arrays with --array: {listed(choices)}.")


def _samples_down(array: Array, notes: Notes) -> NDArray[Any]:
    matrix = np.squeeze(array.load())
    if matrix.shape[1] <= matrix.shape[0]:
        return matrix
    notes.say(f"The array {quoted(array.path)} is stored as channels × samples, and was turned.")
    return matrix.T


def _nearby(array: Array, settings: Mapping[str, Any]) -> list[tuple[str, Any]]:
    """The names and values of the settings that may be about an array, the nearest first."""
    ours = array.path.split("/")

    def distance(path: str) -> tuple[int, int]:
        theirs = path.split("/")[:-1]
        shared = next(
            (at for at, pair in enumerate(zip(ours, theirs, strict=False)) if len(set(pair)) > 1),
            min(len(ours), len(theirs)),
        )
        return len(theirs) - shared, -shared

    paths = sorted(settings, key=distance)
    return [
        ("".join(words_in(path.rpartition("/")[2])), settings[path])
        for path in paths
        if distance(path)[0] <= 1
    ]


def _labels(array: Array, settings: Mapping[str, Any]) -> list[str] | None:
    """The nearest list with a different text for each channel, other than one of units."""
    for name, value in _nearby(array, settings):
        fits = isinstance(value, list) and len(value) == len(set(value)) == array.sides[1]
        if fits and "unit" not in name:
            return value
    return None


def _rate(array: Array, settings: Mapping[str, Any]) -> float | None:
    for name, value in _nearby(array, settings):
        if isinstance(value, float) and 1e-15 < value < 1e15:
            if _RATE.fullmatch(name):
                return value
            if _STEP.fullmatch(name):
                return 1 / value
    return None


def setting(value: Any) -> float | list[str] | None:
    """A single number as a float, or some texts as a list. Nothing else is a setting."""
    items = np.asarray(value, dtype=object).ravel().tolist()
    if all(isinstance(item, str | bytes) for item in items):
        return [
            (each.decode(errors="replace") if isinstance(each, bytes) else each).strip()
            for each in items
        ]
    return (
        float(items[0])
        if len(items) == 1 and isinstance(items[0], int | float | np.integer | np.floating)
        else None
    )
