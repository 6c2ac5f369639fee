# @package _global_
# The series on which the paper sets σ.
defaults:
  - /source@dataset: public
  - _self_

dataset:
  name: eeg
task:
  length: [150, 250]
  motifs: 10
  support: 5
