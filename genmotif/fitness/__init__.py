"""The fitness of a solution: Algorithm 1 and its parts."""
