"""Algorithms 4 and 5, compiled so that Python can call them."""

from genmotif.jit.compiled import kernel
from genmotif.search.operators.crossover import crossover
from genmotif.search.operators.mutation import mutation

paper_crossover = kernel(crossover)
paper_mutation = kernel(mutation)
