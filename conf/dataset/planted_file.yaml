# @package _global_
# The instance of the planted task on which the benchmarks run. It has ground truth.
defaults:
  - /source@dataset: public
  - _self_

dataset:
  name: planted_file
task:
  length: [50, 60]
  motifs: 4
  support: 5
