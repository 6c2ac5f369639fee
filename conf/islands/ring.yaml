# Islands that send their elites round a ring.
count: 4
topology: ring
