"""The commands of `genmotif`. Each module has a `main(argv)` that returns the exit status."""
