# @package _global_
# Two square waves, 50 times each, in a generated random walk. It has ground truth.
defaults:
  - /source@dataset: planted
  - _self_

dataset:
  name: planted
task:
  length: [50, 60]
  motifs: 4
  support: 5
