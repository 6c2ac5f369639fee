"""From a command line and conf/ to typed, checked settings."""

from pathlib import Path

# In a checkout this is a link to the conf/ at its root, and in a wheel a copy.
CONF = Path(__file__).parents[1] / "conf"
