"""The genmotif application: command line, configured runs, sweeps and studies."""
