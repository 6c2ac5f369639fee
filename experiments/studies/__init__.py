"""The studies of the paper. An overlay in conf/experiment/ names one in `study`."""

from collections.abc import Callable
from pathlib import Path

from experiments.records.sweep import Sweep
from experiments.studies import (
    accelerometer,
    calls,
    demo,
    islands,
    methods,
    planted,
    rho,
    sensitivity,
    sigma,
    traffic,
)

# Each prints its verdicts, and writes its figures and tables in the folder that it is given.
STUDIES: dict[str, Callable[[Sweep, Path], None]] = {
    "demo": demo.STUDY,
    "planted": planted.STUDY,
    "sigma": sigma.STUDY,
    "rho": rho.STUDY,
    "sensitivity": sensitivity.STUDY,
    "islands": islands.STUDY,
    "methods": methods.STUDY,
    "traffic": traffic.STUDY,
    "accelerometer": accelerometer.STUDY,
    "calls": calls.STUDY,
}
