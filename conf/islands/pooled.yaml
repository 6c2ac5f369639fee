# Islands that pool the best motifs of their elites, as in `genmotif find --islands`.
count: 4
exchange: motifs
topology: debruijn
