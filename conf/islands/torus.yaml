# A grid that wraps round, for many islands.
count: 16
topology: torus
