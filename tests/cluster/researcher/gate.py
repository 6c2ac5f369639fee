"""Lets a test see that a host is in the middle of a search, and keep it there."""

import os
import time
from pathlib import Path


def pass_gate():
    gate = Path.home() / "gate"
    if "RAY_RAYLET_PID" in os.environ and gate.exists():  # so never in a driver
        gate.with_name("at_gate").touch()
        while gate.exists():
            time.sleep(0.1)
