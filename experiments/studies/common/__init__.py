"""What the studies share: their trials, statistics, verdicts, figures and report."""
