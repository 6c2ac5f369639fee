# A single population, as in the paper. Ray does not start.
count: 1
