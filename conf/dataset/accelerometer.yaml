# @package _global_
# 15 people at 52 Hz, each a recording of its own.
defaults:
  - /source@dataset: public
  - _self_

dataset:
  name: accelerometer
task:
  length: [100, 108]
  motifs: 20
  support: 5
