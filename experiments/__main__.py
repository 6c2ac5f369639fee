"""`python -m experiments` is the `genmotif` command."""

import sys

from experiments.cli import main

sys.exit(main())
