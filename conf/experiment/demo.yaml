# @package _global_
# What `make demo` runs: each method on a ring of islands, with the index of `genmotif find`.
defaults:
  - override /dataset: planted
  - override /islands: ring

study: demo
task:
  motifs: 2
  index: distinct
budget:
  seconds: 2
repeats: 5
sweep:
  grid:
    method: [guided, paper, random]
