"""What the readers tell the user about the data."""

from collections.abc import Iterable
from dataclasses import dataclass, field

_LONGEST_QUOTE = 64
_MOST_LISTED = 15


@dataclass
class Notes:
    """The sentences gathered during one reading. The warnings are among the notes."""

    sentences: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def say(self, sentence: str) -> None:
        """Note something that was read or left out."""
        if sentence not in self.sentences:
            self.sentences.append(sentence)

    def warn(self, sentence: str) -> None:
        """Note something that may make the result wrong."""
        if sentence not in self.sentences:
            self.sentences.append(sentence)
            self.warnings.append(sentence)

    def add(self, others: "Notes") -> None:
        """Note all that others hold."""
        for sentence in others.sentences:
            (self.warn if sentence in others.warnings else self.say)(sentence)


def quoted(text: str) -> str:
    """A user's text in quotes, shortened, with control characters spelled out."""
    if len(text) > _LONGEST_QUOTE:
        text = f"{text[: _LONGEST_QUOTE // 2]}…{text[-_LONGEST_QUOTE // 4 :]}"
    return repr(text)


def listed(names: Iterable[str]) -> str:
    """The first few of some names, quoted."""
    every = list(names)
    more = f" and {len(every) - _MOST_LISTED:,} more" if len(every) > _MOST_LISTED else ""
    return ", ".join(map(quoted, every[:_MOST_LISTED])) + more


def counted(count: int, noun: str) -> str:
    """A count with its noun: 1 row, 2 rows."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
