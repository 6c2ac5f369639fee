# @package _global_
# GENMOTIF against random search on the planted task (Section IV-A).
defaults:
  - override /dataset: planted

budget:
  seconds: 5
repeats: 4
sweep:
  grid:
    method: [paper, random]

paper_scale:
  budget.seconds: 120
  repeats: 30
