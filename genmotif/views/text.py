"""Small pieces of text."""

import unicodedata


def printable(text: str) -> str:
    """Users' text with control characters spelled out, so that no terminal obeys them."""
    return "".join(
        ascii(letter)[1:-1] if unicodedata.category(letter) in ("Cc", "Cs") else letter
        for letter in text
    )


def counted(count: int, noun: str) -> str:
    """A count and its noun: "1 motif", "1,200 motifs"."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def span(low: object, high: object) -> str:
    """A range, or one value if its ends are the same."""
    return str(low) if low == high else f"{low}–{high}"


def shortened(text: str, most: int) -> str:
    """Text cut to `most` characters."""
    return text if len(text) <= most else text[: most - 1] + "…"
