"""The island model: many searches that trade their best solutions.

The names in `__all__` are the public interface. The modules behind them are private.
"""

from islands.api import evolve, read_payload, resume
from islands.history import Diversity, History
from islands.migration import Migration
from islands.ray_session import session
from islands.running import Run
from islands.settings import Islands

__all__ = [
    "Diversity",
    "History",
    "Islands",
    "Migration",
    "Run",
    "evolve",
    "read_payload",
    "resume",
    "session",
]
