"""How many series without a pattern get a motif that is not marked as chance."""

import argparse

from benchmarks.common import print_header, print_row
from genmotif import find_motifs
from tests.patternless import KINDS, patternless


def is_false_alarm(kind: str, seed: int, seconds: float) -> bool:
    values, settings = patternless(kind, seed)
    result = find_motifs(values, **settings, seconds=seconds, seed=seed, cores=1)
    return not all(motif.chance for motif in result.motifs)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, nargs=2, default=(0, 20), help="from and to")
    parser.add_argument("--seconds", type=float, default=1.5, help="of search, on one core")
    options = parser.parse_args()
    seeds, total = range(*options.seeds), 0
    print_header("Kind", f"False alarms in {len(seeds)}")
    for kind in KINDS:
        alarms = sum(is_false_alarm(kind, seed, options.seconds) for seed in seeds)
        print_row(kind, alarms)
        total += alarms
    print(f"\n{total} of {len(KINDS) * len(seeds)}")


if __name__ == "__main__":
    main()
