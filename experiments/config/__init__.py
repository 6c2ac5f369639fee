"""From a command line and conf/ to typed, checked settings."""

from pathlib import Path

# An installation has conf/ inside this package, and a checkout has it beside.
_PACKAGE = Path(__file__).parents[1]
CONF = _PACKAGE / "conf" if (_PACKAGE / "conf").is_dir() else _PACKAGE.parent / "conf"


def choices_of(group: str, *folders: Path) -> list[str]:
    """The choices of a config group, in conf/ and in a user's `folders`."""
    files = (file for folder in (*folders, CONF) for file in (folder / group).glob("*.yaml"))
    return sorted({file.stem for file in files})
