"""Finding the columns that a user asks for."""

from genmotif.model.errors import InputError
from genmotif.readers.common.notes import listed, quoted
from genmotif.readers.common.options import Columns, as_list


def find_columns(wanted: Columns, names: list[str], flag: str) -> list[int]:
    """The positions of the columns that a user asks for, by name or by number from 0."""
    found: list[int] = []
    for given in as_list(wanted):
        if isinstance(given, str):
            found += _find_in_text(given, names, flag)
        else:
            found.append(_find_number(str(given), names, flag))
    if not found or len(set(found)) < len(found):
        raise InputError(f"{flag} must name at least one column, and each only once.")
    return found


def _find_in_text(text: str, names: list[str], flag: str) -> list[int]:
    """Split a list at its commas, but for those that are part of a name."""
    pieces = text.split(",")
    found = []
    while pieces:
        for count in range(len(pieces), 0, -1):
            if (position := _find_name(",".join(pieces[:count]), names)) is not None:
                break
        found.append(_find_number(pieces[0], names, flag) if position is None else position)
        del pieces[:count]
    return found


def _find_name(wanted: str, names: list[str]) -> int | None:
    if wanted in names:
        return names.index(wanted)
    plain = " ".join(wanted.split()).casefold()
    alike = [position for position, name in enumerate(names) if name.casefold() == plain]
    return alike[0] if len(alike) == 1 else None


def _find_number(wanted: str, names: list[str], flag: str) -> int:
    if wanted.strip() in map(str, range(len(names))):
        return int(wanted)
    raise InputError(
        f"There is no column {quoted(wanted)}. Give {flag} a name from {listed(names)}, "
        f"or a number from 0 to {len(names) - 1}."
    )
