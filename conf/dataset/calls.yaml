# @package _global_
# Daily call durations of 600 subjects: synthetic, unless dataset.path names a file of your own.
defaults:
  - /source@dataset: calls
  - _self_

dataset:
  name: calls
task:
  length: [14, 31]
  motifs: 5
  support: 20
  normalize: false
