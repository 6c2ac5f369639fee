"""Running the trials of a sweep in parallel, on Ray."""
