"""`genmotif example`: write a made-up sensor file to try the other commands on."""

from pathlib import Path

from experiments.commands.parser import Parser
from experiments.exit_status import DONE

EXAMPLES = """\
Write a made-up sensor file: three patterns, ten times each, in four days of noise.

examples:
  genmotif example sensor.csv
"""


def main(argv: list[str]) -> int:
    """Write the file that `argv` names."""
    parser = Parser("genmotif example", EXAMPLES, "FILE")
    parser.add_argument(
        "file", metavar="FILE", type=Path, help="a CSV file that does not exist yet"
    )
    return _write(parser.parse_args(argv).file.expanduser())


def _write(path: Path) -> int:
    import numpy as np

    from experiments import console
    from experiments.datasets.planted import Planted
    from genmotif import InputError
    from genmotif.model import write_atomically

    if path.exists():
        raise InputError(f"{path} exists already. Name another file.")
    source = Planted(samples=5760, shapes=["wave", "two_pulses", "ringing"], repetitions=10)
    values = source.load().series.values[:, 0]
    times = np.datetime64("2024-03-01T00:00") + np.arange(len(values))
    rows = (f"{time},{value:.3f}\n" for time, value in zip(times, values, strict=True))
    write_atomically(path, "time,value\n" + "".join(rows))
    console.say(f"Wrote {path}: a value each minute, with three patterns of just under an hour.")
    return DONE
