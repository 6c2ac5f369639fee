"""`genmotif find`: from a file to its motifs."""

from experiments.commands.find_flags import parse


def main(argv: list[str]) -> int:
    """Search the files that `argv` names."""
    flags = parse(argv)
    from experiments.finding import find  # loads Numba, for which --help should not wait

    return find(flags, argv)
