"""Small pieces of text."""

import math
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


def brief(number: float) -> str:
    """A number to three digits, without an exponent below a million."""
    return f"{float(f'{number:.3g}'):g}"


def rounded(number: float, resolution: float) -> str:
    """A number with the digits that tell it from one `resolution` away."""
    if 0 < resolution < math.inf:
        number = round(float(number), -math.floor(math.log10(resolution)))
    return f"{number:.15g}"
