# Operators that look at the data. `genmotif find` uses this one.
name: guided
