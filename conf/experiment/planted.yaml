# @package _global_
# GENMOTIF against random search on the planted task (Section IV-A).
defaults:
  - override /dataset: planted

study: planted
budget:
  seconds: 12
repeats: 7
sweep:
  grid:
    method: [paper, random]

paper_scale:
  budget.seconds: null
  budget.evaluations: 21_960_000 # 120 s of the authors' program
  repeats: 7
